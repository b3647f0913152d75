//! Taking an action that does more than yield a variant or skip.

use super::cursor::Cursor;
use super::grammar::{Grammar, Pending};
use crate::layout::ids::Action;
use crate::position::modes::{Fault, Pushes};

impl<G: Grammar> Cursor<G> {
    /// Makes the changes of mode of `action`, or gives the error that takes the token's place.
    ///
    /// A generated lexer calls this with each action as a constant, and of all that follows only
    /// the steps of that action are left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enter(&mut self, grammar: &G, action: Action) -> Result<(), Fault> {
        let (actions, span) = (grammar.actions(), (self.start, self.end));
        let changed =
            self.modes.change_in_order(actions.changes_of(action), span, actions.max_depth);
        self.pending.note(&actions, action, span, changed.is_ok());
        match action {
            Action::NONE => Err(Fault::Unexpected),
            Action::UNCLOSED => {
                // The error is shown at the text that `..` rules kept, or else at the token that
                // pushed the innermost unclosed mode. If a resumed scan does not know that token,
                // its span lies past the end, and the error stays at the end.
                let innermost = self.modes.pushes.opener_count().wrapping_sub(1);
                if let (0, Some(opener)) =
                    (self.pending.kept_length(), self.modes.pushes.opener(innermost))
                {
                    (self.start, self.end) = (opener.0.min(span.1), opener.1.min(span.1));
                }
                Err(Fault::UnexpectedEnd)
            }
            _ => changed,
        }
    }

    /// How many pushes would be open after `action`, or `None` if it would push too deep.
    #[inline]
    pub(super) fn depth_after(&self, grammar: &G, action: Action) -> Option<u16> {
        let actions = grammar.actions();
        self.modes.depth_after(actions.changes_of(action), actions.max_depth).ok()
    }
}
