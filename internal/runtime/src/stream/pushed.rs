//! Input that has been pushed, and that no scan has asked for yet.

use super::supply::{StreamFault, Supply};
use crate::base::supplied::alloc;

#[derive(Default)]
pub struct Pushed {
    bytes: alloc::collections::VecDeque<u8>,
    is_finished: bool,
}

impl Pushed {
    #[inline]
    #[track_caller]
    pub fn push(&mut self, bytes: &[u8]) {
        ::core::assert!(!self.is_finished, "input cannot be pushed after `finish`");
        self.bytes.extend(bytes);
    }

    #[inline]
    pub fn finish(&mut self) {
        self.is_finished = true;
    }
}

impl Supply for Pushed {
    fn supply(&mut self, buffer: &mut [u8], _: usize) -> Result<usize, StreamFault> {
        let first = self.bytes.as_slices().0;
        let count = first.len().min(buffer.len());
        buffer[..count].copy_from_slice(&first[..count]);
        self.bytes.drain(..count);
        if count == 0 && !self.is_finished { Err(StreamFault::Starved) } else { Ok(count) }
    }
}
