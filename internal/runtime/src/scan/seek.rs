//! Moving a cursor other than by scanning.
//!
//! The failure memo (`table/memo.rs`) stays through all of this: what it knows of the text ahead is
//! true from anywhere.

use super::cursor::Cursor;
use super::grammar::Grammar;

/// What a cursor was before a peek. `Saved` holds its mode stack, and `P` what earlier matches had
/// left for the next token.
#[derive(Clone, Default)]
pub struct Checkpoint<Saved, P> {
    pub(super) next: usize,
    pub(super) finished: bool,
    pub(super) mode: u16,
    pub(super) depth: u16,
    /// The lexer saves and restores this itself, if there are modes.
    pub pushes: Saved,
    pub(super) pending: P,
    /// Whether the peeked item was queued, so that nothing was scanned for it.
    pub was_queued: bool,
}

impl<G, Saved, P: Clone + Default> Cursor<G>
where
    G: Grammar<Pending = P, Checkpoint = Checkpoint<Saved, P>>,
{
    /// Makes the next scan start at `offset`.
    #[inline]
    pub fn seek(&mut self, offset: usize) {
        self.set(offset, offset);
        (self.finished, self.pending) = (false, P::default());
    }

    /// Saves the cursor's place in its checkpoint, for `restore` to go back to.
    #[inline]
    pub fn save(&mut self) {
        let saved = &mut self.checkpoint;
        (saved.next, saved.finished) = (self.next, self.finished);
        (saved.mode, saved.depth) = (self.modes.current, self.modes.depth);
        saved.pending.clone_from(&self.pending);
    }

    /// Goes back to the checkpoint.
    #[inline]
    pub fn restore(&mut self) {
        let saved = &self.checkpoint;
        (self.next, self.finished) = (saved.next, saved.finished);
        (self.modes.current, self.modes.depth) = (saved.mode, saved.depth);
        self.pending.clone_from(&saved.pending);
    }
}
