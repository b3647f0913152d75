//! What keeps longest match linear.
//!
//! # Note: the failure memo
//!
//! With the rules `a` and `a*b`, each scan of `aaaa…` runs to the end before it settles for one
//! `a`. But the first has shown that each (state, position) on its way leads to no match
//! (Reps, 1998), and the second reaches one of those pairs after two steps. The pairs need no table,
//! since the state at one position gives all later ones. So the memo is a list of *runs*, which
//! are stepped beside the scanner until they die out, and a scan stops as soon as it joins one.
//!
//! A lookahead that reads far is a run too, whose outcome is the action that it chose.

use super::layout::IS_UNBOUNDED;
use super::rows::Tables;
use crate::runtime::base::ids::{Action, Class, State};
use crate::runtime::base::input::Input;
use crate::runtime::base::supplied::MemoList;

/// A token's state, after which there is no match; or a state of a guard.
#[derive(Clone, Copy)]
pub(crate) struct KnownRun {
    pub(crate) state: State,
    /// What the guard comes to; for a token's state, the guard that it may have.
    pub(crate) action: Action,
}

#[derive(Clone)]
pub(crate) struct Memo {
    /// Ascending by state.
    runs: MemoList<KnownRun>,
    at: usize,
}

impl Memo {
    #[inline]
    pub(crate) fn new() -> Self {
        // If the compiler sees the items, it gives each a variable, and the scanner loses its registers.
        let runs = MemoList::new(KnownRun { state: State(0), action: Action::NONE });
        Self { runs: ::core::hint::black_box(runs), at: 0 }
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    //# if derive
    /// From the states and the offset that a lexer of `lexgen-logos` has kept. No guard of a derive reads far.
    #[inline]
    pub(crate) fn restore((states, at): (&[u32], usize)) -> Self {
        let mut memo = Self::new();
        for &state in states {
            memo.insert(KnownRun { state: State(state), action: Action::NONE }, at);
        }
        memo
    }

    #[inline]
    pub(crate) fn runs(&mut self) -> (&[KnownRun], usize) {
        (self.runs.items(), self.at)
    }

    //# end
    /// The outcome of the run that is in `state` now, if there is one.
    pub(crate) fn outcome(&mut self, state: State) -> Option<Action> {
        let runs = self.runs.items();
        let place = place_among(runs, state);
        if place < runs.len() && runs[place].state == state {
            Some(runs[place].action)
        } else {
            None
        }
    }

    /// Records a run from `at`, to which the memo has been moved.
    pub(crate) fn insert(&mut self, run: KnownRun, at: usize) {
        self.runs.try_push(run);
        self.at = at;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn move_to(&mut self, tables: &Tables<'_>, input: &mut impl Input, to: usize) {
        //| let tables = &TABLES;
        while !self.is_empty() && self.at != to {
            // After a `rewind` the runs lie ahead, and cannot be stepped back.
            match if self.at < to { tables.read(input, self.at) } else { None } {
                Some((class, end)) => {
                    self.step(tables, class);
                    self.at = end;
                }
                None => self.runs.truncate(0),
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn step(&mut self, tables: &Tables<'_>, class: Class) {
        //| let tables = &TABLES;
        //# if guards
        for index in 0..self.runs.items().len() {
            let run = &mut self.runs.items()[index];
            if let Some(state) = tables.guard(run.state) {
                let action = ::core::mem::replace(&mut run.action, Action::NONE);
                self.runs.try_push(KnownRun { state, action });
            }
        }
        //# end
        // An insertion sort, since a step seldom changes the order.
        let (runs, mut kept) = (self.runs.items(), 0);
        for index in 0..runs.len() {
            let KnownRun { state, action } = runs[index];
            let Some(state) = tables.step(state, class) else { continue };
            let place = place_among(&runs[..kept], state);
            if tables.has_flag(state, IS_UNBOUNDED) && (place == kept || runs[place].state != state)
            {
                let mut free = kept;
                while free > place {
                    (runs[free], free) = (runs[free - 1], free - 1);
                }
                runs[place] = KnownRun { state, action };
                kept += 1;
            }
        }
        self.runs.truncate(kept);
    }
}

/// How many of `runs` are in a lower state. The library's search would add much to a debug build.
fn place_among(runs: &[KnownRun], state: State) -> usize {
    let (mut low, mut high) = (0, runs.len());
    while low < high {
        let middle = (low + high) / 2;
        if runs[middle].state.0 < state.0 { low = middle + 1 } else { high = middle }
    }
    low
}
