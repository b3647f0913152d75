//! Sorting 64 bytes into sets, with a bit for each byte.

use crate::layout::segments::{Cuts, SET_COUNT};

/// The sets of bytes by which a scanner cuts text, in the forms that processors read.
pub struct ByteSets {
    /// For each set and each low half of a byte, a bit for each high half that makes a member. A
    /// vector instruction looks up sixteen such entries for many bytes at once.
    pub(super) by_low_half: [[u8; 16]; SET_COUNT],
    /// For each byte, eight bytes that are 1 for the sets that it is in. A line end has no byte of its
    /// own here, and counts as both a blank and a sigil, which no other byte is.
    memberships: [u64; 256],
}

/// For each high half of a byte, the bit that stands for it in `ByteSets::by_low_half`. No byte
/// beyond ASCII is in any set.
pub(super) const BIT_OF_HIGH_HALF: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

impl ByteSets {
    /// Prepares sets that are given with a bit for each byte.
    pub const fn new(cuts: Cuts<u128>) -> Self {
        let Cuts { word, digit, blank, line_end, left, right, sigil, quote, special } = cuts;
        let eight = [word, digit, blank | line_end, left, right, sigil | line_end, quote, special];
        let mut all = Self { by_low_half: [[0; 16]; SET_COUNT], memberships: [0; 256] };
        let (sets, mut index) = (cuts.to_array(), 0);
        while index < 128 * SET_COUNT {
            let (set, byte) = (index >> 7, index & 0x7F);
            all.by_low_half[set][byte & 15] |=
                BIT_OF_HIGH_HALF[byte >> 4] * (sets[set] >> byte & 1) as u8;
            if set < eight.len() {
                all.memberships[byte] |= ((eight[set] >> byte & 1) as u64) << (8 * set);
            }
            index += 1;
        }
        all
    }

    /// The mask for each set, from a function that makes it of the set's entry in `by_low_half`.
    #[inline(always)]
    pub(super) fn masks_by(&self, mask: impl Fn(&[u8; 16]) -> u64) -> Cuts<u64> {
        let mut masks = [0; SET_COUNT];
        for (bits, set) in masks.iter_mut().zip(&self.by_low_half) {
            // The sets are constants, so an empty one costs nothing.
            if u128::from_le_bytes(*set) != 0 {
                *bits = mask(set);
            }
        }
        Cuts::from_array(masks)
    }

    /// For each set, a bit for each of `bytes` that is in it. This needs no vector instructions.
    #[inline(always)]
    pub fn masks_by_lookups(&self, bytes: &[u8; 64]) -> Cuts<u64> {
        // Each row gets eight bits of every mask, so the masks are the columns of this matrix.
        let mut rows = [0; 8];
        for (row, eight) in rows.iter_mut().zip(bytes.chunks_exact(8)) {
            *row = eight.iter().rfold(0, |row, &byte| 2 * row + self.memberships[byte as usize]);
        }
        // The matrix is transposed by swapping two quarters of it, then of each quarter, and so on.
        for (size, low) in [(4, 0xFFFF_FFFF), (2, 0xFFFF_0000_FFFF), (1, 0xFF_00FF_00FF_00FF)] {
            for pair in 0..4 {
                let upper = pair + (pair & !(size - 1));
                let swapped = (rows[upper] >> (8 * size) ^ rows[upper + size]) & low;
                rows[upper] ^= swapped << (8 * size);
                rows[upper + size] ^= swapped;
            }
        }
        let [word, digit, blank, left, right, sigil, quote, special] = rows;
        let (blank, line_end, sigil) = (blank & !sigil, blank & sigil, sigil & !blank);
        Cuts { word, digit, blank, line_end, left, right, sigil, quote, special }
    }
}

/// A set of instructions with which the segment scanner can work.
pub trait Processor: Copy {
    /// For each of `sets`, a bit for each of `bytes` that is in it.
    fn masks(self, sets: &ByteSets, bytes: &[u8; 64]) -> Cuts<u64>;
}

/// Works on any processor, and needs no `unsafe`.
#[derive(Clone, Copy)]
pub struct AnyProcessor;

impl Processor for AnyProcessor {
    #[inline(always)]
    fn masks(self, sets: &ByteSets, bytes: &[u8; 64]) -> Cuts<u64> {
        sets.masks_by_lookups(bytes)
    }
}
