//! The part of a stream that is in memory.

use super::supply::{StreamFault, Supply};
use crate::base::environment::alloc;

/// A buffer that is not held up by a long token has room for this many new bytes.
const READ_SIZE: usize = 64 << 10;

/// The input from the offset `base`: `valid` bytes that may be scanned, then up to `filled` the
/// beginning of a character, and then room.
#[derive(Default)]
pub(crate) struct Buffer {
    pub(crate) bytes: alloc::vec::Vec<u8>,
    pub(crate) base: usize,
    pub(crate) valid: usize,
    pub(crate) filled: usize,
    /// Whether the source of the bytes has ended, or failed.
    pub(super) is_drained: bool,
}

impl Buffer {
    pub(super) fn is_full(&self) -> bool {
        self.filled == self.bytes.len()
    }

    /// Asks `supply` once for bytes, and tells whether it had an answer. There must be room.
    pub(super) fn fill<E>(
        &mut self,
        supply: &mut impl Supply<E>,
        is_utf8: bool,
    ) -> Result<bool, StreamFault<E>> {
        let count = match supply.supply(&mut self.bytes[self.filled..]) {
            Ok(Some(count)) => count,
            Ok(None) => return Ok(false),
            Err(error) => return Err(StreamFault::Supply(self.base + self.filled, error)),
        };
        self.filled += count;
        self.is_drained = count == 0;
        let fresh = &self.bytes[self.valid..self.filled];
        // Most text is ASCII, which is quicker to check.
        match if is_utf8 && !fresh.is_ascii() { ::core::str::from_utf8(fresh).err() } else { None }
        {
            None => self.valid = self.filled,
            Some(error) => {
                self.valid += error.valid_up_to();
                if error.error_len().is_some() || self.is_drained {
                    return Err(StreamFault::InvalidUtf8(self.base + self.valid));
                }
            }
        }
        Ok(true)
    }

    /// Drops the bytes before the offset `base`, and tells whether the offsets of those to come fit a
    /// `usize`. The room made is at least what was moved, or else reaches past `limit`, so the moving
    /// is linear overall.
    pub(super) fn make_room(&mut self, base: usize, limit: usize) -> bool {
        let dropped = base - self.base;
        self.bytes.copy_within(dropped..self.filled, 0);
        (self.base, self.valid, self.filled) = (base, self.valid - dropped, self.filled - dropped);
        // A short stream is not worth a large buffer.
        let room = (self.bytes.len() * 2).clamp(256, READ_SIZE);
        let size = (self.filled * 2).min(limit).max(self.filled) + room;
        self.bytes.reserve_exact(size.saturating_sub(self.bytes.len()));
        self.bytes.resize(size, 0);
        base.checked_add(size).is_some()
    }
}
