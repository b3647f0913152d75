//! The lexical errors that a parser has passed, as it goes back and forth between checkpoints.
//!
//! An error need not be `Clone`, so a checkpoint cannot hold a copy of the list. Instead, all errors
//! that were ever met form a tree, in which each follows the one that was last when it came. The
//! list is one path from the root, and a checkpoint names the end of another.

use crate::base::environment::alloc;

/// An error with its span.
type Located<E> = (E, ::core::ops::Range<usize>);

/// Names a list of errors by its last one, which is an index into `ErrorLog::nodes`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ErrorMark(Option<usize>);

struct ErrorNode<E> {
    previous: ErrorMark,
    /// How many tokens the parser had taken when the error came. The span cannot tell that, since
    /// an unclosed mode is reported at the token that opened it.
    tokens_before: usize,
    /// The error, unless it is in the current list.
    set_aside: Option<Located<E>>,
}

/// A list of errors, which can be brought back to what it was at any earlier time.
pub struct ErrorLog<E> {
    /// The current list.
    pub errors: alloc::vec::Vec<Located<E>>,
    /// The index into `nodes` of each of `errors`.
    path: alloc::vec::Vec<usize>,
    nodes: alloc::vec::Vec<ErrorNode<E>>,
}

impl<E> Default for ErrorLog<E> {
    #[inline]
    fn default() -> Self {
        Self { errors: Default::default(), path: Default::default(), nodes: Default::default() }
    }
}

impl<E> ErrorLog<E> {
    /// Appends an error to the list. It comes after `tokens_before` tokens.
    #[cold]
    pub fn push(&mut self, error: E, span: ::core::ops::Range<usize>, tokens_before: usize) {
        let previous = self.mark(self.path.len());
        self.nodes.push(ErrorNode { previous, tokens_before, set_aside: None });
        self.path.push(self.nodes.len() - 1);
        self.errors.push((error, span));
    }

    /// Returns how many tokens come before the last error of the list, if there is one.
    pub fn tokens_before_last(&self) -> Option<usize> {
        self.path.last().map(|&index| self.nodes[index].tokens_before)
    }

    /// Names the list of the first `count` errors.
    pub fn mark(&self, count: usize) -> ErrorMark {
        ErrorMark(self.path[..count].last().copied())
    }

    /// Makes the list the one that `mark` names.
    pub fn go_to(&mut self, mark: ErrorMark) {
        let (mut shared, mut wanted) = (mark, alloc::vec::Vec::new());
        while let ErrorMark(Some(index)) = shared {
            let Some(error) = self.nodes[index].set_aside.take() else { break };
            wanted.push((index, error));
            shared = self.nodes[index].previous;
        }
        while self.mark(self.path.len()) != shared {
            let Some(index) = self.path.pop() else { break };
            self.nodes[index].set_aside = self.errors.pop();
        }
        for (index, error) in wanted.into_iter().rev() {
            self.path.push(index);
            self.errors.push(error);
        }
    }
}
