//! Assembling an NFA state by state.

use std::collections::HashMap;

use super::nfa::{Edge, LabelId};
use super::rows::Rows;
use super::{Alphabet, Nfa, NfaStateId, Symbol, SymbolSet, Tag};

/// Collects states and edges in any order, and makes an [`Nfa`] of them.
///
/// ```
/// use lexgen_automata::{Alphabet, NfaBuilder, Tag};
///
/// let mut builder = NfaBuilder::new(Alphabet::named(["0", "1"]));
/// let (start, end) = (builder.add_state(), builder.add_state());
/// builder.add_edges(start, &('0'..='1').collect(), start);
/// builder.add_edge(start, '1', end);
/// builder.mark_initial(start);
/// builder.mark_final(end, Tag::new(7));
///
/// let odd = builder.build();
/// assert_eq!(odd.run("101".chars()), Some(Tag::new(7)));
/// assert_eq!(odd.step(&odd.epsilon_closure(odd.initial()), '1'), [start, end]);
/// ```
#[derive(Debug, Clone)]
pub struct NfaBuilder {
    alphabet: Alphabet,
    /// The distinct sets of symbols on edges, indexed by `LabelId`.
    labels: Vec<SymbolSet>,
    label_ids: HashMap<SymbolSet, LabelId>,
    /// For each symbol below 256, the label that holds only that symbol, once it exists. These are
    /// the commonest labels, and the table saves hashing them.
    small_labels: Vec<Option<LabelId>>,
    /// Each edge that reads a symbol, with the number of its source state.
    edges: Vec<(u32, Edge)>,
    /// Each ε-edge, as the number of its source state and its target.
    epsilons: Vec<(u32, NfaStateId)>,
    tags: Vec<Option<Tag>>,
    initial: Vec<NfaStateId>,
}

impl NfaBuilder {
    /// Makes a builder that has no states yet.
    pub fn new(alphabet: Alphabet) -> Self {
        Self {
            alphabet,
            labels: Vec::new(),
            label_ids: HashMap::new(),
            small_labels: vec![None; 256],
            edges: Vec::new(),
            epsilons: Vec::new(),
            tags: Vec::new(),
            initial: Vec::new(),
        }
    }

    /// Adds a state that is neither initial nor final.
    pub fn add_state(&mut self) -> NfaStateId {
        self.tags.push(None);
        NfaStateId::new(self.tags.len() - 1)
    }

    /// Adds an edge that reads `symbol`.
    pub fn add_edge(&mut self, from: NfaStateId, symbol: impl Into<Symbol>, to: NfaStateId) {
        let symbol = symbol.into();
        let label = match self.small_labels.get(symbol.index()) {
            Some(&Some(label)) => label,
            _ => self.label(&SymbolSet::single(symbol.0)),
        };
        self.add_labelled(from, label, to);
    }

    /// Adds an edge that reads any one of `symbols`.
    pub fn add_edges(&mut self, from: NfaStateId, symbols: &SymbolSet, to: NfaStateId) {
        if !symbols.is_empty() {
            let label = self.label(symbols);
            self.add_labelled(from, label, to);
        }
    }

    /// Adds an edge that reads nothing.
    pub fn add_epsilon(&mut self, from: NfaStateId, to: NfaStateId) {
        self.epsilons.push((from.0, to));
    }

    /// Makes `state` one of the initial states.
    pub fn mark_initial(&mut self, state: NfaStateId) {
        self.initial.push(state);
    }

    /// Makes `state` final.
    ///
    /// # Panics
    ///
    /// Panics if `state` was not added to this builder.
    pub fn mark_final(&mut self, state: NfaStateId, tag: Tag) {
        self.tags[state.index()] = Some(tag);
    }

    /// Finishes the automaton.
    ///
    /// # Panics
    ///
    /// Panics if an edge or an initial state names a state that this builder did not add.
    pub fn build(mut self) -> Nfa {
        let count = self.tags.len() as u32;
        assert!(
            self.edges.iter().all(|(from, edge)| *from < count && edge.target.0 < count)
                && self.epsilons.iter().all(|(from, to)| *from < count && to.0 < count)
                && self.initial.iter().all(|state| state.0 < count),
            "a state does not belong to this builder"
        );
        self.initial.sort_unstable();
        self.initial.dedup();
        Nfa {
            alphabet: self.alphabet,
            labels: self.labels,
            edges: Rows::group(self.tags.len(), &self.edges),
            epsilons: Rows::group(self.tags.len(), &self.epsilons),
            tags: self.tags,
            initial: self.initial,
            names: None,
        }
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Returns the number of states added so far.
    #[doc(hidden)]
    pub fn state_count(&self) -> usize {
        self.tags.len()
    }

    /// Returns the number of edges added so far, ε-edges included.
    pub(crate) fn edge_count(&self) -> usize {
        self.edges.len() + self.epsilons.len()
    }

    /// Adds `count` states with consecutive numbers, and returns the number of the first.
    #[doc(hidden)]
    pub fn add_states(&mut self, count: usize) -> u32 {
        let first = self.tags.len();
        self.tags.resize(first + count, None);
        first as u32
    }

    /// Returns the label for the set `symbols`, adding the label if the set is new.
    pub(crate) fn label(&mut self, symbols: &SymbolSet) -> LabelId {
        if let Some(&label) = self.label_ids.get(symbols) {
            return label;
        }
        let label = LabelId::new(self.labels.len());
        self.labels.push(symbols.clone());
        self.label_ids.insert(symbols.clone(), label);
        if let Some(small) = symbols.only().and_then(|s| self.small_labels.get_mut(s as usize)) {
            *small = Some(label);
        }
        label
    }

    /// Adds an edge whose label came from [`label`](Self::label).
    pub(crate) fn add_labelled(&mut self, from: NfaStateId, label: LabelId, target: NfaStateId) {
        self.edges.push((from.0, Edge { label, target }));
    }
}
