//! Listing a language.

use std::iter::FusedIterator;

use crate::automata::dfa::Transition;
use crate::automata::rows::Rows;
use crate::automata::{Dfa, DfaStateId, Symbol};

/// The strings of a language, shortest first and then in alphabet order. See [`Dfa::words`].
#[derive(Debug, Clone)]
pub struct Words<'a> {
    dfa: &'a Dfa,
    incoming: Rows<Transition>,
    /// Entry `n` lists, sorted, the states that accept some string of exactly `n` symbols, so the
    /// search never enters a blind alley. The last entry is for the current length.
    finishers: Vec<Vec<DfaStateId>>,
    /// The last word, with the state before each symbol.
    path: Vec<(DfaStateId, Symbol)>,
}

impl Dfa {
    /// Its strings, shortest first and then in alphabet order. There may be no end to them.
    pub fn words(&self) -> Words<'_> {
        Words { dfa: self, incoming: self.incoming(), finishers: Vec::new(), path: Vec::new() }
    }
}

impl Words<'_> {
    /// Extends the path from `state` by the smallest symbol, `least` or later, that can finish it.
    fn advance(&mut self, state: DfaStateId, least: u32) -> Option<DfaStateId> {
        let finishers = &self.finishers[self.finishers.len() - 2 - self.path.len()];
        let viable =
            self.dfa.row(state).iter().filter(|t| finishers.binary_search(&t.target).is_ok());
        let (symbol, target) = viable
            .filter_map(|transition| {
                let ranges = &self.dfa.classes.sets()[transition.class.index()].ranges;
                let range = ranges.get(ranges.partition_point(|range| range.1 < least))?;
                Some((range.0.max(least), transition.target))
            })
            .min()?;
        self.path.push((state, Symbol(symbol)));
        Some(target)
    }

    /// Moves on to the next length that has words, and returns the start state.
    fn lengthen(&mut self) -> Option<DfaStateId> {
        loop {
            let mut states: Vec<_> = match self.finishers.last() {
                None => self.dfa.states().filter(|&state| self.dfa.tag(state).is_some()).collect(),
                Some(last) if last.is_empty() => return None,
                Some(last) => last
                    .iter()
                    .flat_map(|s| self.incoming.row(s.index()))
                    .map(|t| t.target)
                    .collect(),
            };
            states.sort_unstable();
            states.dedup();
            states.shrink_to_fit();
            let start = self.dfa.start().filter(|start| states.first() == Some(start));
            self.finishers.push(states);
            if start.is_some() {
                return start;
            }
        }
    }
}

impl Iterator for Words<'_> {
    type Item = Vec<Symbol>;

    fn next(&mut self) -> Option<Vec<Symbol>> {
        let mut state = loop {
            let Some((before, symbol)) = self.path.pop() else { break self.lengthen()? };
            if let Some(state) = self.advance(before, symbol.0 + 1) {
                break state;
            }
        };
        while self.path.len() + 1 < self.finishers.len() {
            state = self.advance(state, 0)?;
        }
        Some(self.path.iter().map(|step| step.1).collect())
    }
}

impl FusedIterator for Words<'_> {}
