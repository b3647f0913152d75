//! The bytes that a state passes over in a loop.

/// A set of bytes in a form that a few instructions can test.
#[derive(Clone, Copy)]
pub struct Run<const N: usize> {
    /// Within ASCII.
    pub ranges: [(u8, u8); N],
    /// Within `a` to `z`: this range in both cases.
    pub letters: Option<(u8, u8)>,
    /// Whether all bytes beyond ASCII are in too.
    pub high: bool,
    /// Whether the above lists the bytes that end the run, and not those that continue it.
    pub negated: bool,
}

impl<const N: usize> Run<N> {
    #[inline(always)]
    pub fn contains(self, byte: u8) -> bool {
        let within = |(first, last): (u8, u8), byte: u8| byte.wrapping_sub(first) <= last - first;
        let mut listed = self.high && byte >= 0x80;
        if let Some(letters) = self.letters {
            listed |= within(letters, byte | 0x20);
        }
        for &range in self.ranges.as_slice() {
            listed |= within(range, byte);
        }
        listed != self.negated
    }
}
