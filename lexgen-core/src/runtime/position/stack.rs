//! The mode stack, packed, since a parser clones its lexer to back up.
//!
//! A push leaves a few small numbers: the mode to return to and, if it *opens* a mode other than
//! `Main`, the span of the opener before it, as a distance and a length. Each takes a half-byte for
//! every three bits. The modes always fit. Where an opener's span does not, it is known only until
//! the next opener comes, and the nearest one around it stands for it afterwards.

use crate::runtime::base::supplied::StackBytes;

/// Flags below the mode.
const OPENS: usize = 1;
const HAS_SPAN: usize = 2;

#[derive(Clone)]
pub(crate) struct Stack {
    bytes: StackBytes,
    /// In half-bytes.
    length: u32,
    /// The most half-bytes that a mode and its flags take.
    mode_size: u8,
    /// How many of the pushes open a mode.
    pub(crate) openers: u16,
    /// The fewest there have been since a stream last took note of them.
    pub(crate) fewest_openers: u16,
    /// The innermost opener that has its place on the stack, and any later one that found none.
    stored: (usize, usize),
    overflow: Option<(usize, usize)>,
}

impl Stack {
    #[inline]
    pub(crate) fn new(bytes: StackBytes, mode_size: u8) -> Self {
        let (stored, overflow) = ((0, 0), None);
        Self { bytes, length: 0, mode_size, openers: 0, fewest_openers: 0, stored, overflow }
    }

    //# if seek
    /// Copies only the part that is in use.
    #[inline]
    pub(crate) fn copy_from(&mut self, other: &Self) {
        let used = other.length.div_ceil(2) as usize;
        self.bytes[..used].copy_from_slice(&other.bytes[..used]);
        (self.length, self.openers) = (other.length, other.openers);
        (self.stored, self.overflow) = (other.stored, other.overflow);
    }

    //# end
    /// The span of the innermost opener.
    #[inline]
    pub(crate) fn unclosed(&self) -> Option<(usize, usize)> {
        (self.openers > 0).then(|| self.overflow.unwrap_or(self.stored))
    }

    /// Leaves room for the modes of `later_pushes`.
    #[inline]
    pub(crate) fn push(&mut self, left: u16, opener: Option<(usize, usize)>, later_pushes: u16) {
        let mut flags = 0;
        if let Some(span) = opener {
            let (distance, length) =
                (span.0.wrapping_sub(self.stored.0), self.stored.1 - self.stored.0);
            let reserved = (later_pushes as usize + 1) * self.mode_size as usize;
            let needed =
                self.length as usize + half_bytes(distance) + half_bytes(length) + reserved;
            (flags, self.overflow) = (OPENS, opener);
            if self.openers == 0 {
                (self.stored, self.overflow) = (span, None);
            } else if needed <= 2 * self.bytes.len() {
                self.push_number(distance);
                self.push_number(length);
                (flags, self.stored, self.overflow) = (OPENS | HAS_SPAN, span, None);
            }
            self.openers += 1;
        }
        self.push_number((left as usize) << 2 | flags);
    }

    /// Returns the mode that the last push left.
    #[inline]
    pub(crate) fn pop(&mut self) -> u16 {
        let entry = self.pop_number();
        if entry & OPENS != 0 {
            (self.openers, self.overflow) = (self.openers - 1, None);
            self.fewest_openers = self.fewest_openers.min(self.openers);
        }
        if entry & HAS_SPAN != 0 {
            let length = self.pop_number();
            let start = self.stored.0.wrapping_sub(self.pop_number());
            self.stored = (start, start + length);
        }
        (entry >> 2) as u16
    }

    /// The lowest bits first. The fourth bit of a half-byte says that more lie below it.
    #[inline]
    fn push_number(&mut self, mut number: usize) {
        let mut more = 0;
        while more == 0 || number > 0 {
            let (byte, half) = (&mut self.bytes[self.length as usize / 2], number as u8 & 7 | more);
            *byte = if self.length & 1 == 0 { half } else { *byte & 0xF | half << 4 };
            (number, more, self.length) = (number >> 3, 8, self.length + 1);
        }
    }

    #[inline]
    fn pop_number(&mut self) -> usize {
        let mut number = 0;
        loop {
            self.length -= 1;
            let half = self.bytes[self.length as usize / 2] >> (self.length % 2 * 4);
            number = number << 3 | half as usize & 7;
            if half & 8 == 0 {
                return number;
            }
        }
    }
}

#[inline]
fn half_bytes(number: usize) -> usize {
    (number | 1).ilog2() as usize / 3 + 1
}
