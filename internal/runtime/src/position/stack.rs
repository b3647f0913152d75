//! The mode stack: where each open push returns to, and where the pushes were made.

use crate::base::supplied::StackList;

/// Is set in a mode to return to if its push is an opener.
const OPENS: u16 = 1 << 15;

/// The span of an *opener*: a token that pushed a mode other than `Main`, and so must be closed
/// before the input ends. The span is packed, since a lexer has room for thousands.
#[derive(Clone, Copy)]
pub struct Opener {
    start: [u8; 6],
    length: [u8; 4],
}

impl Opener {
    #[inline]
    fn new((start, end): (usize, usize)) -> Self {
        let [low @ .., _, _] = (start as u64).to_le_bytes();
        Self { start: low, length: u32::try_from(end - start).unwrap_or(u32::MAX).to_le_bytes() }
    }

    #[inline]
    pub fn span(self) -> (usize, usize) {
        let [a, b, c, d, e, f] = self.start;
        let start = u64::from_le_bytes([a, b, c, d, e, f, 0, 0]) as usize;
        (start, start + u32::from_le_bytes(self.length) as usize)
    }
}

#[derive(Clone, Default)]
pub struct Stack {
    /// The mode that each open push left, outermost first.
    pub returns: StackList<u16>,
    /// The pushes that are openers, outermost first.
    pub openers: StackList<Opener>,
    /// The fewest openers that there have been since a stream last noted their lines.
    pub fewest_openers: usize,
}

impl Stack {
    #[inline]
    pub fn clone_shallow(&self) -> Self {
        Self { returns: self.returns.clone_short(), openers: self.openers.clone_short(), ..*self }
    }

    /// The span of the innermost opener.
    #[inline]
    pub fn unclosed(&self) -> Option<(usize, usize)> {
        Some(self.openers.get(self.openers.len().checked_sub(1)?)?.span())
    }

    #[inline]
    pub fn push(&mut self, left: u16, opener: Option<(usize, usize)>) {
        self.returns.push(if opener.is_some() { left | OPENS } else { left });
        if let Some(span) = opener {
            self.openers.push(Opener::new(span));
        }
    }

    /// Returns the mode that the last push left, if any push is open.
    #[inline]
    pub fn pop(&mut self) -> Option<u16> {
        let last = self.returns.len().checked_sub(1)?;
        let left = self.returns.get(last)?;
        self.returns.truncate(last);
        if left & OPENS != 0 {
            self.openers.truncate(self.openers.len() - 1);
            self.fewest_openers = self.fewest_openers.min(self.openers.len());
        }
        Some(left & !OPENS)
    }
}
