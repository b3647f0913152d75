//! The mode stack as it was before a peek.

use super::layout::MOST_SAVED_OPENERS;
use super::stack::{Opener, Stack};
use crate::base::supplied::{SavedList, StackList};

/// It has all the modes, but only the innermost openers. With them all, the deepest stack would be
/// twice in a lexer, and a debug build would overflow its thread's stack in moving that.
#[derive(Clone, Default)]
pub struct SavedStack {
    returns: StackList<u16>,
    /// How many openers lie below those that are saved.
    outer_openers: usize,
    openers: SavedList<Opener>,
}

impl SavedStack {
    #[inline]
    pub fn clone_shallow(&self) -> Self {
        Self { returns: self.returns.clone_short(), openers: self.openers.clone_short(), ..*self }
    }

    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.returns.len()
    }

    #[inline]
    pub fn save(&mut self, stack: &Stack) {
        self.returns.copy_from(&stack.returns);
        self.outer_openers = stack.openers.len().saturating_sub(MOST_SAVED_OPENERS);
        self.openers.truncate(0);
        while let Some(opener) = stack.openers.get(self.outer_openers + self.openers.len()) {
            self.openers.push(opener);
        }
    }

    /// If the peek closed openers that were not saved, the outermost saved one stands in for them.
    #[inline]
    pub fn restore(&self, stack: &mut Stack) {
        stack.returns.copy_from(&self.returns);
        stack.openers.truncate(self.outer_openers);
        while let Some(opener) =
            self.openers.get(stack.openers.len().saturating_sub(self.outer_openers))
        {
            stack.openers.push(opener);
        }
    }
}
