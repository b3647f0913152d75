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
    /// The mark of a final state, such as the rule that the state accepts. Where a string reaches
    /// several final states, the lowest tag wins.
    pub Tag
}

id! {
    /// An index into [`Nfa::labels`]. A label is the set of symbols that an edge reads.
    pub(crate) LabelId
}

/// An edge that reads any one symbol of its label. It does not store its source, since each state
/// has its own row of edges.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Edge {
    pub(crate) label: LabelId,
    pub(crate) target: NfaStateId,
}

/// A nondeterministic automaton with ε-edges, any number of initial states, and tagged final
/// states.
///
/// Methods that take a state panic if the automaton has no such state.
///
/// ```
/// # use lexgen_automata::{Nfa, Options};
/// let nfa = Nfa::from_regex("(a|b)*abb", &Options::new())?;
/// assert!(nfa.accepts("babb".chars()));
///
/// // An NFA is in a set of states, which is empty once no string can match any more.
/// let start = nfa.epsilon_closure(nfa.initial());
/// assert!(!nfa.step(&start, 'a').is_empty());
/// assert!(nfa.step(&start, 'c').is_empty());
/// # Ok::<(), lexgen_automata::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Nfa {
    /// The symbols that the automaton reads.
    #[doc(hidden)]
    pub alphabet: Alphabet,
    /// The sets of symbols that edges read, which are distinct and not empty. Edges refer to the
    /// sets by index, so the cost of finding the symbol classes does not grow with the number of
    /// edges.
    #[doc(hidden)]
    pub labels: Vec<SymbolSet>,
    /// The edges that read a symbol, in one row for each state.
    pub(crate) edges: Rows<Edge>,
    /// The targets of the ε-edges, in one row for each state. Each row is in order of preference,
    /// which lazy quantifiers rely on.
    pub(crate) epsilons: Rows<NfaStateId>,
    /// The tag of each state, which is `None` unless the state is final.
    #[doc(hidden)]
    pub tags: Vec<Option<Tag>>,
    /// The initial states, sorted and without duplicates.
    #[doc(hidden)]
    pub initial: Vec<NfaStateId>,
    /// The name of each state, if the automaton was read from `.mata` text.
    pub(crate) names: Option<Arc<[String]>>,
}

impl Nfa {
    /// Returns the alphabet of the symbols that the automaton reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Returns the number of states.
    pub fn state_count(&self) -> usize {
        self.tags.len()
    }

    /// Returns all states, in the order of their numbers.
    pub fn states(&self) -> impl ExactSizeIterator<Item = NfaStateId> + use<> {
        (0..self.state_count()).map(NfaStateId::new)
    }

    /// Returns the initial states, in the order of their numbers.
    pub fn initial(&self) -> &[NfaStateId] {
        &self.initial
    }

    /// Returns the tag of `state`, or `None` if the state is not final.
    pub fn tag(&self, state: NfaStateId) -> Option<Tag> {
        self.tags[state.index()]
    }

    /// Returns the name that `state` had in the `.mata` text that it came from, or else its number.
    pub fn state_name(&self, state: NfaStateId) -> Cow<'_, str> {
        match &self.names {
            Some(names) => Cow::Borrowed(&names[state.index()]),
            None => Cow::Owned(state.0.to_string()),
        }
    }

    /// Returns the edges from `state` that read a symbol, each as its symbols and its target.
    pub fn edges(&self, state: NfaStateId) -> impl Iterator<Item = (&SymbolSet, NfaStateId)> {
        self.edges.row(state.index()).iter().map(|e| (&self.labels[e.label.index()], e.target))
    }

    /// Returns the targets of the ε-edges from `state`.
    pub fn epsilons(&self, state: NfaStateId) -> &[NfaStateId] {
        self.epsilons.row(state.index())
    }

    /// Returns `states` and every state that ε-edges lead to from them, sorted by number.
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

    /// Returns the states that `symbol` leads to from `states`, sorted by number, without following
    /// any ε-edge. Textbooks call this function *move*.
    pub fn step(&self, states: &[NfaStateId], symbol: impl Into<Symbol>) -> Vec<NfaStateId> {
        let symbol = symbol.into();
        let edges = states.iter().flat_map(|&state| self.edges(state));
        let mut targets: Vec<_> = edges.filter(|e| e.0.contains(symbol)).map(|e| e.1).collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    /// Simulates the automaton on `word`, and returns the lowest tag among the states that it ends
    /// in. Returns `None` if none of those states is final.
    pub fn run(&self, word: impl IntoIterator<Item = impl Into<Symbol>>) -> Option<Tag> {
        let start = self.epsilon_closure(&self.initial);
        let end = word
            .into_iter()
            .fold(start, |states, symbol| self.epsilon_closure(&self.step(&states, symbol)));
        self.lowest_tag(&end)
    }

    /// Returns whether `word` is in the automaton's language.
    pub fn accepts(&self, word: impl IntoIterator<Item = impl Into<Symbol>>) -> bool {
        self.run(word).is_some()
    }

    pub(crate) fn lowest_tag(&self, states: &[NfaStateId]) -> Option<Tag> {
        states.iter().filter_map(|&state| self.tag(state)).min()
    }
}
