//! Input that is pushed in, as the supply of a stream.

use super::supply::Supply;
use crate::base::environment::alloc;

/// The input that has been pushed, and that no scan has asked for yet.
#[derive(Default)]
pub struct Pushed {
    bytes: alloc::collections::VecDeque<u8>,
    is_finished: bool,
}

impl Pushed {
    /// Appends `bytes`.
    #[inline]
    #[track_caller]
    pub fn push(&mut self, bytes: &[u8]) {
        ::core::assert!(!self.is_finished, "input cannot be pushed after `finish`");
        self.bytes.extend(bytes);
    }

    /// Ends the input.
    #[inline]
    pub fn finish(&mut self) {
        self.is_finished = true;
    }
}

impl Supply<::core::convert::Infallible> for Pushed {
    fn supply(&mut self, room: &mut [u8]) -> Result<Option<usize>, ::core::convert::Infallible> {
        let first = self.bytes.as_slices().0;
        let count = first.len().min(room.len());
        room[..count].copy_from_slice(&first[..count]);
        self.bytes.drain(..count);
        Ok(if count == 0 && !self.is_finished { None } else { Some(count) })
    }
}
