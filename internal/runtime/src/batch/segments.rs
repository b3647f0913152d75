//! Cuts 64 bytes into segments, by arithmetic on the masks of their bytes.
//!
//! Bit `n` of a mask is for byte `n`. So `mask << 1` has the bytes that follow those of `mask`.

use crate::layout::segments::Cuts;

/// The segments of 64 bytes, of which the first starts one. The `n`th start belongs to the `n`th end.
#[derive(Clone, Copy)]
pub struct Segments {
    /// The first byte of each segment. The last segment may lack an end.
    pub starts: u64,
    /// The byte after each segment.
    pub ends: u64,
    /// Whether a string holds a special byte. That string has no end, and nor has any segment after
    /// it, since the special byte may be what keeps a quote from closing it.
    pub has_special: bool,
}

impl Segments {
    /// Cuts the bytes whose masks are given. If `drops_blanks`, blanks outside strings are in no
    /// segment.
    #[inline(always)]
    pub fn of(masks: Cuts<u64>, drops_blanks: bool) -> Self {
        let in_string = after_odd_count(masks.quote);
        let dropped = if drops_blanks { masks.blank & !in_string } else { 0 };
        let starts_or_drops = !joined(masks, in_string) | dropped;
        let in_vain = masks.special & in_string;
        Self {
            starts: starts_or_drops & !dropped,
            ends: starts_or_drops & !dropped << 1 & (in_vain.wrapping_sub(1) & !in_vain),
            has_special: in_vain != 0,
        }
    }
}

/// The bytes that belong to the same segment as the byte before them.
#[inline(always)]
fn joined(masks: Cuts<u64>, in_string: u64) -> u64 {
    let Cuts { word, digit, blank, line_end, left, right, sigil, .. } = masks;
    let joined = word & (word | sigil) << 1
        | digit & digit << 1
        | blank & blank << 1
        | right & left << 1 & !(line_end ^ line_end << 1)
        | in_string << 1;
    // Adding 1 at the first digit of a number carries through its digits, to the byte after them.
    let after_numbers = digit.wrapping_add(digit & !joined) & !digit;
    joined & !after_numbers
}

/// The bytes up to which, themselves included, an odd number of bytes are in `mask`.
#[inline(always)]
fn after_odd_count(mut mask: u64) -> u64 {
    for distance in [1, 2, 4, 8, 16, 32] {
        mask ^= mask << distance;
    }
    mask
}
