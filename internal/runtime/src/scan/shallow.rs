//! Cloning a cursor without paying for all the room that its mode stack has.

use super::cursor::Cursor;
use super::grammar::Grammar;
use crate::position::chunks::Shallow;
use crate::position::modes::Modes;

impl<G: Grammar<Pushes: Shallow, Checkpoint: Shallow>> Shallow for Cursor<G> {
    #[inline(always)]
    fn is_shallow(&self) -> bool {
        self.modes.pushes.is_shallow() && self.checkpoint.is_shallow()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone_shallow(&self) -> Self {
        Self {
            modes: Modes { pushes: self.modes.pushes.clone_shallow(), ..self.modes },
            fallback: self.fallback.clone(),
            pending: self.pending.clone(),
            checkpoint: self.checkpoint.clone_shallow(),
            lines: self.lines.clone(),
            ..*self
        }
    }
}
