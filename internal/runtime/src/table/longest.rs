//! The longest match by the table.

use super::contexts::Context;
use super::far_guards::Undecided;
use super::layout::{IS_LAST, IS_UNBOUNDED, LONG_OVERRUN};
use super::memo::{KnownRun, Memo};
use super::rows::Tables;
use crate::base::ids::{Action, State};
use crate::base::input::{Input, char_length};
use crate::base::supplied::GuardList;

impl Tables<'_> {
    #[inline]
    pub fn start_state(&self, input: &mut impl Input, start: usize, mode: u16) -> State {
        //# if contexts
        self.starts[mode as usize * Context::COUNT + self.context(input, start) as usize]
        //# else
        //| self.starts[mode as usize]
        //# end
    }

    /// The action and the end of the token at `start`, or `Action::NONE` and the end of one character.
    #[cold]
    #[inline(never)]
    pub fn longest(
        &self,
        input: &mut impl Input,
        start: usize,
        mode: u16,
        //# if memo
        memo: &mut Memo,
        //# end
    ) -> (Action, usize) {
        let tables = self;
        //| let tables = &TABLES;
        // The longest match so far, and the state that it ended in.
        let (mut action, mut end, mut last) =
            (Action::NONE, start, tables.start_state(input, start, mode));
        let (mut running, mut pos) = (Some(last), start);
        //# if memo
        memo.start_at(tables, input, start);
        let mut copy = None;
        //# end
        //# if far_guards
        let mut waiting = GuardList::new(Undecided { state: last, end, guard: last });
        //# end
        loop {
            let class = tables.read(input, pos).map(|(class, end)| {
                pos = end;
                class
            });
            running = running.and_then(|state| tables.step(state, class?));
            //# if memo
            let may_join = running.is_some_and(|state| tables.has_flag(state, IS_UNBOUNDED));
            //# if far_guards
            let may_join = may_join || !waiting.is_empty();
            //# end
            if may_join && !memo.is_empty() {
                let is_near = pos <= start + LONG_OVERRUN;
                let known =
                    if is_near { &mut *memo } else { copy.get_or_insert_with(|| memo.clone()) };
                known.move_to(tables, input, pos);
                running = running.filter(|&state| known.outcome(state, pos).is_none());
            }
            //# end
            //# if far_guards
            let known = copy.as_mut().unwrap_or(memo);
            if let Some((found, outcome)) =
                tables.step_guards(&mut waiting, input, (class, pos), known)
            {
                (action, end, last) = (outcome, found.end, found.state);
            }
            //# end
            if let Some(state) = running {
                let mut here = tables.action(state);
                //# if guards
                match tables.guard(state) {
                    None => {}
                    //# if far_guards
                    Some(guard)
                        if tables.has_flag(guard, IS_UNBOUNDED)
                            && waiting.try_push(Undecided { state, end: pos, guard }) => {}
                    //# end
                    Some(guard) => here = tables.decide_now(guard, input, pos),
                }
                //# end
                if here != Action::NONE {
                    (action, end, last) = (here, pos, state);
                    //# if far_guards
                    waiting.truncate(0);
                    //# end
                    //# if merge_errors
                    if input.follows_error() && tables.ends_error(state) {
                        break;
                    }
                    //# end
                }
                if !tables.has_flag(state, IS_LAST) {
                    continue;
                }
            }
            //# if far_guards
            if !waiting.is_empty() {
                running = None;
                continue;
            }
            //# end
            break;
        }

        //# if memo
        if pos > end + LONG_OVERRUN {
            //# if guards
            let action = if tables.guard(last).is_some() { action } else { Action::NONE };
            //# end
            memo.insert(tables, input, KnownRun { state: last, action }, end);
        }
        //# end
        //# if keywords
        action = tables.keywords.resolve(action, input.rest(start), 0, end - start);
        //# end
        //# if twins
        let with_twins = tables.keywords.find_with_twins(input, start, mode);
        (action, end) = with_twins.filter(|found| found.1 >= end).unwrap_or((action, end));
        //# end
        if action == Action::NONE {
            end += char_length(input.rest(start)[0], tables.utf8);
        }
        //# if memo
        memo.move_to(tables, input, end);
        //# end
        (action, end)
    }
}
