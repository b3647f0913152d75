//! The vector helper: the only `unsafe` code in a scanner, and left out under `safe`.

use super::*;

impl<const N: usize> Run<N> {
    /// As `portable`, with the processor's vectors where we know them.
    #[inline(always)]
    pub(crate) fn vector(self, block: &[u8; 16]) -> Option<usize> {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        // SAFETY: the target has SSE2, which is all that `sse2` asks for.
        return unsafe { self.sse2(block) };
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
        self.portable(block)
    }

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[target_feature(enable = "sse2")]
    #[inline]
    fn sse2(self, block: &[u8; 16]) -> Option<usize> {
        use ::core::arch::x86_64::*;
        // SAFETY: the load reads the sixteen bytes of `block`, and needs no alignment.
        let block = unsafe { _mm_loadu_si128(block.as_ptr().cast()) };
        let splat = |byte: u8| _mm_set1_epi8(byte as i8);
        let within = |(first, last): (u8, u8), block| match last - first {
            0 => _mm_cmpeq_epi8(block, splat(first)),
            // Moved so that the range ends at the largest signed byte.
            span => _mm_cmpgt_epi8(
                _mm_add_epi8(block, splat(0x7F - last)),
                splat(0x7Eu8.wrapping_sub(span)),
            ),
        };
        let mut listed = if self.high { block } else { _mm_setzero_si128() };
        if let Some(letters) = self.letters {
            listed = _mm_or_si128(listed, within(letters, _mm_or_si128(block, splat(0x20))));
        }
        for range in self.ranges {
            listed = _mm_or_si128(listed, within(range, block));
        }
        let listed = _mm_movemask_epi8(listed) as u32;
        let stops = if self.negated { listed } else { listed ^ 0xFFFF };
        if stops == 0 { None } else { Some(stops.trailing_zeros() as usize) }
    }
}
