//! How the keyword table is laid out.
//!
//! An entry is the first 16 bytes of a keyword, padded with zeros, then its shape and its action,
//! both little-endian. The shape is the length, and above that the *set*: the keywords that one
//! rule looks up. The table starts with an entry for each set, which has that rule's own action.

pub const KEY_BYTES: usize = 16;
pub const ENTRY_BYTES: usize = KEY_BYTES + 8;
//# if any_case

/// Where any keyword ignores case, every key is hashed with this bit set in each of its bytes.
pub const CASE_BIT: u8 = 0x20;
/// Flags in the top byte of an entry's shape. The key of such an entry is in lower case.
pub const ANY_CASE: u32 = 1 << 31;
pub const FOLDS_TWINS: u32 = 1 << 30;
//# end
//# if long_keywords

/// In place of an action: keywords longer than a key begin so. Their entry has the length 17.
pub const LONG_KEYWORD: u32 = u32::MAX - 3;
//# end

#[inline(always)]
pub fn shape(length: usize, set: u32) -> u32 {
    length as u32 | set << 8
}

/// Its low half picks a bucket, and the bucket's offset moves its high half to the entry.
#[inline(always)]
pub fn keyword_hash(key: u128, shape: u32, seed: u64) -> u64 {
    let other = (key >> 64) as u64 ^ seed.rotate_left(31).wrapping_add(shape as u64);
    let product = (key as u64 ^ seed) as u128 * other as u128;
    product as u64 ^ (product >> 64) as u64
}
