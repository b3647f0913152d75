//! A sliding window over input that comes in pieces.
//!
//! The scanner asks for bytes by their offset, and the window reads until it has them. So no
//! scan is ever suspended or repeated, however the reads are cut. Only pushed input can leave a
//! scan starved.

use super::supply::{StreamFault, Supply};
use super::watch::Watch;
use crate::base::input::{Input, byte_at};
use crate::base::supplied::alloc;
use crate::position::lines::Lines;

/// How many bytes may be examined for one token, unless the user says otherwise.
pub const DEFAULT_LIMIT: usize = 64 << 20;

const READ_SIZE: usize = 64 << 10;

/// Anchors look back by one character, and the limit may cut one short.
pub(super) const LONGEST_CHAR: usize = 4;

pub struct Window<S> {
    pub supply: S,
    pub(super) limit: usize,
    pub(super) utf8: bool,
    /// The input from the offset `base`: `valid` bytes to scan, then up to `filled` the start
    /// of a character, then room.
    pub(super) buffer: alloc::vec::Vec<u8>,
    pub(super) base: usize,
    pub(super) valid: usize,
    pub(super) filled: usize,
    /// How much of the buffer the generated code may see, and below what end its answer counts.
    pub(super) visible: usize,
    pub(super) settled: usize,
    /// Where the item under way starts. The limit counts from there, and the buffer keeps it.
    pub(super) token_start: usize,
    pub(super) lines: ::core::cell::Cell<Lines>,
    /// Whether the supply has nothing more to give, and if that is a fault, which.
    pub(super) drained: bool,
    pub(super) fault: Option<StreamFault>,
    /// Whether a scan asked for a byte that the fault withholds.
    pub(super) met_fault: bool,
    //# if feed
    /// Whether a scan asked for a byte that has not been pushed yet.
    pub(super) starved: bool,
    pub(super) watch: Option<Watch>,
    //# end
    //# if merge_errors
    /// Whether an error is held until the scan under way tells where it ends.
    pub(super) follows_error: bool,
    //# end
    //# if kept
    /// Text that is known to be UTF-8, and its offset.
    pub(super) checked: (alloc::string::String, usize),
    //# end
    /// Where each opener of a mode is, which the window may have left behind by the end.
    pub(super) openers: alloc::vec::Vec<Lines>,
}

impl<S: Supply> Window<S> {
    pub fn new(supply: S, utf8: bool) -> Self {
        Self {
            supply,
            limit: DEFAULT_LIMIT,
            utf8,
            buffer: alloc::vec::Vec::new(),
            base: 0,
            valid: 0,
            filled: 0,
            visible: 0,
            settled: 0,
            token_start: 0,
            lines: ::core::cell::Cell::new(Lines::START),
            drained: false,
            fault: None,
            met_fault: false,
            //# if feed
            starved: false,
            watch: None,
            //# end
            //# if merge_errors
            follows_error: false,
            //# end
            //# if kept
            checked: Default::default(),
            //# end
            openers: alloc::vec::Vec::new(),
        }
    }

    pub fn set_limit(&mut self, limit: usize) {
        (self.limit, self.visible, self.settled) = (limit, 0, 0);
    }

    #[cold]
    fn read_until(&mut self, pos: usize) -> Option<u8> {
        if pos.saturating_sub(self.token_start) >= self.limit {
            if !self.met_fault {
                let (start, end) = (self.token_start, self.token_start + self.limit);
                self.fault = Some(StreamFault::TooLarge { start, end });
            }
            self.met_fault = true;
            return None;
        }
        while pos - self.base >= self.valid {
            if self.drained {
                self.met_fault |= self.fault.is_some();
                return None;
            }
            self.fault = self.read().err();
            //# if feed
            if self.fault.take_if(|it| ::core::matches!(it, StreamFault::Starved)).is_some() {
                self.starved = true;
                return None;
            }
            //# end
            self.drained |= self.fault.is_some();
        }
        Some(self.buffer[pos - self.base])
    }

    fn read(&mut self) -> Result<(), StreamFault> {
        if self.filled == self.buffer.len() {
            self.make_room()?;
        }
        let count = self.supply.supply(&mut self.buffer[self.filled..], self.base + self.filled)?;
        self.filled += count;
        self.drained = count == 0;
        let fresh = &self.buffer[self.valid..self.filled];
        match if self.utf8 { ::core::str::from_utf8(fresh).err() } else { None } {
            None => self.valid = self.filled,
            Some(error) => {
                self.valid += error.valid_up_to();
                if error.error_len().is_some() || self.drained {
                    return Err(StreamFault::InvalidUtf8 { offset: self.base + self.valid });
                }
            }
        }
        Ok(())
    }

    /// Drops what lies before the token. The room made is at least what was moved, or reaches
    /// past the limit, so the moving is linear overall.
    fn make_room(&mut self) -> Result<(), StreamFault> {
        let dropped = (self.token_start - self.base).saturating_sub(LONGEST_CHAR);
        if self.base + dropped > self.lines.get().pos {
            self.count_to(self.base + dropped);
        }
        self.buffer.copy_within(dropped..self.filled, 0);
        self.base += dropped;
        self.valid -= dropped;
        self.filled -= dropped;
        // A short stream is not worth a large buffer.
        let room = (self.buffer.len() * 2).clamp(256, READ_SIZE);
        let size = (self.filled * 2).min(self.limit).max(self.filled) + room;
        if self.base.checked_add(size).is_none() {
            return Err(StreamFault::TooLarge { start: self.token_start, end: self.token_start });
        }
        self.buffer.reserve_exact(size.saturating_sub(self.buffer.len()));
        self.buffer.resize(size, 0);
        Ok(())
    }
}

impl<S: Supply> Input for Window<S> {
    #[inline(always)]
    fn byte(&mut self, pos: usize) -> Option<u8> {
        match byte_at(&self.buffer[..self.valid], pos - self.base) {
            Some(byte) if pos.saturating_sub(self.token_start) < self.limit => Some(byte),
            _ => self.read_until(pos),
        }
    }

    #[inline]
    fn rest(&self, start: usize) -> &[u8] {
        &self.buffer[start - self.base..self.valid]
    }
    //# if merge_errors

    #[inline]
    fn follows_error(&self) -> bool {
        self.follows_error
    }
    //# end
}
