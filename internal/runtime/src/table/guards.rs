//! A guard reads the text after a match, and tells by which rule it matches, if any.

use super::layout::{GUARD_LABEL, IS_LAST};
use super::rows::Tables;
use crate::layout::ids::{Action, State};
use crate::base::bytes::Input;

impl Tables<'_> {
    #[inline(always)]
    pub fn guard(&self, state: State) -> Option<State> {
        self.slot(state, GUARD_LABEL).map(State)
    }

    /// The action that `guard`, a lookahead automaton, selects for the text from `pos`. It is an
    /// `Err` if the guard met the end of the input or `limit`, and so holds only if the input ends
    /// there.
    #[inline]
    pub fn decide(
        &self,
        mut guard: State,
        input: &mut impl Input,
        mut pos: usize,
        limit: usize,
    ) -> Result<Action, Action> {
        while !self.has_flag(guard, IS_LAST) {
            let (class, end) =
                self.read(input, pos).filter(|_| pos < limit).ok_or(self.action(guard))?;
            let Some(next) = self.step(guard, class) else { return Ok(Action::NONE) };
            (guard, pos) = (next, end);
        }
        Ok(self.action(guard))
    }

    /// As `decide`, where `input` is all that there is.
    #[inline]
    pub fn decide_now(&self, guard: State, input: &mut impl Input, pos: usize) -> Action {
        let (Ok(action) | Err(action)) = self.decide(guard, input, pos, usize::MAX);
        action
    }
}
