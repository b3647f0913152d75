//! Reading the input.

#[inline(always)]
pub fn byte_at(bytes: &[u8], pos: usize) -> Option<u8> {
    if pos < bytes.len() { Some(bytes[pos]) } else { None }
}

//# if nested_matches
/// Moves on by one byte, and reads the next.
#[inline(always)]
pub fn next_byte(bytes: &[u8], pos: &mut usize) -> Option<u8> {
    *pos += 1;
    byte_at(bytes, *pos)
}

//# end
/// The length of the character that starts with `first`, or 1 if the input is not `utf8`.
#[inline(always)]
pub fn char_length(first: u8, utf8: bool) -> usize {
    if utf8 && first >= 0xC0 { first.leading_ones() as usize } else { 1 }
}
//# if runs | keywords

#[inline(always)]
pub fn block_at(bytes: &[u8], pos: usize) -> Option<&[u8; 16]> {
    if pos <= bytes.len() { bytes[pos..].first_chunk() } else { None }
}
//# end
//# if table

/// Bytes by their offset in the whole input.
pub trait Input {
    fn byte(&mut self, pos: usize) -> Option<u8>;

    /// The bytes at hand from `start`, which was read, onward.
    fn rest(&self, start: usize) -> &[u8];
    //# if merge_errors

    /// Whether the scan is only to tell where an error ends, so that any match will do.
    #[inline]
    fn follows_error(&self) -> bool {
        false
    }
    //# end
}

impl Input for &[u8] {
    #[inline(always)]
    fn byte(&mut self, pos: usize) -> Option<u8> {
        byte_at(self, pos)
    }

    #[inline(always)]
    fn rest(&self, start: usize) -> &[u8] {
        &self[start..]
    }
}
//# end
