//! Reading sixteen bytes at once.

/// The sixteen bytes from `pos`, if there are so many.
#[inline(always)]
pub fn block_at(bytes: &[u8], pos: usize) -> Option<&[u8; 16]> {
    if pos <= bytes.len() { bytes[pos..].first_chunk() } else { None }
}
