//! Tells when a scan that ran out of input is worth another try.
//!
//! A scan cannot be suspended, and to repeat it at each push would take quadratic time. So only the
//! states that it could be in are kept, and stepped as input comes. Once none is left, it can finish.

use crate::base::ids::{Action, State};
use crate::base::input::Input;
use crate::base::supplied::alloc;
use crate::table::layout::IS_LAST;
use crate::table::rows::Tables;

pub struct Watch {
    /// The offset and the mode of the scan.
    pub origin: (usize, u16),
    pos: usize,
    running: Option<State>,
    /// Of the matches that may yet be the longest, ascending by length.
    guards: alloc::vec::Vec<State>,
}

impl Watch {
    pub fn new(tables: &Tables<'_>, input: &mut impl Input, origin: (usize, u16)) -> Self {
        let (start, mode) = origin;
        let idle = || Self { origin, pos: start, running: None, guards: alloc::vec::Vec::new() };
        //# if empty_rules
        //# if guards
        // This guard is asked first, and may make the rest needless.
        let mut first = idle();
        first.guards.extend(tables.guard(tables.start_of_empty_rules(input, start, mode)));
        if first.runs_out(tables, input) {
            return first;
        }
        //# end
        //# end
        Self { running: Some(tables.start_state(input, start, mode)), ..idle() }
    }

    /// Reads on, and tells whether the scan would ask for more than `input` has.
    pub fn runs_out(&mut self, tables: &Tables<'_>, input: &mut impl Input) -> bool {
        while self.running.is_some() || !self.guards.is_empty() {
            let Some((class, end)) = tables.read(input, self.pos) else { return true };
            let running = self.running.and_then(|state| tables.step(state, class));
            //# if merge_errors
            if input.follows_error() && running.is_some_and(|it| tables.ends_error(it)) {
                return false;
            }
            //# end
            (self.pos, self.running) = (end, running.filter(|&it| !tables.has_flag(it, IS_LAST)));
            //# if guards
            self.guards
                .retain_mut(|guard| tables.step(*guard, class).map(|next| *guard = next).is_some());
            self.guards.extend(running.and_then(|state| tables.guard(state)));
            self.drop_guards(tables, running);
            //# end
        }
        false
    }
    //# if guards

    /// Drops those that are decided, and those of matches that a longer one makes needless.
    fn drop_guards(&mut self, tables: &Tables<'_>, running: Option<State>) {
        let mut is_beaten = running.is_some_and(|state| tables.action(state) != Action::NONE);
        for index in (0..self.guards.len()).rev() {
            let guard = self.guards[index];
            let is_decided = tables.has_flag(guard, IS_LAST);
            is_beaten |= is_decided && tables.action(guard) != Action::NONE;
            if is_beaten || is_decided || self.guards[index + 1..].contains(&guard) {
                self.guards.remove(index);
            }
        }
    }
    //# end
}
