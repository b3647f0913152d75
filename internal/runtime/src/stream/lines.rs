//! Lines and columns in a stream, whose earlier text is gone.

use super::buffer::Buffer;
use crate::base::bytes::Encoding;
use crate::base::environment::alloc;
use crate::position::lines::Lines;
use crate::position::modes::Pushes;

/// What is needed to find the line of any token that a stream may still report.
pub(crate) struct StreamLines {
    /// The place of the first byte of text that the buffer holds.
    first: Lines,
    /// The last place that was asked for, from which the next count starts.
    last: ::core::cell::Cell<Lines>,
    /// The place of each token before `first` that pushed a mode, at its index on the mode stack.
    /// The input may end inside that mode, long after the token's text is gone.
    openers: alloc::vec::Vec<Lines>,
}

impl StreamLines {
    /// For a stream whose text begins at the offset `start`.
    pub(crate) fn new(start: usize) -> Self {
        let first = Lines::first(start);
        Self { first, last: ::core::cell::Cell::new(first), openers: alloc::vec::Vec::new() }
    }

    /// The line and column of `offset`, which is in the buffer or else starts one of `openers`.
    pub(super) fn locate(&self, buffer: &Buffer, encoding: Encoding, offset: usize) -> Lines {
        if offset < self.first.pos {
            return *self.openers.iter().rfind(|it| it.pos == offset).unwrap_or(&self.first);
        }
        let (text, base) = (&buffer.bytes[..buffer.valid], buffer.base);
        let from = if self.last.get().pos <= offset { self.last.get() } else { self.first };
        if offset == base + text.len() && offset > from.pos {
            // A `\r` at the very end may yet get its `\n`, so the count is kept only up to it.
            self.last.set(from.count_to(text, base, offset - 1, encoding));
            return self.last.get().count_to(text, base, offset, encoding);
        }
        self.last.set(from.count_to(text, base, offset, encoding));
        self.last.get()
    }

    /// Counts the text before the offset `base`, which the buffer is about to drop.
    pub(super) fn leave_behind(
        &mut self,
        (buffer, encoding): (&Buffer, Encoding),
        base: usize,
        pushes: &impl Pushes,
    ) {
        if base <= self.first.pos {
            return;
        }
        self.openers.resize(pushes.opener_count(), self.first);
        for index in 0..self.openers.len() {
            match pushes.opener(index) {
                Some((start, _)) if (self.first.pos..base).contains(&start) => {
                    self.openers[index] = self.locate(buffer, encoding, start);
                }
                _ => {}
            }
        }
        // The last place stays if it is still in the buffer, or the next count would repeat its work.
        let last = self.last.get();
        self.first = self.locate(buffer, encoding, base);
        self.last.set(if last.pos > base { last } else { self.first });
    }
}
