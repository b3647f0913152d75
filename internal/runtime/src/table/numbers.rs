//! A list of numbers, each in as few bytes as the largest needs.

/// A list of numbers that all take the same count of bytes.
pub struct Numbers<'t> {
    /// The numbers, little-endian, and padded so that the last can be read as eight bytes.
    pub bytes: &'t [u8],
    /// How many bytes each number takes.
    pub width: usize,
}

impl Numbers<'_> {
    /// The number at `index`, unless that is past the end.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<u64> {
        let start = index * self.width;
        match self.bytes.get(start..start + 8) {
            Some(&[a, b, c, d, e, f, g, h]) => Some(
                u64::from_le_bytes([a, b, c, d, e, f, g, h]) & u64::MAX >> (64 - 8 * self.width),
            ),
            _ => None,
        }
    }
}
