//! Picks the segment scanner with the widest vectors that the processor has.

use super::ahead::Ahead;
use super::by_segments::by_any_processor;
use super::driver::Place;
use super::host::Spans;
use super::pace::Costs;
use super::processors::*;
use super::segment_tables::SegmentGrammar;

/// The `SegmentScanner` that uses whatever vector instructions there are.
#[inline]
pub fn by_widest_vectors<G: SegmentGrammar>(
    text: &[u8],
    place: Place,
    ahead: &mut Ahead,
    out: &mut Spans,
) -> (Place, Costs) {
    let has_keywords = G::TABLES.list.has_keywords;
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(lexgen_no_avx512)))]
    if let (Some(_), Some(avx512)) = (&G::TABLES.planes, Avx512::detect()) {
        return (avx512.take_segments::<G>(text, place, ahead, out), Costs::at_once(has_keywords));
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(avx2) = Avx2::detect() {
        return (avx2.take_segments::<G>(text, place, out), Costs::one_by_one(has_keywords, true));
    }
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    if ::std::arch::is_aarch64_feature_detected!("neon") {
        return (
            take_segments(G::TABLES, Neon, text, place, out),
            Costs::one_by_one(has_keywords, true),
        );
    }
    by_any_processor::<G>(text, place, ahead, out)
}
