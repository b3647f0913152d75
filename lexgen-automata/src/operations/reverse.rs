//! Reading a language backwards.

use crate::nfa::Edge;
use crate::rows::Rows;
use crate::{Dfa, Nfa, Tag};

impl Nfa {
    /// Returns an NFA for the reversed strings: edges turn around, and initial and final states
    /// trade places. Every final state gets tag 0.
    #[must_use]
    pub fn reverse(&self) -> Self {
        let (mut edges, mut epsilons) = (Vec::new(), Vec::new());
        for source in self.states() {
            let row = self.edges.row(source.index()).iter();
            edges.extend(row.map(|edge| (edge.target.0, Edge { target: source, ..*edge })));
            epsilons.extend(self.epsilons(source).iter().map(|target| (target.0, source)));
        }
        let mut tags = vec![None; self.state_count()];
        for state in &self.initial {
            tags[state.index()] = Some(Tag(0));
        }
        Self {
            alphabet: self.alphabet.clone(),
            labels: self.labels.clone(),
            edges: Rows::group(self.state_count(), &edges),
            epsilons: Rows::group(self.state_count(), &epsilons),
            tags,
            initial: self.states().filter(|&state| self.tag(state).is_some()).collect(),
            names: self.names.clone(),
        }
    }
}

impl Dfa {
    /// Returns an automaton for the reversed strings, as [`Nfa::reverse`] does. The result is an
    /// NFA, because turning the edges around seldom leaves them deterministic.
    pub fn reverse(&self) -> Nfa {
        self.to_nfa().reverse()
    }
}
