//! How the tables of the segment scanner are laid out. `batch/by_segments.rs` says what that is.

/// The sets of ASCII bytes by which text is cut into segments; or, for 64 bytes of a text, a mask of
/// those that are in each set. No byte is in two of them, but that a `digit` may be a `word` byte,
/// a `left` byte may be a `right` one or a `line_end`, and any but the `quote` may be `special`.
#[derive(Clone, Copy)]
pub struct Cuts<T> {
    /// The bytes of names. Any run of them is a segment, unless it starts with a digit.
    pub word: T,
    /// The digits. Any run of them that starts a segment also ends it.
    pub digit: T,
    /// White space. Any run of it is a segment, unless it is dropped.
    pub blank: T,
    /// The line ends that are no blanks. They may be `left` and `right` bytes, as in `\r\n`, but only
    /// for each other.
    pub line_end: T,
    /// The bytes of operators that a `right` byte stays with.
    pub left: T,
    /// The bytes of operators that stay with a `left` byte before them.
    pub right: T,
    /// The bytes that a word stays with, such as the `$` of a variable.
    pub sigil: T,
    /// The byte, if any, that opens and closes a string. A string is one segment.
    pub quote: T,
    /// The bytes that a string must not hold to be a segment, such as a backslash.
    pub special: T,
}

/// How many sets [`Cuts`] has.
pub const SET_COUNT: usize = 9;

impl<T: Copy> Cuts<T> {
    /// The sets in the order of the fields.
    #[inline(always)]
    pub const fn to_array(self) -> [T; SET_COUNT] {
        let Self { word, digit, blank, line_end, left, right, sigil, quote, special } = self;
        [word, digit, blank, line_end, left, right, sigil, quote, special]
    }

    /// The reverse of [`to_array`](Self::to_array).
    #[inline(always)]
    pub const fn from_array(sets: [T; SET_COUNT]) -> Self {
        let [word, digit, blank, line_end, left, right, sigil, quote, special] = sets;
        Self { word, digit, blank, line_end, left, right, sigil, quote, special }
    }
}

/// How many bytes of a segment its key holds.
pub const SEGMENT_KEY_BYTES: usize = 8;

/// What is ORed into the eight bytes from the start of a segment of this `length` to make its key.
/// It overwrites the bytes past a short segment, and flags a long one in its first byte.
pub const fn key_padding(length: usize) -> u64 {
    match length {
        ..SEGMENT_KEY_BYTES => u64::MAX << (8 * length),
        SEGMENT_KEY_BYTES => 0,
        _ => 0x80,
    }
}

/// If words are looked up in any case, this is also ORed into a key that starts with a letter.
pub const KEY_CASE_BITS: u64 = u64::from_le_bytes([0x20; 8]);

/// The number by which the keys with one first byte are multiplied, given the seed of that byte.
pub const fn key_multiplier(seed: u16) -> u64 {
    let spread = (seed as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    spread ^ spread >> 29
}

/// The place of `key` among so many `places`, which are a power of two and at least 2.
#[inline(always)]
pub const fn key_place(key: u64, multiplier: u64, places: usize) -> usize {
    (key.wrapping_mul(multiplier) >> (64 - places.ilog2())) as usize
}

/// How many keys fit the tables that vector instructions read. One instruction looks up so many bytes.
pub const KEY_SLOTS: usize = 128;

/// A second hash of the keys, which vector instructions can compute for many keys at once.
#[derive(Clone, Copy)]
pub struct SlotHash {
    /// For each byte of a key, the number that it is multiplied by. The products are added up, and all
    /// that is done in the field of 256 elements.
    pub factors: [u8; SEGMENT_KEY_BYTES],
    /// For each first byte of a key, what is then added to give the key a slot of its own.
    pub offsets: [u8; 128],
}

impl SlotHash {
    /// The slot of `key`.
    pub const fn slot(&self, key: u64) -> usize {
        let (mut sum, mut index) = (self.offsets[key as usize & 0x7F], 1);
        while index < SEGMENT_KEY_BYTES {
            let (mut multiple, mut bits) = (self.factors[index], (key >> (8 * index)) as u8);
            while bits != 0 {
                sum ^= multiple * (bits & 1);
                // This doubles an element modulo the polynomial that the instruction uses, that of AES.
                (multiple, bits) = ((multiple << 1) ^ (0x1B * (multiple >> 7)), bits >> 1);
            }
            index += 1;
        }
        sum as usize & (KEY_SLOTS - 1)
    }
}

/// What a segment is in one mode: its kind of token, its *follow class*, and the index of the next
/// mode.
///
/// A follow class is a set of bytes before which the segment may not be the whole token. Class 0 has
/// every byte, so a verdict of zeros always leaves the token to the generated code.
pub type ListedVerdict = (u16, u8, u8);

/// How many follow classes there can be. Each takes a bit of a byte.
pub const FOLLOW_CLASSES: usize = 8;

/// The number of the tables' first entry for a key. The entries before it are for first bytes.
pub const FIRST_KEY_ENTRY: usize = 256;

/// All that the tables are built from.
pub struct SegmentList<'t> {
    /// The sets by which text is cut, with a bit for each byte.
    pub cuts: Cuts<u128>,
    /// Whether blanks are skipped in all of `modes`.
    pub drops_blanks: bool,
    /// Whether words are looked up in any case.
    pub ignores_case: bool,
    /// Whether the generated code looks names up among hashed keywords.
    pub has_keywords: bool,
    /// The modes that the tables serve.
    pub modes: &'t [u16],
    /// For each ASCII byte, a bit for each follow class that has it. Every class has all other bytes.
    pub follow_classes: &'t [u8],
    /// The distinct rows of verdicts, each with one for each of `modes`.
    pub verdicts: &'t [ListedVerdict],
    /// For each ASCII byte, the row for a segment that starts with it and has none of `keys`.
    pub defaults: &'t [u16],
    /// For each ASCII byte, the seed that gives each key with that first byte a place of its own.
    pub seeds: &'t [u16],
    /// The keys, each with its row.
    pub keys: &'t [(u64, u16)],
    /// The hash for vector instructions, if there is one mode, and each kind and each key has room.
    pub slot_hash: Option<SlotHash>,
}

impl SegmentList<'_> {
    /// The multiplier for the keys of the segments that start with the ASCII byte `first`.
    pub const fn multiplier(&self, first: u8) -> u64 {
        let first = if self.ignores_case { first.to_ascii_lowercase() } else { first };
        key_multiplier(self.seeds[first as usize])
    }
}
