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
//! Near its start a scan takes the memo along, and may leave it ahead of the next scans, which then
//! join a few bytes later. Farther on it steps a copy, or they would have too far to go.
//!
//! A lookahead that reads far is a run too, whose outcome is the action that it chose.

use super::layout::{IS_UNBOUNDED, LONG_OVERRUN};
use super::rows::Tables;
use crate::base::ids::{Action, Class, State};
use crate::base::input::Input;
use crate::base::supplied::MemoList;

/// A token's state, after which there is no match; or a state of a guard.
#[derive(Clone, Copy)]
pub struct KnownRun {
    pub state: State,
    /// What the guard comes to; for a token's state, the guard that it may have.
    pub action: Action,
}

#[derive(Clone)]
pub struct Memo {
    /// Ascending by state.
    pub(super) runs: MemoList<KnownRun>,
    pub(super) at: usize,
}

impl Memo {
    #[inline]
    pub fn new() -> Self {
        // If the compiler sees the items, it gives each a variable, and the scanner loses its registers.
        let runs = MemoList::new(KnownRun { state: State(0), action: Action::NONE });
        Self { runs: ::core::hint::black_box(runs), at: 0 }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    //# if derive
    /// From the states and the offset that a lexer of `lexgen-logos` has kept. No guard of a derive reads far.
    #[inline]
    pub fn restore((states, at): (&[u32], usize)) -> Self {
        let mut memo = Self::new();
        for &state in states {
            memo.runs.try_push(KnownRun { state: State(state), action: Action::NONE });
        }
        Self { at, ..memo }
    }

    #[inline]
    pub fn runs(&mut self) -> (&[KnownRun], usize) {
        (self.runs.items(), self.at)
    }

    //# end
    /// The outcome of the run that is in `state` at `pos`, if one is known.
    pub fn outcome(&mut self, state: State, pos: usize) -> Option<Action> {
        if self.at == pos { outcome_among(self.runs.items(), state) } else { None }
    }

    /// Records what follows `run` at `at`. The run itself may be a match, which no scan must skip.
    pub fn insert(
        &mut self,
        tables: &Tables<'_>,
        input: &mut impl Input,
        run: KnownRun,
        at: usize,
    ) {
        let mut new = Self { at, ..Self::new() };
        new.runs.try_push(run);
        self.move_to(tables, input, at + 1);
        new.move_to(tables, input, if self.is_empty() { at + 1 } else { self.at });
        for &mut run in new.runs.items() {
            self.add(run);
            self.at = new.at;
        }
    }

    /// Puts `run` in its place among the others, unless one of them is in its state already.
    fn add(&mut self, run: KnownRun) {
        if outcome_among(self.runs.items(), run.state).is_none() && self.runs.try_push(run) {
            let runs = self.runs.items();
            let mut free = runs.len() - 1;
            while free > 0 && runs[free - 1].state.0 > run.state.0 {
                (runs[free], free) = (runs[free - 1], free - 1);
            }
            runs[free] = run;
        }
    }

    /// Brings the memo to where a scan starts, or leaves it a few bytes ahead of there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start_at(&mut self, tables: &Tables<'_>, input: &mut impl Input, start: usize) {
        //# if !derive
        if self.at > start + LONG_OVERRUN && !self.is_empty() {
            self.move_back(tables, input, start);
        }
        //# end
        self.move_to(tables, input, start);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn move_to(&mut self, tables: &Tables<'_>, input: &mut impl Input, to: usize) {
        //| let tables = &TABLES;
        while !self.is_empty() && self.at < to {
            let Some((class, end)) = tables.read(input, self.at) else {
                return self.runs.truncate(0);
            };
            self.step(tables, class);
            self.at = end;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self, tables: &Tables<'_>, class: Class) {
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
        // Mostly there is one run, and it stays where it is.
        if let [run] = self.runs.items() {
            match tables.step(run.state, class) {
                Some(next) if next == run.state || tables.has_flag(next, IS_UNBOUNDED) => {
                    run.state = next
                }
                _ => self.runs.truncate(0),
            }
            return;
        }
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

/// The outcome of the one of `runs` that is in `state`, if there is one.
pub(super) fn outcome_among(runs: &[KnownRun], state: State) -> Option<Action> {
    match runs.get(place_among(runs, state)) {
        Some(run) if run.state == state => Some(run.action),
        _ => None,
    }
}

/// How many of `runs` are in a lower state. The library's search would add much to a debug build.
fn place_among(runs: &[KnownRun], state: State) -> usize {
    let (mut low, mut high) = (0, runs.len());
    while low < high {
        let middle = (low + high) >> 1;
        if runs[middle].state.0 < state.0 { low = middle + 1 } else { high = middle }
    }
    low
}
