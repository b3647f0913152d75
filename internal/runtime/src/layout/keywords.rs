//! How the keyword table is laid out.
//!
//! A rule that also matches keywords, such as the one for names, has a *lookup*. In each mode, that
//! searches one *set* of keywords.
//!
//! An entry is the first 16 bytes of a keyword, padded with zeros, then its shape and its action,
//! both little-endian. The shape is the length, and above that the set. The table starts with an
//! entry for each lookup, which has the action of that lookup's own rule.

/// How many bytes of a keyword its entry holds.
pub const KEY_BYTES: usize = 16;
/// The size of an entry.
pub const ENTRY_BYTES: usize = KEY_BYTES + 8;

/// Where any keyword ignores case, every key is hashed with this bit set in each of its bytes.
pub const CASE_BIT: u8 = 0x20;
/// Flags an entry that matches in any case. The bit is in the entry's `shape`, and its text is in
/// lower case.
pub const ANY_CASE: u32 = 1 << 31;
/// Flags an entry that also matches with `ſ` for `s`, and with the Kelvin sign for `k`.
pub const HAS_WIDE_VARIANTS: u32 = 1 << 30;

/// In place of an action: the entry is shared by all keywords that begin with its bytes and are
/// longer than `KEY_BYTES`. Such an entry has the length 17.
pub const LONG_KEYWORD: u32 = u32::MAX - 4;

/// The set without any keywords.
pub const EMPTY_SET: u32 = 0;

/// Packs a keyword's length and the number of its set into one word, which has no flags yet.
#[inline(always)]
pub fn shape(length: usize, set: u32) -> u32 {
    length as u32 | set << 8
}

/// The number of the set in an entry's `shape`, whatever its flags.
#[inline(always)]
pub fn set_of(shape: u32) -> u32 {
    (shape & !(ANY_CASE | HAS_WIDE_VARIANTS)) >> 8
}

/// The index of a keyword among `count` hashed entries, given the `offsets` of the buckets. Both
/// `count` and the number of buckets are powers of two.
#[inline(always)]
pub const fn keyword_place(hash: u64, offsets: &[u16], count: usize) -> usize {
    let offset = offsets[hash as usize & (offsets.len() - 1)];
    ((hash >> 32) as usize ^ offset as usize) & (count - 1)
}

/// Hashes a keyword. The low half picks a bucket, whose offset moves the high half to the entry.
#[inline(always)]
pub const fn keyword_hash(key: u128, shape: u32, seed: u64) -> u64 {
    let other = (key >> 64) as u64 ^ seed.rotate_left(31).wrapping_add(shape as u64);
    let product = (key as u64 ^ seed) as u128 * other as u128;
    product as u64 ^ (product >> 64) as u64
}
