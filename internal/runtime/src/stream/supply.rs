//! Where a stream's bytes come from.

/// Why a stream ends before its input does.
pub enum StreamFault<E> {
    /// The supply failed with this error, after it had given this many bytes.
    Supply(usize, E),
    /// The byte at this offset is not UTF-8.
    InvalidUtf8(usize),
    /// To find the end of one token, more than the bytes between these offsets would have to be
    /// examined.
    TooLarge(usize, usize),
}

/// A source of bytes, which may fail with an `E`.
pub trait Supply<E> {
    /// Writes the next bytes to `room`, and returns how many: 0 at the end of the input, and `None`
    /// if more are to come but none is there yet.
    fn supply(&mut self, room: &mut [u8]) -> Result<Option<usize>, E>;
}
