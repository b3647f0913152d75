//! Stretches of text whose segments have been looked up before the scan has reached them. Only
//! `batch/at_once.rs` does that.

use super::segments::Segments;

/// How many tokens fit 64 bytes, with a byte each for their start, their end and their kind.
pub const MOST_AT_ONCE: usize = 21;
/// How many stretches are looked up ahead.
const MOST_AHEAD: usize = 4;

/// A stretch of up to 64 bytes, and what each of its segments is if a token starts there.
#[derive(Clone, Copy)]
pub struct LookedUp {
    /// For each segment, its start and its end within the stretch, and its kind.
    pub fields: [u8; 64],
    /// The offset of the stretch in the text.
    pub base: usize,
    /// The offset of the first segment that is left to the next stretch.
    pub end: usize,
    /// Where the segments are.
    pub segments: Segments,
    /// How many segments have been looked up.
    pub count: usize,
    /// A bit for each segment that the tables cannot tell, and one at `count`.
    pub unknown: u64,
}

/// Consecutive stretches that have been looked up.
pub struct Ahead {
    stretches: [Option<LookedUp>; MOST_AHEAD],
    /// The indices of the stretches that the scan has not passed.
    left: ::core::ops::Range<usize>,
}

impl Ahead {
    /// No stretches.
    pub const EMPTY: Self = Self { stretches: [None; MOST_AHEAD], left: 0..0 };

    /// Drops all stretches.
    #[inline(always)]
    pub fn clear(&mut self) {
        self.left = 0..0;
    }

    /// Whether the scan has passed all stretches.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.left.start >= self.left.end
    }

    /// Whether there is no room for another stretch.
    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.left.end >= MOST_AHEAD
    }

    /// Adds a stretch that starts where the last one ends.
    #[inline(always)]
    pub fn push(&mut self, stretch: LookedUp) {
        self.stretches[self.left.end] = Some(stretch);
        self.left.end += 1;
    }

    /// The stretch that has `offset`, and the index of its first segment from there. There is none if
    /// `offset` lies inside a segment. The stretches before it are dropped.
    #[inline(always)]
    pub fn find(&mut self, offset: usize) -> Option<(&LookedUp, usize)> {
        while let Some(stretch) = self.stretches.get(self.left.clone())?.first()? {
            if offset < stretch.end {
                let before = (1 << offset.checked_sub(stretch.base)?) - 1;
                let Segments { starts, ends, .. } = stretch.segments;
                let started = (starts & before).count_ones();
                return (started == (ends >> 1 & before).count_ones())
                    .then_some((stretch, started as usize));
            }
            self.left.start += 1;
        }
        None
    }
}
