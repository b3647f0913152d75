//! Lets the compiler lay out the keyword table, so that a written scanner can list its keywords.

use crate::layout::ids::Action;
use crate::layout::keywords::{
    ANY_CASE, CASE_BIT, ENTRY_BYTES, HAS_WIDE_VARIANTS, KEY_BYTES, keyword_hash, keyword_place,
};

/// A keyword's text, its shape (length, set and flags; see `layout/keywords.rs`) and its action.
/// The entry that holds a lookup's action for non-keywords has an empty text.
pub type ListedKeyword = (&'static [u8], u32, Action);

/// Builds the `N` bytes of the keyword hash table. The first `lookups` items of `list` are not
/// hashed: each holds the action that one lookup gives to a token that is no keyword.
pub const fn lay_out<const N: usize>(
    list: &[ListedKeyword],
    (lookups, ignores_case): (usize, bool),
    (seed, offsets): (u64, &[u16]),
) -> [u8; N] {
    let (mut entries, mut index) = ([0; N], 0);
    while index < list.len() {
        let (text, shape, action) = list[index];
        let (mut key, mut at) = ([0; KEY_BYTES], 0);
        while at < text.len() {
            (key[at], at) = (text[at] | (CASE_BIT * ignores_case as u8), at + 1);
        }
        let plain_shape = shape & !(ANY_CASE | HAS_WIDE_VARIANTS);
        let hash = keyword_hash(u128::from_le_bytes(key), plain_shape, seed);
        let hashed = lookups + keyword_place(hash, offsets, N.div_euclid(ENTRY_BYTES) - lookups);
        let start = ENTRY_BYTES * if index < lookups { index } else { hashed };
        copy(text, &mut entries, start);
        copy(&shape.to_le_bytes(), &mut entries, start + KEY_BYTES);
        copy(&action.0.to_le_bytes(), &mut entries, start + KEY_BYTES + 4);
        index += 1;
    }
    entries
}

/// Does what `copy_from_slice` does, which is not `const` in Rust 1.85.
const fn copy(from: &[u8], to: &mut [u8], start: usize) {
    let mut at = 0;
    while at < from.len() {
        (to[start + at], at) = (from[at], at + 1);
    }
}
