//! Guards that can read any distance go in step with the token, so that no text is read twice.

use super::list::List;
use super::optional::{Candidate, FailureMemo, WaitingGuards};
use super::rows::Table;
use crate::layout::ids::Action;
use crate::layout::table::{Class, IS_LAST, State};

/// A possible match, and the state that its guard, the automaton for its lookahead, has reached
/// since the match's end.
#[derive(Clone, Copy)]
pub struct Undecided {
    candidate: Candidate,
    guard: State,
}

/// The possible matches of a scan that wait for their lookahead, from the shortest to the longest.
/// No two have their lookahead automata in the same state, which bounds their number.
pub struct Waiting<L>(L);

impl<L: List<Undecided>> Default for Waiting<L> {
    #[inline]
    fn default() -> Self {
        let candidate = Candidate { state: State(0), end: 0, action: Action::NONE };
        Self(L::new(Undecided { candidate, guard: State(0) }))
    }
}

impl<L: List<Undecided>> WaitingGuards for Waiting<L> {
    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn try_add(&mut self, candidate: Candidate, guard: State) -> bool {
        let kept = without_guard(self.0.items_mut(), guard);
        self.0.truncate(kept);
        self.0.try_push(Undecided { candidate, guard })
    }

    fn step_all(
        &mut self,
        table: &impl Table,
        (class, pos): (Option<Class>, usize),
        memo: &impl FailureMemo,
    ) -> Option<Candidate> {
        let (items, mut kept, mut longest) = (self.0.items_mut(), 0, None);
        for index in 0..items.len() {
            let Undecided { candidate, guard } = items[index];
            let action = match class.map(|class| table.step(guard, class)) {
                None => table.action(guard),
                Some(None) => Action::NONE,
                Some(Some(guard)) if table.has_flag(guard, IS_LAST) => table.action(guard),
                Some(Some(guard)) => memo.outcome(guard, pos).unwrap_or_else(|| {
                    kept = without_guard(&mut items[..kept], guard) + 1;
                    items[kept - 1] = Undecided { candidate, guard };
                    Action::NONE
                }),
            };
            if action != Action::NONE {
                (longest, kept) = (Some(Candidate { action, ..candidate }), 0);
            }
        }
        self.0.truncate(kept);
        longest
    }

    #[inline(always)]
    fn clear(&mut self) {
        self.0.truncate(0);
    }
}

/// Removes the item whose lookahead automaton is in the state `guard`, and returns how many are
/// left. Two in the same state decide alike, so only the longer of their matches can count.
fn without_guard(items: &mut [Undecided], guard: State) -> usize {
    let Some(same) = items.iter().position(|it| it.guard == guard) else { return items.len() };
    items.copy_within(same + 1.., same);
    items.len() - 1
}
