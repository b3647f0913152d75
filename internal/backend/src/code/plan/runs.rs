//! Finds the form in which a vector can test a loop's bytes.

use crate::code::byte_set::ByteSet;

/// Past this many, testing the ranges takes longer than the branch that it saves.
const MOST_RANGES: usize = 6;

/// As the runtime's `Run`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::code) struct Run {
    pub(in crate::code) bytes: ByteSet,
    pub(in crate::code) ranges: Vec<(u8, u8)>,
    pub(in crate::code) letters: Option<(u8, u8)>,
    pub(in crate::code) high: bool,
    pub(in crate::code) negated: bool,
}

impl Run {
    /// The run for as much of `bytes` as one can hold: bytes beyond ASCII only if all are in.
    pub(super) fn of(bytes: ByteSet) -> Option<Self> {
        let high = bytes.covers(ByteSet::HIGH);
        let ascii = bytes.without(ByteSet::HIGH);
        // Any other single byte, like the stars of a comment, seldom repeats.
        if ascii.len() < 2 && !ascii.contains(b' ') && !high {
            return None;
        }
        let bytes = if high { bytes } else { ascii };
        let forms = [
            Self::listing(bytes, ascii, high, false),
            Self::listing(bytes, ByteSet::ASCII.without(ascii), !high, true),
        ];
        forms.into_iter().min_by_key(Self::cost).filter(|run| run.cost() <= 2 * MOST_RANGES)
    }

    fn listing(bytes: ByteSet, listed: ByteSet, high: bool, negated: bool) -> Self {
        let mut ranges = listed.ranges();
        let upper = |&(first, last): &(u8, u8)| (first.wrapping_sub(0x20), last.wrapping_sub(0x20));
        let letters = ranges
            .iter()
            .copied()
            .find(|it| it.0 >= b'a' && it.1 <= b'z' && ranges.contains(&upper(it)));
        ranges.retain(|range| {
            letters.is_none_or(|letters| *range != letters && *range != upper(&letters))
        });
        Self { bytes, ranges, letters, high, negated }
    }

    fn cost(&self) -> usize {
        2 * (self.ranges.len() + usize::from(self.letters.is_some())) + usize::from(self.high)
    }
}
