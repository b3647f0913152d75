//! The byte-order mark.

use super::input::Input;

pub const BOM: &[u8] = "\u{FEFF}".as_bytes();

#[inline]
pub fn past_bom(bytes: &[u8]) -> usize {
    if bytes.starts_with(BOM) { BOM.len() } else { 0 }
}
//# if contexts | window

/// It asks for no byte that cannot matter, since a stream would wait for it.
#[inline]
pub fn has_bom(input: &mut impl Input) -> bool {
    (0..BOM.len()).all(|pos| input.byte(pos) == Some(BOM[pos]))
}
//# end
