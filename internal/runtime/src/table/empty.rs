//! The guard of a mode's `""` rules, which reads from where a token would start.

use super::contexts::Context;
use super::layout::{IS_LAST, IS_UNBOUNDED, LONG_OVERRUN};
use super::memo::{KnownRun, Memo};
use super::rows::Tables;
use crate::base::ids::{Action, State};
use crate::base::input::Input;

impl Tables<'_> {
    /// These starts follow those of all modes.
    #[inline]
    pub fn start_of_empty_rules(&self, input: &mut impl Input, start: usize, mode: u16) -> State {
        //# if contexts
        let modes = self.starts.len() / Context::COUNT / 2;
        //# else
        //| let modes = self.starts.len() / 2;
        //# end
        self.start_state(input, start, modes as u16 + mode)
    }

    /// Where the list of the empty rules that beat every other begins, or `Action::NONE`.
    pub fn empty_rules(
        &self,
        input: &mut impl Input,
        start: usize,
        mode: u16,
        //# if memo
        memo: &mut Memo,
        //# end
    ) -> Action {
        let first = self.start_of_empty_rules(input, start, mode);
        //# if guards
        let Some(mut guard) = self.guard(first) else { return self.action(first) };
        //# if memo
        memo.start_at(self, input, start);
        let (mut known, mut pos) = (None, start);
        let action = loop {
            let next = if self.has_flag(guard, IS_LAST) { None } else { self.read(input, pos) };
            let Some((class, end)) = next else { break self.action(guard) };
            pos = end;
            let Some(next) = self.step(guard, class) else { break Action::NONE };
            guard = next;
            if self.has_flag(guard, IS_UNBOUNDED) && !memo.is_empty() {
                let known = known.get_or_insert_with(|| memo.clone());
                known.move_to(self, input, pos);
                if let Some(action) = known.outcome(guard, pos) {
                    break action;
                }
            }
        };
        if pos > start + LONG_OVERRUN {
            memo.insert(self, input, KnownRun { state: first, action }, start);
        }
        action
        //# else
        //| self.decide_now(guard, input, start)
        //# end
        //# else
        //| self.action(first)
        //# end
    }
}
