//! Passing over a run.

use super::run::Run;
use crate::base::input::block_at;

impl<const N: usize> Run<N> {
    /// The end of the run from `pos`. Most end in their first block, so the loops are kept out of
    /// the hot code. `long` calls [`skip_long`](Self::skip_long) on this run as a constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn skip(self, bytes: &[u8], pos: usize, long: impl Fn(&[u8], usize) -> usize) -> usize {
        let Some(block) = block_at(bytes, pos) else { return cold(long, bytes, pos) };
        match self.length_in(block) {
            Some(length) => pos + length,
            None => cold(long, bytes, pos + 16),
        }
    }

    #[inline(always)]
    pub fn skip_long(self, bytes: &[u8], mut pos: usize) -> usize {
        while let Some(block) = block_at(bytes, pos) {
            if let Some(length) = self.length_in(block) {
                return pos + length;
            }
            pos += 16;
        }
        while pos < bytes.len() && self.contains(bytes[pos]) {
            pos += 1;
        }
        pos
    }

    /// How many bytes at the start of `block` are in the run, unless all are.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn length_in(self, block: &[u8; 16]) -> Option<usize> {
        //# if vectors
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        return self.sse2(block);
        #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
        return self.neon(block);
        #[cfg(not(any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
        )))]
        //# end
        self.portable(block)
    }
}

#[cold]
#[inline(never)]
fn cold(skip: impl Fn(&[u8], usize) -> usize, bytes: &[u8], pos: usize) -> usize {
    skip(bytes, pos)
}
