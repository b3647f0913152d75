//! Runs of bytes from one set, found a block at a time, so that their length costs no branch.

use super::*;

#[inline(always)]
pub(crate) fn block_at(bytes: &[u8], pos: usize) -> Option<&[u8; 16]> {
    if pos <= bytes.len() { bytes[pos..].first_chunk() } else { None }
}

/// A set of bytes in a form that a few instructions can test.
#[derive(Clone, Copy)]
pub(crate) struct Run<const N: usize> {
    /// Within ASCII.
    pub(crate) ranges: [(u8, u8); N],
    /// Within `a` to `z`: this range in both cases.
    pub(crate) letters: Option<(u8, u8)>,
    /// Whether all bytes beyond ASCII are in too.
    pub(crate) high: bool,
    /// Whether the above lists the bytes that end the run, and not those that continue it.
    pub(crate) negated: bool,
}

impl<const N: usize> Run<N> {
    /// The end of the run that starts at `pos`. `ends` measures the run within one block.
    #[inline(always)]
    pub(crate) fn skip(
        self,
        bytes: &[u8],
        mut pos: usize,
        ends: impl Fn(&[u8; 16]) -> Option<usize>,
    ) -> usize {
        while let Some(block) = block_at(bytes, pos) {
            if let Some(length) = ends(block) {
                return pos + length;
            }
            pos += 16;
        }
        while let Some(byte) = byte_at(bytes, pos) {
            if !self.contains(byte) {
                break;
            }
            pos += 1;
        }
        pos
    }

    #[inline(always)]
    fn contains(self, byte: u8) -> bool {
        let within = |(first, last): (u8, u8), byte: u8| byte.wrapping_sub(first) <= last - first;
        let mut listed = self.high && byte >= 0x80;
        if let Some(letters) = self.letters {
            listed |= within(letters, byte | 0x20);
        }
        for range in self.ranges {
            listed |= within(range, byte);
        }
        listed != self.negated
    }

    /// With plain integers as vectors of eight bytes.
    #[inline(always)]
    pub(crate) fn portable(self, block: &[u8; 16]) -> Option<usize> {
        let block = u128::from_le_bytes(*block);
        match self.stops(block as u64) {
            0 => match self.stops((block >> 64) as u64) {
                0 => None,
                stops => Some(8 + stops.trailing_zeros() as usize / 8),
            },
            stops => Some(stops.trailing_zeros() as usize / 8),
        }
    }

    /// The top bit of each byte that ends the run.
    #[inline(always)]
    fn stops(self, word: u64) -> u64 {
        const ONES: u64 = u64::MAX / 0xFF;
        const TOPS: u64 = ONES * 0x80;
        // No sum carries into the next byte, as each operand has seven bits.
        let within = |(first, last): (u8, u8), low: u64| {
            (low + ONES * (0x80 - first as u64)) & !(low + ONES * (0x7F - last as u64))
        };
        let low = word & !TOPS;
        let mut listed = 0;
        if let Some(letters) = self.letters {
            listed |= within(letters, low | (ONES * 0x20));
        }
        for range in self.ranges {
            listed |= within(range, low);
        }
        listed = if self.high { listed | word } else { listed & !word };
        TOPS & if self.negated { listed } else { !listed }
    }
}
