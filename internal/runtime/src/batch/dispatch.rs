//! Picks the widest collector that the processor has.

use super::choice::LaneCosts;
use super::collector::{Collector, Stretch};
use super::host::Spans;

/// Appends the tokens of a stretch. The bytes are text that is soon needed.
pub type Collect = fn(&mut Collector, Stretch<'_>, &[u8], &mut Spans);

#[inline]
pub fn widest_collector() -> (Collect, LaneCosts) {
    //# if vectors
    //| #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(lexgen_no_avx512)))]
    //| if Collector::has_avx512() {
    //|     // SAFETY: the processor has the features that `avx512` asks for.
    //|     return (|it, stretch, ahead, out| unsafe { it.avx512(stretch, ahead, out) }, LaneCosts { byte: 5, token: 10 });
    //| }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if Collector::has_avx2() {
        // SAFETY: the processor has the features that `avx2` asks for.
        return (
            |it, stretch, ahead, out| unsafe { it.avx2(stretch, ahead, out) },
            LaneCosts { byte: 7, token: 13 },
        );
    }
    // No ARM was measured, so these costs are those of AVX2.
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    if ::std::arch::is_aarch64_feature_detected!("neon") {
        return (|it, stretch, _, out| it.neon(stretch, out), LaneCosts { byte: 7, token: 13 });
    }
    //# end
    (|it, stretch, _, out| it.portable(stretch, out), LaneCosts { byte: 10, token: 25 })
}
