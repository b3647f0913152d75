//! Nondeterministic automata and their simulation.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::Arc;

use super::rows::Rows;
use super::{Alphabet, Symbol, SymbolSet};
use lexgen_base::id;

id! {
    /// A state of an [`Nfa`].
    pub NfaStateId
}

id! {
    /// The mark of a final state, such as the rule that it accepts. Where several meet, the lowest wins.
    pub Tag
}

id! {
    pub(crate) LabelId
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Edge {
    pub(crate) label: LabelId,
    pub(crate) target: NfaStateId,
}

/// A nondeterministic automaton with ε-edges, any number of initial states, and tagged final states.
///
/// Methods that take a state panic if the automaton has no such state.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Nfa {
    #[doc(hidden)]
    pub alphabet: Alphabet,
    /// Distinct and not empty. Edges share them, so finding the classes costs nothing per edge.
    #[doc(hidden)]
    pub labels: Vec<SymbolSet>,
    pub(crate) edges: Rows<Edge>,
    /// In order of preference, which lazy quantifiers rely on.
    pub(crate) epsilons: Rows<NfaStateId>,
    #[doc(hidden)]
    pub tags: Vec<Option<Tag>>,
    #[doc(hidden)]
    pub initial: Vec<NfaStateId>,
    pub(crate) names: Option<Arc<[String]>>,
}

impl Nfa {
    /// The symbols that it reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.tags.len()
    }

    /// All states, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = NfaStateId> + use<> {
        (0..self.state_count()).map(NfaStateId::new)
    }

    /// The initial states, in order.
    pub fn initial(&self) -> &[NfaStateId] {
        &self.initial
    }

    /// The tag of a final state, or `None` for any other.
    pub fn tag(&self, state: NfaStateId) -> Option<Tag> {
        self.tags[state.index()]
    }

    /// The state's name in the `.mata` text that it came from, or else its number.
    pub fn state_name(&self, state: NfaStateId) -> Cow<'_, str> {
        match &self.names {
            Some(names) => Cow::Borrowed(&names[state.index()]),
            None => Cow::Owned(state.0.to_string()),
        }
    }

    /// The edges from `state` that read a symbol.
    pub fn edges(&self, state: NfaStateId) -> impl Iterator<Item = (&SymbolSet, NfaStateId)> {
        self.edges.row(state.index()).iter().map(|e| (&self.labels[e.label.index()], e.target))
    }

    /// The targets of the ε-edges from `state`.
    pub fn epsilons(&self, state: NfaStateId) -> &[NfaStateId] {
        self.epsilons.row(state.index())
    }

    /// The states, and all that ε-edges lead to from them, in order.
    pub fn epsilon_closure(&self, states: &[NfaStateId]) -> Vec<NfaStateId> {
        let mut closure = BTreeSet::new();
        let mut pending = states.to_vec();
        while let Some(state) = pending.pop() {
            if closure.insert(state) {
                pending.extend(self.epsilons(state));
            }
        }
        closure.into_iter().collect()
    }

    /// The textbook's *move*: where `symbol` leads from the states, in order, before any ε-edge.
    pub fn step(&self, states: &[NfaStateId], symbol: impl Into<Symbol>) -> Vec<NfaStateId> {
        let symbol = symbol.into();
        let edges = states.iter().flat_map(|&state| self.edges(state));
        let mut targets: Vec<_> = edges.filter(|e| e.0.contains(symbol)).map(|e| e.1).collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    /// Simulates the automaton on `word`, and gives the lowest tag that it ends on.
    pub fn run(&self, word: impl IntoIterator<Item = impl Into<Symbol>>) -> Option<Tag> {
        let start = self.epsilon_closure(&self.initial);
        let end = word
            .into_iter()
            .fold(start, |states, symbol| self.epsilon_closure(&self.step(&states, symbol)));
        self.lowest_tag(&end)
    }

    /// Whether `word` is in its language.
    pub fn accepts(&self, word: impl IntoIterator<Item = impl Into<Symbol>>) -> bool {
        self.run(word).is_some()
    }

    pub(crate) fn lowest_tag(&self, states: &[NfaStateId]) -> Option<Tag> {
        states.iter().filter_map(|&state| self.tag(state)).min()
    }
}
