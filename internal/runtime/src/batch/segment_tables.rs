//! The tables of the segment scanner, which the compiler builds from a short list.

use super::masks::ByteSets;
use super::planes::Planes;
use crate::layout::segments::{
    FIRST_KEY_ENTRY, KEY_CASE_BITS, SEGMENT_KEY_BYTES, SegmentList, key_padding, key_place,
};

/// A set of rules that has tables for the segment scanner.
pub trait SegmentGrammar {
    /// The tables. As a constant, and not an argument, they are folded into the code.
    const TABLES: &'static SegmentTables<'static>;
}

/// The 64 bytes that are cut into segments, and enough after them to read any key.
pub const STRETCH: usize = 64 + SEGMENT_KEY_BYTES;

/// What a segment is in one mode.
#[derive(Clone, Copy)]
pub struct Verdict {
    /// The bit of the follow class, which has the bytes before which the verdict does not hold.
    pub(super) follow_class: u8,
    pub(super) kind: u16,
    /// The index of the next mode among those that the tables serve.
    pub(super) next_column: u8,
}

/// All that the segment scanner reads.
pub struct SegmentTables<'t> {
    pub(super) list: &'t SegmentList<'t>,
    pub(super) sets: ByteSets,
    /// For each byte, a bit for each follow class that has it.
    pub(super) follow_classes: [u8; 256],
    /// The padding of a key, by 64 more than the length of its segment.
    paddings: [u64; 128],
    /// The multiplier of a key, by its first byte.
    multipliers: [u64; 256],
    /// The fields of a [`SizedTables`].
    keys: &'t [u64],
    entries: &'t [u16],
    verdicts: &'t [Verdict],
    /// The same tables in the form for AVX-512, if they fit that.
    pub planes: Option<Planes>,
}

/// The tables whose size depends on the rules.
pub struct SizedTables<const PLACES: usize, const VERDICTS: usize> {
    /// The key in each place of the hash, and its entry. The number of places is a power of two.
    keys: [u64; PLACES],
    entries: [u16; PLACES],
    /// The entries, each with a verdict for each mode. Their number is a power of two as well.
    verdicts: [Verdict; VERDICTS],
}

impl<const PLACES: usize, const VERDICTS: usize> SizedTables<PLACES, VERDICTS> {
    /// Builds the tables, which must have room for all of `list`.
    pub const fn new(list: &SegmentList<'_>) -> Self {
        let verdicts = [Verdict { follow_class: 1, kind: 0, next_column: 0 }; VERDICTS];
        let mut tables =
            Self { keys: [0; PLACES], entries: [FIRST_KEY_ENTRY as u16; PLACES], verdicts };
        let (mut keys, mut byte) = (list.keys, 0);
        while byte < list.defaults.len() {
            tables.set_verdicts(list, byte, list.defaults[byte]);
            byte += 1;
        }
        while let &[(key, row), ref rest @ ..] = keys {
            // The top bit of the first byte only flags a long key.
            let place = key_place(key, list.multiplier(key as u8 & 0x7F), PLACES);
            let entry = FIRST_KEY_ENTRY + row as usize;
            (tables.keys[place], tables.entries[place], keys) = (key, entry as u16, rest);
            tables.set_verdicts(list, entry, row);
        }
        tables
    }

    const fn set_verdicts(&mut self, list: &SegmentList<'_>, entry: usize, row: u16) {
        let (columns, mut column) = (list.modes.len(), 0);
        while column < columns {
            let (kind, class, next_column) = list.verdicts[row as usize * columns + column];
            self.verdicts[entry * columns + column] =
                Verdict { follow_class: 1 << class, kind, next_column };
            column += 1;
        }
    }
}

impl<'t> SegmentTables<'t> {
    /// Builds the rest of the tables for `list`, from which `sized` was built.
    pub const fn new<const PLACES: usize, const VERDICTS: usize>(
        list: &'t SegmentList<'t>,
        sized: &'t SizedTables<PLACES, VERDICTS>,
    ) -> Self {
        let (mut follow_classes, mut paddings, mut multipliers) =
            ([u8::MAX; 256], [0; 128], [0; 256]);
        let mut index = 0usize;
        while index < 128 {
            follow_classes[index] = list.follow_classes[index];
            paddings[index] = key_padding(index.saturating_sub(64));
            multipliers[index] = list.multiplier(index as u8);
            index += 1;
        }
        let SizedTables { keys, entries, verdicts } = sized;
        let (sets, planes) = (ByteSets::new(list.cuts), Planes::new(list));
        Self { list, sets, follow_classes, paddings, multipliers, keys, entries, verdicts, planes }
    }

    /// The verdict on the segment from `start` to `end` in `stretch`, in the mode that has the index
    /// `column`. Neither offset is over 64.
    #[inline(always)]
    pub(super) fn verdict(
        &self,
        stretch: &[u8; STRETCH],
        (start, end): (usize, usize),
        column: usize,
    ) -> Verdict {
        let head = stretch[start..].first_chunk().map_or(0, |head| u64::from_le_bytes(*head));
        let (first, mut key) = (stretch[start] as usize, head | self.paddings[64 + end - start]);
        if self.list.ignores_case {
            key |= KEY_CASE_BITS * (first as u8).is_ascii_alphabetic() as u64;
        }
        let place = key_place(key, self.multipliers[first], self.keys.len());
        // This must not become a branch, which no processor could predict. The compiler makes one of
        // an `if`, and also of this if the entry is known much sooner than the comparison.
        let entry = [first, self.entries[place] as usize][(self.keys[place] == key) as usize];
        let columns = self.list.modes.len();
        self.verdicts[(entry & (self.verdicts.len().div_euclid(columns) - 1)) * columns + column]
    }
}
