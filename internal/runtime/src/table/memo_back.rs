//! Moves the failure memo back, after `seek`, `rewind` or `unpeek` has given text back.
//!
//! A DFA cannot be stepped backwards, but knowledge of its outcomes can: a state has the outcome of
//! the state that its next character leads to. So the outcomes of all unbounded states are worked
//! out one character at a time, at a cost in proportion to the text that was given back. To drop
//! the memo instead would cost a scan of all the remaining input each time.

use super::layout::IS_UNBOUNDED;
use super::memo::{KnownRun, Memo, outcome_among};
use super::rows::Tables;
use crate::base::ids::{Action, State};
use crate::base::input::Input;
use crate::base::supplied::UnboundedList;

impl Memo {
    /// Replaces the runs by those that lead to them from the earlier offset `to`.
    #[cold]
    #[inline(never)]
    pub(super) fn move_back(&mut self, tables: &Tables<'_>, input: &mut impl Input, to: usize) {
        //| let tables = &TABLES;
        let filler = KnownRun { state: State(0), action: Action::NONE };
        let mut known = UnboundedList::new(filler);
        for &mut run in self.runs.items() {
            known.try_push(run);
        }
        let (text, mut pos) = (input.rest(to), self.at - to);
        while pos > 0 && !known.is_empty() {
            pos -= 1;
            let is_inside_a_character = tables.utf8 && text[pos] & 0xC0 == 0x80;
            if is_inside_a_character {
                continue;
            }
            let mut earlier = UnboundedList::new(filler);
            for &(state, is_guard) in tables.unbounded {
                let outcome = tables.token_outcome(state, text, pos, known.items());
                //# if guards
                let outcome = if is_guard {
                    tables.guard_outcome(state, text, pos, known.items())
                } else {
                    outcome
                };
                //# end
                if let Some(action) = outcome {
                    earlier.try_push(KnownRun { state, action });
                }
            }
            known = earlier;
        }
        // These may be more runs than the memo has room for, but `insert` steps each one, and
        // there is room for all the states that one character can lead to.
        self.runs.truncate(0);
        for &mut run in known.items() {
            self.insert(tables, input, run, to);
        }
    }
}

impl Tables<'_> {
    /// Gives `Action::NONE` if a token in `state` at `pos` is sure to find no match, here or later.
    /// `later` holds the runs that are known one character on.
    fn token_outcome(
        &self,
        state: State,
        mut text: &[u8],
        pos: usize,
        later: &[KnownRun],
    ) -> Option<Action> {
        let (class, _) = self.read(&mut text, pos)?;
        let outcome = outcome_among(later, self.step(state, class)?)?;
        //# if guards
        if let Some(guard) = self.guard(state) {
            return self.guard_outcome(guard, text, pos, later).filter(|&it| it == Action::NONE);
        }
        //# end
        Some(outcome)
    }
    //# if guards

    /// The action that `guard` selects for the text from `pos`, if that can be told without reading far.
    fn guard_outcome(
        &self,
        mut guard: State,
        mut text: &[u8],
        mut pos: usize,
        later: &[KnownRun],
    ) -> Option<Action> {
        if self.has_flag(guard, IS_UNBOUNDED) {
            let (class, end) = self.read(&mut text, pos)?;
            let Some(next) = self.step(guard, class) else { return Some(Action::NONE) };
            if self.has_flag(next, IS_UNBOUNDED) {
                return outcome_among(later, next);
            }
            (guard, pos) = (next, end);
        }
        self.decide(guard, &mut text, pos, usize::MAX).ok()
    }
    //# end
}
