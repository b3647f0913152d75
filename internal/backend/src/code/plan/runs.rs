//! Describes the bytes on which a state loops in a form that vector instructions can test.

use crate::code::byte_set::ByteSet;

/// The most byte ranges that a vector test may check. Testing more takes longer than the branches
/// that it saves.
const MOST_RANGES: usize = 6;

/// The set of bytes on which a state loops. A *run* of such bytes is passed over many at a time.
/// The set is given by listing either its bytes or all others. All fields but `bytes` are those of
/// the runtime's `Run`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::code) struct Run {
    /// All the bytes that continue the run.
    pub(in crate::code) bytes: ByteSet,
    /// The listed ranges within ASCII, each with its first and its last byte.
    pub(in crate::code) ranges: Vec<(u8, u8)>,
    /// A range within `a` to `z` that is listed in both cases.
    pub(in crate::code) letters: Option<(u8, u8)>,
    /// Whether all bytes beyond ASCII are listed too.
    pub(in crate::code) high: bool,
    /// Whether the listed bytes are those that end the run, and not those that continue it.
    pub(in crate::code) negated: bool,
}

impl Run {
    /// Returns a run for `bytes`, or `None` if testing many bytes at a time would not pay. The
    /// bytes beyond ASCII are part of the run only if `bytes` has all of them.
    pub(super) fn of(bytes: ByteSet) -> Option<Self> {
        let high = bytes.covers(ByteSet::HIGH);
        let ascii = bytes.without(ByteSet::HIGH);
        // A single byte other than a space, like the star in a comment, seldom repeats.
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

    /// Returns the run for `bytes` in the form that lists the ASCII bytes `listed`.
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

    /// Estimates the cost of testing a block of bytes: 2 for each range, and 1 for `high`.
    fn cost(&self) -> usize {
        2 * (self.ranges.len() + usize::from(self.letters.is_some())) + usize::from(self.high)
    }
}
