//! The mode stack as it was before a peek.

use super::chunks::{ChunkedList, Shallow};
use super::stack::{Opener, Stack};
use crate::layout::stack::MOST_SAVED_OPENERS;

/// A copy of a [`Stack`] with all its modes, but only `OPENER_CHUNKS` chunks of the innermost
/// openers, which are the spans of the tokens that pushed a mode.
///
/// With all the openers, the deepest stack would be twice in a lexer, and a debug build would
/// overflow its thread's stack in moving that.
#[derive(Clone, Default)]
pub struct SavedStack<const CHUNKS: usize, const OPENER_CHUNKS: usize> {
    returns: ChunkedList<u16, CHUNKS>,
    /// How many of the stack's outermost `openers` are left out of this copy.
    outer_openers: usize,
    openers: ChunkedList<Opener, OPENER_CHUNKS>,
}

impl<const CHUNKS: usize, const OPENER_CHUNKS: usize> SavedStack<CHUNKS, OPENER_CHUNKS> {
    /// Copies `stack`.
    #[inline]
    pub fn save(&mut self, stack: &Stack<CHUNKS>) {
        self.returns.copy_from(&stack.returns);
        self.outer_openers = stack.openers.len().saturating_sub(MOST_SAVED_OPENERS);
        self.openers.truncate(0);
        while let Some(opener) = stack.openers.get(self.outer_openers + self.openers.len()) {
            self.openers.push(opener);
        }
    }

    /// Brings `stack` back to the copy. If the peek popped modes whose pushing tokens were not
    /// saved, the span of the outermost saved token stands in for theirs.
    #[inline]
    pub fn restore(&self, stack: &mut Stack<CHUNKS>) {
        stack.returns.copy_from(&self.returns);
        stack.openers.truncate(self.outer_openers);
        while let Some(opener) =
            self.openers.get(stack.openers.len().saturating_sub(self.outer_openers))
        {
            stack.openers.push(opener);
        }
    }
}

impl<const CHUNKS: usize, const OPENER_CHUNKS: usize> Shallow
    for SavedStack<CHUNKS, OPENER_CHUNKS>
{
    #[inline(always)]
    fn is_shallow(&self) -> bool {
        self.returns.is_shallow()
    }

    #[inline]
    fn clone_shallow(&self) -> Self {
        Self {
            returns: self.returns.clone_shallow(),
            openers: self.openers.clone_shallow(),
            ..*self
        }
    }
}
