//! The failure memo, which keeps the longest match linear.
//!
//! # Note: the failure memo
//!
//! With the rules `a` and `a*b`, each scan of `aaaa…` reads to the end before it settles for one
//! `a`. But the first has shown that each (state, position) on its way leads to no match
//! (Reps, 1998), and the second reaches one of those pairs after two steps. The pairs need no table,
//! since the state at one position gives all later ones. So the memo is a list of *known paths*, each
//! held as its state at one common offset. They are stepped beside the scanner until they die out,
//! and a scan stops as soon as it joins one.
//!
//! Near its start a scan takes the memo along, and may leave it ahead of the next scans, which then
//! join a few bytes later. Farther on it steps a copy, or they would have too far to go.
//!
//! A guard, the automaton that reads a rule's lookahead, leaves a known path too if it reads far.
//! The outcome of that path is the action that the guard selected.

use super::list::List;
use super::optional::{Candidate, FailureMemo};
use super::rows::Table;
use crate::base::text::Text;
use crate::layout::ids::Action;
use crate::layout::table::{Class, IS_UNBOUNDED, State};

/// A path of the automaton through the rest of the text, whose outcome is known.
#[derive(Clone, Copy)]
pub struct KnownPath {
    /// The state in which the path is at the memo's offset.
    pub state: State,
    /// If `state` is in a guard (a lookahead automaton) or has one, the action that the guard
    /// selects. Otherwise `NONE`.
    pub action: Action,
}

impl KnownPath {
    /// Fills the unused room of a list.
    pub const FILLER: Self = Self { state: State(0), action: Action::NONE };
}

/// The failure memo: the paths through the text ahead whose outcome is known, in a list of type
/// `L`.
#[derive(Clone)]
pub struct Memo<L> {
    /// The paths, in ascending order of their states.
    pub paths: L,
    /// The offset at which all of them stand.
    pub at: usize,
}

impl<L: List<KnownPath>> Default for Memo<L> {
    #[inline]
    fn default() -> Self {
        // `black_box` hides the items. Otherwise the compiler makes each a local variable, and
        // those crowd the scanner's own out of the registers.
        Self { paths: ::core::hint::black_box(L::new(KnownPath::FILLER)), at: 0 }
    }
}

impl<L: List<KnownPath>> FailureMemo for Memo<L> {
    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.paths.is_empty()
    }

    fn outcome(&self, state: State, pos: usize) -> Option<Action> {
        if self.at == pos { outcome_among(self.paths.items(), state) } else { None }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn move_to(&mut self, table: &impl Table, text: Text<'_>, to: usize) {
        while !self.is_empty() && self.at < to {
            let Some((class, end)) = table.read(text, self.at) else {
                return self.paths.truncate(0);
            };
            self.step_paths(table, class);
            self.at = end;
        }
    }

    fn learn(&mut self, table: &impl Table, text: Text<'_>, last: Candidate) {
        let action = if table.guard(last.state).is_some() { last.action } else { Action::NONE };
        self.insert(table, text, KnownPath { state: last.state, action }, last.end);
    }
}

impl<L: List<KnownPath>> Memo<L> {
    /// Adds `path`, which stands at the offset `at`. Its state there may be a match, which no scan
    /// must miss, so it is stepped at least once.
    pub(super) fn insert(
        &mut self,
        table: &impl Table,
        text: Text<'_>,
        path: KnownPath,
        at: usize,
    ) {
        let mut new = Self { at, ..Self::default() };
        new.paths.try_push(path);
        self.move_to(table, text, at + 1);
        new.move_to(table, text, if self.is_empty() { at + 1 } else { self.at });
        for &path in new.paths.items() {
            let count = self.paths.items().len();
            if self.paths.try_push(path) {
                let count = sort_in(self.paths.items_mut(), count, path);
                self.paths.truncate(count);
            }
            self.at = new.at;
        }
    }

    /// Steps each path over a symbol of `class`. A path that can no longer read far is dropped, and so
    /// is one that meets another.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step_paths(&mut self, table: &impl Table, class: Class) {
        // Where a path passes a state with a guard, the automaton for its lookahead, that guard
        // branches off as a path of its own.
        for index in 0..if table.rows().has_guards { self.paths.items().len() } else { 0 } {
            let path = &mut self.paths.items_mut()[index];
            if let Some(state) = table.guard(path.state) {
                let action = ::core::mem::replace(&mut path.action, Action::NONE);
                self.paths.try_push(KnownPath { state, action });
            }
        }
        let (paths, mut kept) = (self.paths.items_mut(), 0);
        // Mostly there is one path, and it stays in its state.
        if let [only] = paths {
            if table.step(only.state, class) == Some(only.state) {
                return;
            }
        }
        for index in 0..paths.len() {
            match table.step(paths[index].state, class) {
                Some(state) if table.has_flag(state, IS_UNBOUNDED) => {
                    kept = sort_in(paths, kept, KnownPath { state, ..paths[index] });
                }
                _ => {}
            }
        }
        self.paths.truncate(kept);
    }
}

/// Puts `path` in its place among the first `count` of `paths`, unless one of those is in its state,
/// and returns their new count. This makes an insertion sort, which suits an order that seldom changes.
fn sort_in(paths: &mut [KnownPath], count: usize, path: KnownPath) -> usize {
    let place = place_among(&paths[..count], path.state);
    if place < count && paths[place].state == path.state {
        return count;
    }
    let mut free = count;
    while free > place {
        (paths[free], free) = (paths[free - 1], free - 1);
    }
    paths[place] = path;
    count + 1
}

/// The outcome of the one of `paths` that is in `state`, if there is one.
pub(super) fn outcome_among(paths: &[KnownPath], state: State) -> Option<Action> {
    match paths.get(place_among(paths, state)) {
        Some(path) if path.state == state => Some(path.action),
        _ => None,
    }
}

/// How many of `paths` are in a lower state. The library's search would add much to a debug build.
fn place_among(paths: &[KnownPath], state: State) -> usize {
    let (mut low, mut high) = (0, paths.len());
    while low < high {
        let middle = (low + high) >> 1;
        if paths[middle].state.0 < state.0 { low = middle + 1 } else { high = middle }
    }
    low
}
