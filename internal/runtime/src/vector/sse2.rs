//! Sixteen bytes at once, on any x86-64 that has vector registers.

use super::run::{BlockTest, Run};

/// Tests a block with the vector instructions that the target is sure to have.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub struct Native;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
impl BlockTest for Native {
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn length_in<const N: usize>(run: Run<N>, block: &[u8; 16]) -> Option<usize> {
        use ::core::arch::x86_64::{
            __m128i, _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128,
            _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8,
        };

        #[inline(always)]
        fn within((first, last): (u8, u8), block: __m128i) -> __m128i {
            // SAFETY: the target has SSE2, which is all that these ask for.
            unsafe {
                if first == last {
                    return _mm_cmpeq_epi8(block, _mm_set1_epi8(first as i8));
                }
                // The bytes are moved so that the range ends at the largest signed byte, and then
                // one comparison tests both its ends.
                let moved = _mm_add_epi8(block, _mm_set1_epi8((0x7F - last) as i8));
                _mm_cmpgt_epi8(moved, _mm_set1_epi8(0x7Eu8.wrapping_sub(last - first) as i8))
            }
        }

        // SAFETY: the target has SSE2, and the load reads the sixteen bytes of `block`, at any alignment.
        let listed = unsafe {
            let block = _mm_loadu_si128(block.as_ptr().cast());
            let mut listed = if run.high { block } else { _mm_set1_epi8(0) };
            if let Some(letters) = run.letters {
                let lowered = _mm_or_si128(block, _mm_set1_epi8(0x20));
                listed = _mm_or_si128(listed, within(letters, lowered));
            }
            for &range in run.ranges.as_slice() {
                listed = _mm_or_si128(listed, within(range, block));
            }
            _mm_movemask_epi8(listed) as u32
        };
        let stops = if run.negated { listed } else { listed ^ 0xFFFF };
        if stops == 0 { None } else { Some(stops.trailing_zeros() as usize) }
    }
}
