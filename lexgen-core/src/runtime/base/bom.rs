//! The byte-order mark, with which some editors start a file.

pub(crate) const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// Where the text starts. It asks for no byte that cannot matter, since a stream would wait for it.
#[inline]
pub(crate) fn past_bom(mut byte: impl FnMut(usize) -> Option<u8>) -> usize {
    if (0..BOM.len()).all(|pos| byte(pos) == Some(BOM[pos])) { BOM.len() } else { 0 }
}
