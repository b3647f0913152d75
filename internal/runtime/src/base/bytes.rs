//! Reading bytes, and the characters that they encode.

use crate::layout::unit::Unit;

/// Whether the compiler is likely to optimize this code. Without that, each vector instruction is a
/// call of a function, and a plain loop over bytes is twice as quick.
pub const IS_OPTIMIZED: bool = !::core::cfg!(debug_assertions);

/// The byte at `pos`, if there is one. A debug build compiles this faster than `get`.
#[inline(always)]
pub fn byte_at(bytes: &[u8], pos: usize) -> Option<u8> {
    if pos < bytes.len() { Some(bytes[pos]) } else { None }
}

/// Moves `pos` on by one, and reads the byte there.
#[inline(always)]
pub fn next_byte(bytes: &[u8], pos: &mut usize) -> Option<u8> {
    *pos += 1;
    byte_at(bytes, *pos)
}

/// The length of the symbol that starts with `first`: a character if `is_utf8`, or else one byte.
#[inline(always)]
pub fn char_length(first: u8, is_utf8: bool) -> usize {
    if is_utf8 && first >= 0xC0 { first.leading_ones() as usize } else { 1 }
}

/// The byte-order mark.
pub const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// How the bytes of an input make up its text.
#[derive(Clone, Copy)]
pub struct Encoding {
    /// Whether the input is known to be UTF-8, so that a symbol is a character and not a byte.
    pub is_utf8: bool,
    /// Whether a byte-order mark at the start of the input is no part of the text.
    pub skips_bom: bool,
    /// What columns are counted in.
    pub columns: Unit,
}

impl Encoding {
    /// The end of the symbol that starts at `start` in `bytes`.
    #[inline(always)]
    pub fn symbol_end(self, bytes: &[u8], start: usize) -> usize {
        start + char_length(byte_at(bytes, start).unwrap_or(0), self.is_utf8)
    }

    /// The offset at which the text begins in the input `bytes`.
    #[inline(always)]
    pub fn first_offset(self, bytes: &[u8]) -> usize {
        if self.skips_bom && bytes.starts_with(BOM) { BOM.len() } else { 0 }
    }
}
