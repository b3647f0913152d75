//! The segment scanner with AVX2.

use super::by_segments::take_segments;
use super::driver::Place;
use super::host::Spans;
use super::masks::Processor;
use super::masks::{BIT_OF_HIGH_HALF, ByteSets};
use super::segment_tables::SegmentGrammar;
use crate::layout::segments::Cuts;

/// Sorts bytes 32 at a time. A value of this type proves that the processor has AVX2.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[derive(Clone, Copy)]
pub struct Avx2(());

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
impl Avx2 {
    /// The proof, if this processor has all that [`take_segments`](Self::take_segments) uses.
    #[inline]
    pub fn detect() -> Option<Self> {
        let has_all =
            ::std::is_x86_feature_detected!("avx2") && ::std::is_x86_feature_detected!("bmi1");
        has_all.then_some(Self(()))
    }

    /// Does as [`take_segments`] does.
    #[inline]
    pub fn take_segments<G: SegmentGrammar>(
        self,
        text: &[u8],
        place: Place,
        out: &mut Spans,
    ) -> Place {
        #[target_feature(enable = "avx2,bmi1")]
        unsafe fn take<G: SegmentGrammar>(text: &[u8], place: Place, out: &mut Spans) -> Place {
            take_segments(G::TABLES, Avx2(()), text, place, out)
        }
        // SAFETY: `self` comes from `detect`, which has found these features.
        unsafe { take::<G>(text, place, out) }
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
impl Processor for Avx2 {
    #[inline(always)]
    fn masks(self, sets: &ByteSets, bytes: &[u8; 64]) -> Cuts<u64> {
        use ::core::arch::x86_64::*;

        /// A bit for each of 32 `bytes` that is not in the set with the entries `by_low_half`.
        #[inline(always)]
        fn outside(_: Avx2, by_low_half: &[u8; 16], bytes: &[u8]) -> u64 {
            ::core::assert!(bytes.len() == 32);
            // SAFETY: there is AVX2, and each load reads just the bytes that it is given.
            unsafe {
                let bytes = _mm256_loadu_si256(bytes.as_ptr().cast());
                let set = _mm256_broadcastsi128_si256(_mm_loadu_si128(by_low_half.as_ptr().cast()));
                let bits =
                    _mm256_broadcastsi128_si256(_mm_loadu_si128(BIT_OF_HIGH_HALF.as_ptr().cast()));
                let high_halves =
                    _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15));
                let found = _mm256_and_si256(
                    _mm256_shuffle_epi8(set, bytes),
                    _mm256_shuffle_epi8(bits, high_halves),
                );
                _mm256_movemask_epi8(_mm256_cmpeq_epi8(found, _mm256_setzero_si256())) as u32 as u64
            }
        }
        sets.masks_by(
            #[inline(always)]
            |set| !(outside(self, set, &bytes[..32]) | outside(self, set, &bytes[32..]) << 32),
        )
    }
}
