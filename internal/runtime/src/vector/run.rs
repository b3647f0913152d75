//! Passing over the bytes for which a state of the automaton stays as it is.

use crate::base::block::block_at;

/// The bytes on which a state loops, in a form that a few instructions can test. A *run* is a
/// stretch of such bytes.
#[derive(Clone, Copy)]
pub struct Run<const N: usize> {
    /// Ranges within ASCII, each with its first and its last byte.
    pub ranges: [(u8, u8); N],
    /// A range within `a` to `z`, which counts in both cases.
    pub letters: Option<(u8, u8)>,
    /// Whether all bytes beyond ASCII are listed too.
    pub high: bool,
    /// Whether the listed bytes are those that end the run, and not those that continue it.
    pub negated: bool,
}

/// A way to test sixteen bytes at once.
pub trait BlockTest {
    /// How many bytes at the start of `block` are in `run`, unless all are.
    fn length_in<const N: usize>(run: Run<N>, block: &[u8; 16]) -> Option<usize>;
}

impl<const N: usize> Run<N> {
    /// The end of the run from `pos`. Most end in their first block, so the loops are kept out of
    /// the hot code. `long` calls [`skip_long`](Self::skip_long) on this run as a constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn skip<T: BlockTest>(
        self,
        bytes: &[u8],
        pos: usize,
        long: impl Fn(&[u8], usize) -> usize,
    ) -> usize {
        let Some(block) = block_at(bytes, pos) else { return cold(long, bytes, pos) };
        match T::length_in(self, block) {
            Some(length) => pos + length,
            None => cold(long, bytes, pos + 16),
        }
    }

    /// The end of the run from `pos`, however long it is.
    #[inline(always)]
    pub fn skip_long<T: BlockTest>(self, bytes: &[u8], mut pos: usize) -> usize {
        while let Some(block) = block_at(bytes, pos) {
            if let Some(length) = T::length_in(self, block) {
                return pos + length;
            }
            pos += 16;
        }
        while pos < bytes.len() && self.contains(bytes[pos]) {
            pos += 1;
        }
        pos
    }

    /// Whether `byte` continues the run.
    #[inline(always)]
    pub fn contains(self, byte: u8) -> bool {
        let within = |(first, last): (u8, u8), byte: u8| byte.wrapping_sub(first) <= last - first;
        let mut listed = self.high && byte >= 0x80;
        if let Some(letters) = self.letters {
            listed |= within(letters, byte | 0x20);
        }
        for &range in self.ranges.as_slice() {
            listed |= within(range, byte);
        }
        listed != self.negated
    }
}

#[cold]
#[inline(never)]
fn cold(skip: impl Fn(&[u8], usize) -> usize, bytes: &[u8], pos: usize) -> usize {
    skip(bytes, pos)
}
