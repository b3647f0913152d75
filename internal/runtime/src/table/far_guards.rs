//! Guards that can read any distance go in step with the token, so that no text is read twice.

use super::layout::IS_UNBOUNDED;
use super::memo::Memo;
use super::rows::Tables;
use crate::base::ids::{Action, Class, State};
use crate::base::input::Input;
use crate::base::supplied::GuardList;

/// The token reached `state` at `end`, and its guard has since reached `guard`.
#[derive(Clone, Copy)]
pub struct Undecided {
    pub state: State,
    pub end: usize,
    pub guard: State,
}

impl Tables<'_> {
    /// Gives each of `waiting`, which ascend by length, the class before `pos` or the end of the input.
    /// Returns the longest that turns out to match, and drops the shorter ones.
    pub fn step_guards(
        &self,
        waiting: &mut GuardList<Undecided>,
        input: &mut impl Input,
        (class, pos): (Option<Class>, usize),
        known: &mut Memo,
    ) -> Option<(Undecided, Action)> {
        let (items, mut kept, mut longest) = (waiting.items(), 0, None);
        for index in 0..items.len() {
            let item = items[index];
            let action = match class.map(|class| self.step(item.guard, class)) {
                None => self.action(item.guard),
                Some(None) => Action::NONE,
                Some(Some(guard)) if !self.has_flag(guard, IS_UNBOUNDED) => {
                    self.decide_now(guard, input, pos)
                }
                Some(Some(guard)) => {
                    known.outcome(guard, pos).unwrap_or_else(|| {
                        // Of two matches whose guards have met, only the longer can count.
                        if let Some(same) = items[..kept].iter().position(|it| it.guard == guard) {
                            items.copy_within(same + 1..kept, same);
                            kept -= 1;
                        }
                        items[kept] = Undecided { guard, ..item };
                        kept += 1;
                        Action::NONE
                    })
                }
            };
            if action != Action::NONE {
                (longest, kept) = (Some((item, action)), 0);
            }
        }
        waiting.truncate(kept);
        longest
    }
}
