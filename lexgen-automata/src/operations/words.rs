//! Listing a language.

use std::collections::VecDeque;
use std::iter::FusedIterator;

#[cfg(feature = "formats")]
use crate::assignments::Assignment;
use crate::dfa::Transition;
use crate::rows::Rows;
use crate::{Dfa, DfaStateId, Symbol};

/// An iterator over the strings of a language, shortest first and then in alphabet order. See
/// [`Dfa::words`].
#[derive(Debug, Clone)]
pub struct Words<'a>(Search<'a, Symbol>);

impl Dfa {
    /// Returns the strings of the language, shortest first and then in alphabet order. The iterator
    /// never ends if the language is infinite.
    pub fn words(&self) -> Words<'_> {
        Words(Search::new(self))
    }

    /// Returns the strings of [`words`](Self::words) as text. Where a symbol stands for many
    /// assignments of Boolean variables, as in an `@NFA-bits` file, each assignment makes a string
    /// of its own.
    #[cfg(feature = "formats")]
    pub fn spelled_words(&self) -> impl Iterator<Item = String> + '_ {
        let cells = self.alphabet.cells();
        let assignments = cells.map(|cells| Search::new(self).map(|word| cells.spell(&word)));
        let symbols = cells.is_none().then(|| self.words().map(|word| self.alphabet.spell(&word)));
        assignments.into_iter().flatten().chain(symbols.into_iter().flatten())
    }
}

impl Iterator for Words<'_> {
    type Item = Vec<Symbol>;

    fn next(&mut self) -> Option<Vec<Symbol>> {
        self.0.next()
    }
}

impl FusedIterator for Words<'_> {}

/// An element of the strings that are listed: a symbol or, where the edges carry Boolean formulas,
/// one assignment of values to the formulas' variables.
trait Letter: Clone {
    /// Returns the least letter that one of `edges` reads and that is greater than `after`, if
    /// `after` is given.
    fn next(
        dfa: &Dfa,
        edges: impl Iterator<Item = Transition>,
        after: Option<&Self>,
    ) -> Option<Self>;

    /// Returns the symbol that the DFA reads for this letter.
    fn symbol(&self, dfa: &Dfa) -> Option<Symbol>;
}

impl Letter for Symbol {
    fn next(
        dfa: &Dfa,
        edges: impl Iterator<Item = Transition>,
        after: Option<&Self>,
    ) -> Option<Self> {
        let least = after.map_or(0, |symbol| symbol.0 + 1);
        let first = |edge: Transition| {
            let ranges = &dfa.classes.sets()[edge.class.index()].ranges;
            let range = ranges.get(ranges.partition_point(|range| range.1 < least))?;
            Some(Symbol(range.0.max(least)))
        };
        edges.filter_map(first).min()
    }

    fn symbol(&self, _: &Dfa) -> Option<Symbol> {
        Some(*self)
    }
}

#[cfg(feature = "formats")]
impl Letter for Assignment {
    fn next(
        dfa: &Dfa,
        edges: impl Iterator<Item = Transition>,
        after: Option<&Self>,
    ) -> Option<Self> {
        let cells = edges.flat_map(|edge| dfa.classes.sets()[edge.class.index()].symbols());
        dfa.alphabet.cells()?.next_member(cells, after)
    }

    fn symbol(&self, dfa: &Dfa) -> Option<Symbol> {
        Some(dfa.alphabet.cells()?.cell(self))
    }
}

/// A depth-first search that lists the strings of one length after another.
#[derive(Debug, Clone)]
struct Search<'a, L> {
    dfa: &'a Dfa,
    incoming: Rows<Transition>,
    horizon: Horizon,
    /// Entry `n` is the sorted list of the states that accept some string of exactly `n` symbols.
    /// The search follows only edges into such states, so it never meets a dead end. The last entry
    /// is for the length that is being listed.
    finishers: Vec<Vec<DfaStateId>>,
    /// The word that was returned last, with the state before each letter.
    path: Vec<(DfaStateId, L)>,
}

/// A bound on the length of the words that the search is prepared for. `Search::finishers` leaves
/// out the states that only longer words pass through, which keeps its lists for `a{10000}a*` from
/// taking quadratic memory.
#[derive(Debug, Clone)]
struct Horizon {
    /// The greatest length of a word that the search is prepared for.
    length: usize,
    /// How far past `least_refused` the next call of `widen` sets `length`.
    slack: usize,
    /// The least word length that `admits` has found to be above `length`, since `widen` last ran.
    least_refused: Option<usize>,
    /// The fewest edges from the start to each state, or `None` for an unreachable state.
    distances: Vec<Option<u32>>,
}

impl Horizon {
    fn new(dfa: &Dfa) -> Self {
        let mut distances = vec![None; dfa.state_count()];
        let mut queue: VecDeque<_> = dfa.start().map(|start| (start, 0)).into_iter().collect();
        while let Some((state, distance)) = queue.pop_front() {
            if distances[state.index()].is_none() {
                distances[state.index()] = Some(distance);
                queue.extend(dfa.row(state).iter().map(|edge| (edge.target, distance + 1)));
            }
        }
        Self { length: 0, slack: 1, least_refused: None, distances }
    }

    /// Returns whether a word of at most `self.length` symbols can be in `state` with `left`
    /// symbols to go. If only a longer word can, its length is noted for `widen`.
    fn admits(&mut self, state: DfaStateId, left: usize) -> bool {
        let Some(distance) = self.distances[state.index()] else { return false };
        let least = distance as usize + left;
        if least > self.length {
            self.least_refused = Some(self.least_refused.map_or(least, |old| old.min(least)));
        }
        least <= self.length
    }

    /// Raises the bound on the length of words past the shortest length that `admits` has refused.
    /// Returns `None` if it has refused none, which means that the language has no longer words.
    fn widen(&mut self) -> Option<()> {
        self.length = self.least_refused.take()? + self.slack;
        self.slack *= 2;
        Some(())
    }
}

impl<'a, L: Letter> Search<'a, L> {
    fn new(dfa: &'a Dfa) -> Self {
        Self {
            dfa,
            incoming: dfa.incoming(),
            horizon: Horizon::new(dfa),
            finishers: Vec::new(),
            path: Vec::new(),
        }
    }

    /// Extends the path from `state` by the least letter, greater than `after` if that is given,
    /// with which a word of the current length can still be finished. Returns the state that the
    /// letter leads to.
    fn advance(&mut self, state: DfaStateId, after: Option<&L>) -> Option<DfaStateId> {
        let finishers = &self.finishers[self.finishers.len() - 2 - self.path.len()];
        let row = self.dfa.row(state).iter().copied();
        let viable = row.filter(|edge| finishers.binary_search(&edge.target).is_ok());
        let letter = L::next(self.dfa, viable, after)?;
        let target = self.dfa.next(state, letter.symbol(self.dfa)?);
        self.path.push((state, letter));
        target
    }

    /// Moves on to the next length that has words, and returns the start state.
    fn lengthen(&mut self) -> Option<DfaStateId> {
        let next_length = self.finishers.len();
        loop {
            if self.finishers.last().is_some_and(Vec::is_empty) {
                self.horizon.widen()?;
                self.finishers.clear();
            }
            let length = self.finishers.len();
            let mut states: Vec<_> = match self.finishers.last() {
                None => self.dfa.states().filter(|&state| self.dfa.tag(state).is_some()).collect(),
                Some(last) => last
                    .iter()
                    .flat_map(|s| self.incoming.row(s.index()))
                    .map(|t| t.target)
                    .collect(),
            };
            states.sort_unstable();
            states.dedup();
            states.retain(|&state| self.horizon.admits(state, length));
            states.shrink_to_fit();
            let start = self.dfa.start().filter(|start| states.first() == Some(start));
            self.finishers.push(states);
            if start.is_some() && length >= next_length {
                return start;
            }
        }
    }
}

impl<L: Letter> Iterator for Search<'_, L> {
    type Item = Vec<L>;

    fn next(&mut self) -> Option<Vec<L>> {
        let mut state = loop {
            let Some((before, letter)) = self.path.pop() else { break self.lengthen()? };
            if let Some(state) = self.advance(before, Some(&letter)) {
                break state;
            }
        };
        while self.path.len() + 1 < self.finishers.len() {
            state = self.advance(state, None)?;
        }
        Some(self.path.iter().map(|step| step.1.clone()).collect())
    }
}
