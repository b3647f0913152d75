//! The segment scanner with AVX-512. Its intrinsics are those of Rust 1.89.

use super::ahead::Ahead;
use super::driver::Place;
use super::host::Spans;
use super::masks::Processor;
use super::masks::{BIT_OF_HIGH_HALF, ByteSets};
use super::segment_tables::SegmentGrammar;
use crate::layout::segments::Cuts;

/// Works on 64 bytes at once. A value of this type proves that the processor has the instructions.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(lexgen_no_avx512)))]
#[derive(Clone, Copy)]
pub struct Avx512(());

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(lexgen_no_avx512)))]
impl Avx512 {
    /// The proof, if this processor has all that [`take_segments`](Self::take_segments) uses.
    #[inline]
    pub fn detect() -> Option<Self> {
        let has_all = ::std::is_x86_feature_detected!("avx512vbmi2")
            && ::std::is_x86_feature_detected!("avx512vbmi")
            && ::std::is_x86_feature_detected!("gfni")
            && ::std::is_x86_feature_detected!("bmi1")
            && ::std::is_x86_feature_detected!("bmi2")
            && ::std::is_x86_feature_detected!("popcnt");
        has_all.then_some(Self(()))
    }

    /// Does as a `SegmentScanner` does, for rules whose tables have planes.
    #[inline]
    pub fn take_segments<G: SegmentGrammar>(
        self,
        text: &[u8],
        (next, mode): Place,
        ahead: &mut Ahead,
        out: &mut Spans,
    ) -> Place {
        if mode != G::TABLES.list.modes[0] {
            return (next, mode);
        }
        // SAFETY: `self` comes from `detect`, which has found the features that this asks for.
        (unsafe { self.take_at_once::<G>(text, next, ahead, out) }, mode)
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(lexgen_no_avx512)))]
impl Processor for Avx512 {
    #[inline(always)]
    fn masks(self, sets: &ByteSets, bytes: &[u8; 64]) -> Cuts<u64> {
        use ::core::arch::x86_64::*;

        sets.masks_by(
            #[inline(always)]
            |by_low_half| {
                // SAFETY: there is AVX-512BW, and each load reads just the bytes that it is given.
                unsafe {
                    let bytes = _mm512_loadu_si512(bytes.as_ptr().cast());
                    let set = _mm512_broadcast_i32x4(_mm_loadu_si128(by_low_half.as_ptr().cast()));
                    let bits =
                        _mm512_broadcast_i32x4(_mm_loadu_si128(BIT_OF_HIGH_HALF.as_ptr().cast()));
                    let high_halves =
                        _mm512_and_si512(_mm512_srli_epi16::<4>(bytes), _mm512_set1_epi8(15));
                    _mm512_test_epi8_mask(
                        _mm512_shuffle_epi8(set, bytes),
                        _mm512_shuffle_epi8(bits, high_halves),
                    )
                }
            },
        )
    }
}
