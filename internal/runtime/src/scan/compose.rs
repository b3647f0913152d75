//! Items that are made of several matches: kept text, and errors in a row.
//!
//! All that is under way is in the cursor, so a scan may fail for want of input and be tried again.

use super::actions::Actions;
use super::cursor::Cursor;
use crate::base::ids::{Action, Kind};
use crate::position::change::Change;

impl Cursor {
    /// Moves on as `advance` does, but to the span of a whole item.
    #[inline(always)]
    pub fn compose<E>(
        &mut self,
        actions: &Actions<'_>,
        mut advance: impl FnMut(&mut Self) -> Result<Action, E>,
    ) -> Result<Action, E> {
        loop {
            let from = self.next;
            let action = advance(self)?;
            //# if merge_errors
            if let Some(error) = self.carry.error {
                if self.absorb(actions, action, error, from) {
                    continue;
                }
                // The match that ends the error is given back, since the mode may change before it.
                (self.start, self.end, self.next, self.finished) = (error.0, error.1, from, false);
                self.carry.error = None;
                return Ok(Action::NONE);
            }
            //# end
            //# if kept
            let action = self.join_kept(action, from);
            //# end
            //# if merge_errors
            if action == Action::NONE && actions.merges_errors {
                self.carry.error = Some((self.start, self.end));
                continue;
            }
            //# end
            return Ok(action);
        }
    }
    //# if kept

    /// Adds any kept text to the match that was scanned from `from`.
    #[inline(always)]
    fn join_kept(&mut self, action: Action, from: usize) -> Action {
        self.carry.match_start = self.start;
        // Blanks are skipped before a match, and drop the text as any skipped match does.
        let follows = from == if self.finished { self.next } else { self.start };
        let Some(start) = self.carry.kept.take().filter(|_| follows) else { return action };
        (self.start, self.end) = (start, self.next);
        if action == Action::END { Action::UNCLOSED } else { action }
    }
    //# end
    //# if merge_errors

    /// Takes the match that was scanned from `from`, if `error` can go on through it.
    fn absorb(
        &mut self,
        actions: &Actions<'_>,
        action: Action,
        error: (usize, usize),
        from: usize,
    ) -> bool {
        let span = (self.start, self.end);
        if self.finished || span.0 != from {
            return false;
        }
        if action == Action::NONE {
            self.carry.error = Some((error.0, span.1));
            //# if kept
            self.carry.kept = None;
            //# end
            return true;
        }
        // It must give no item, and drop no text.
        let mut is_lossless = span.1 == error.1;
        //# if kept
        is_lossless |= actions.kind(action) == Kind::KEPT;
        //# end
        //# if mode_changes
        // A push without room is an error of its own, and must not count as made before it is yielded.
        let change = actions.changes.get(action.0 as usize);
        is_lossless &= self.modes.room > 0 || !::core::matches!(change, Some(Change::Push(_)));
        //# end
        self.start = error.1;
        let is_taken = is_lossless
            && actions.is_silent[action.0 as usize]
            && self.enter(actions, action).is_ok();
        self.start = span.0;
        is_taken
    }
    //# end
}
