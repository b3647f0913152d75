//! An input that more may follow.

use super::input::{Input, byte_at};

pub struct Prefix<'a> {
    pub bytes: &'a [u8],
    /// Whether a scan has asked for a byte past the end.
    pub ran_out: bool,
}

impl Input for Prefix<'_> {
    #[inline(always)]
    fn byte(&mut self, pos: usize) -> Option<u8> {
        self.ran_out |= pos >= self.bytes.len();
        byte_at(self.bytes, pos)
    }

    #[inline(always)]
    fn rest(&self, start: usize) -> &[u8] {
        &self.bytes[start..]
    }
}
