//! Lines and columns, counted only when asked for, and from the last answer.

use crate::base::bytes::Encoding;
use crate::layout::unit::Unit;

/// An offset, with its line and its column.
#[derive(Clone, Copy)]
pub struct Lines {
    /// The offset.
    pub pos: usize,
    /// The line, counted from 1.
    pub line: usize,
    /// The column, counted from 1, in the unit that the input's `Encoding` names.
    pub column: usize,
}

impl Lines {
    /// By how many bytes `pos` may lag behind the position of a lexer that is cloned.
    pub const LONGEST_LAG: usize = 1024;

    /// The beginning of a text, which is at `pos`.
    #[inline(always)]
    pub fn first(pos: usize) -> Self {
        Self { pos, line: 1, column: 1 }
    }

    /// Moves to the offset `to`, forward or back. `bytes` is the input from the offset `base`.
    #[inline]
    pub fn count_to(self, bytes: &[u8], base: usize, to: usize, encoding: Encoding) -> Self {
        let (low, high) = (self.pos.min(to) - base, self.pos.max(to) - base);
        let width = |text: &[u8]| match encoding.columns {
            Unit::Bytes => text.len(),
            Unit::Chars => count(text, |byte| byte as i8 >= -0x40),
            Unit::Utf16 => {
                count(text, |byte| byte as i8 >= -0x40) + count(text, |byte| byte >= 0xF0)
            }
        };
        // In `\r\n`, the `\n` ends the line.
        let ends_line = |&at: &usize| {
            bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
        };
        let (between, forward) = (&bytes[low..high], to >= self.pos);
        let breaks = match between.contains(&b'\r') {
            true => (low..high).filter(ends_line).count(),
            false => count(between, |byte| byte == b'\n'),
        };
        let line_start =
            || (0..to - base).rfind(ends_line).map_or(encoding.first_offset(bytes), |at| at + 1);
        let column = match (breaks, forward) {
            (0, true) => self.column + width(between),
            (0, false) => self.column - width(between),
            _ => 1 + width(&bytes[line_start()..to - base]),
        };
        let line = if forward { self.line + breaks } else { self.line - breaks };
        Self { pos: to, line, column }
    }
}

/// How many of `bytes` are `wanted`. Each chunk is summed in a `u8`, which makes far better vector
/// code than a `usize` does.
#[inline]
fn count(bytes: &[u8], wanted: impl Fn(u8) -> bool) -> usize {
    let sum = |chunk: &[u8]| chunk.iter().map(|&byte| wanted(byte) as u8).sum::<u8>() as usize;
    bytes.chunks(128).map(sum).sum()
}
