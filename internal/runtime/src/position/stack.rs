//! The mode stack: where each open push returns to, and where the openers are.

use super::chunks::{ChunkedList, Shallow};
use super::modes::Pushes;

/// This bit is set in a mode to return to if its push also added an entry to `openers`.
pub(crate) const OPENS: u16 = 1 << 15;

/// The span of a token that pushed a mode other than `Main`. It is packed, since a lexer may have
/// room for thousands.
#[derive(Clone, Copy)]
pub(super) struct Opener {
    start: [u8; 6],
    length: [u8; 4],
}

/// The mode stack, with room for `CHUNKS * CHUNK_LENGTH` pushes.
#[derive(Clone, Default)]
pub struct Stack<const CHUNKS: usize> {
    /// The mode that each open push left, outermost first.
    pub(crate) returns: ChunkedList<u16, CHUNKS>,
    /// The span of each token that pushed a mode other than `Main`, outermost first.
    pub(super) openers: ChunkedList<Opener, CHUNKS>,
}

impl<const CHUNKS: usize> Pushes for Stack<CHUNKS> {
    #[inline]
    fn push(&mut self, left: u16, opener: Option<(usize, usize)>) {
        self.returns.push(if opener.is_some() { left | OPENS } else { left });
        if let Some((start, end)) = opener {
            let [low @ .., _, _] = (start as u64).to_le_bytes();
            let length = u32::try_from(end - start).unwrap_or(u32::MAX);
            self.openers.push(Opener { start: low, length: length.to_le_bytes() });
        }
    }

    #[inline]
    fn pop(&mut self) -> u16 {
        let last = self.returns.len().saturating_sub(1);
        let left = self.returns.get(last).unwrap_or(0);
        self.returns.truncate(last);
        if left & OPENS != 0 {
            self.openers.truncate(self.openers.len() - 1);
        }
        left & !OPENS
    }

    #[inline]
    fn left_by(&self, index: usize) -> u16 {
        self.returns.get(index).unwrap_or(0) & !OPENS
    }

    #[inline(always)]
    fn opener_count(&self) -> usize {
        self.openers.len()
    }

    #[inline]
    fn opener(&self, index: usize) -> Option<(usize, usize)> {
        let Opener { start: [a, b, c, d, e, f], length } = self.openers.get(index)?;
        let start = u64::from_le_bytes([a, b, c, d, e, f, 0, 0]) as usize;
        Some((start, start + u32::from_le_bytes(length) as usize))
    }
}

impl<const CHUNKS: usize> Shallow for Stack<CHUNKS> {
    #[inline(always)]
    fn is_shallow(&self) -> bool {
        self.returns.is_shallow()
    }

    #[inline]
    fn clone_shallow(&self) -> Self {
        Self { returns: self.returns.clone_shallow(), openers: self.openers.clone_shallow() }
    }
}
