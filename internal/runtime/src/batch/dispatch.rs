//! Picks the widest collector that the processor has.

use super::choice::LaneCosts;
use super::collector::{Collect, Collector};

/// The function that builds a batch's tokens with this processor's widest vectors, and its costs.
/// It is `None` if the processor has no vectors that lexgen uses.
#[inline]
pub fn widest_collector() -> Option<(Collect, LaneCosts)> {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(lexgen_no_avx512)))]
    if Collector::has_avx512() {
        // SAFETY: the processor has the features that `avx512` asks for.
        let collect: Collect = |it, stretch, ahead, out| unsafe { it.avx512(stretch, ahead, out) };
        return Some((collect, LaneCosts { byte: 5, token: 10 }));
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if Collector::has_avx2() {
        // SAFETY: the processor has the features that `avx2` asks for.
        let collect: Collect = |it, stretch, ahead, out| unsafe { it.avx2(stretch, ahead, out) };
        return Some((collect, LaneCosts { byte: 7, token: 13 }));
    }
    // No ARM was measured, so these costs are those of AVX2.
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    if ::std::arch::is_aarch64_feature_detected!("neon") {
        let collect: Collect = |it, stretch, _, out| Collector::neon(it, stretch, out);
        return Some((collect, LaneCosts { byte: 7, token: 13 }));
    }
    None
}
