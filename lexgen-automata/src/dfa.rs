//! Deterministic automata.

use std::collections::BTreeMap;

use super::classes::{ClassId, Classes};
use super::rows::Rows;
use super::{Alphabet, Nfa, NfaBuilder, NfaStateId, Symbol, SymbolSet, Tag};
use lexgen_base::id;

id! {
    /// A state of a [`Dfa`].
    pub DfaStateId
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Transition {
    pub class: ClassId,
    pub target: DfaStateId,
}

/// A deterministic automaton with tagged final states.
///
/// State 0 is the start, and every state can be reached from it. The minimal automaton of the
/// empty language has no states at all. Two minimal automata over one alphabet are `==` exactly
/// when they give every string the same tag.
///
/// Methods that take a state panic if the automaton has no such state.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Dfa {
    #[doc(hidden)]
    pub alphabet: Alphabet,
    #[doc(hidden)]
    pub classes: Classes,
    /// Each row ascends by class.
    #[doc(hidden)]
    pub transitions: Rows<Transition>,
    #[doc(hidden)]
    pub tags: Vec<Option<Tag>>,
}

impl Dfa {
    #[doc(hidden)]
    pub fn without_states(alphabet: Alphabet, classes: Classes) -> Self {
        Self { alphabet, classes, transitions: Rows::new(), tags: Vec::new() }
    }

    /// The symbols that it reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.tags.len()
    }

    /// All states, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = DfaStateId> + use<> {
        (0..self.state_count()).map(DfaStateId::new)
    }

    /// The start state, unless there are no states.
    pub fn start(&self) -> Option<DfaStateId> {
        self.states().next()
    }

    /// The tag of a final state, or `None` for any other.
    pub fn tag(&self, state: DfaStateId) -> Option<Tag> {
        self.tags[state.index()]
    }

    /// Disjoint sets of symbols, each of which every state treats as one symbol.
    /// A minimal automaton has the fewest possible. Symbols outside them have no edges.
    pub fn symbol_classes(&self) -> &[SymbolSet] {
        self.classes.sets()
    }

    /// Where `symbol` leads from `state`.
    pub fn next(&self, state: DfaStateId, symbol: impl Into<Symbol>) -> Option<DfaStateId> {
        self.next_by_class(state, self.classes.of(symbol.into())?)
    }

    /// The edges from `state`, one for each target, in the order of their symbols.
    pub fn edges(&self, state: DfaStateId) -> Vec<(SymbolSet, DfaStateId)> {
        let mut by_target: BTreeMap<DfaStateId, Vec<&SymbolSet>> = BTreeMap::new();
        for transition in self.row(state) {
            let set = &self.classes.sets()[transition.class.index()];
            by_target.entry(transition.target).or_default().push(set);
        }
        let mut edges: Vec<_> =
            by_target.into_iter().map(|(to, sets)| (SymbolSet::union_of(sets), to)).collect();
        edges.sort_unstable();
        edges
    }

    /// The tag of the state that `word` ends in.
    pub fn run(&self, word: impl IntoIterator<Item = impl Into<Symbol>>) -> Option<Tag> {
        self.tag(word.into_iter().try_fold(self.start()?, |state, s| self.next(state, s))?)
    }

    /// Whether `word` is in its language.
    pub fn accepts(&self, word: impl IntoIterator<Item = impl Into<Symbol>>) -> bool {
        self.run(word).is_some()
    }

    /// The same states and edges as an NFA.
    pub fn to_nfa(&self) -> Nfa {
        let mut builder = NfaBuilder::new(self.alphabet.clone());
        builder.add_states(self.state_count());
        let labels: Vec<_> = self.classes.sets().iter().map(|set| builder.label(set)).collect();
        for state in self.states() {
            for &Transition { class, target } in self.row(state) {
                let label = labels[class.index()];
                builder.add_labelled(NfaStateId(state.0), label, NfaStateId(target.0));
            }
        }
        if let Some(start) = self.start() {
            builder.mark_initial(NfaStateId(start.0));
        }
        Nfa { tags: self.tags.clone(), ..builder.build() }
    }

    #[inline(always)]
    #[doc(hidden)]
    pub fn row(&self, state: DfaStateId) -> &[Transition] {
        self.transitions.row(state.index())
    }

    #[doc(hidden)]
    pub fn next_by_class(&self, state: DfaStateId, class: ClassId) -> Option<DfaStateId> {
        let row = self.row(state);
        row.binary_search_by_key(&class, |t| t.class).ok().map(|found| row[found].target)
    }

    /// The transitions turned around: row `s` holds those into `s`, with their sources as targets.
    #[doc(hidden)]
    pub fn incoming(&self) -> Rows<Transition> {
        let mut reversed = Vec::with_capacity(self.transitions.items.len());
        for source in self.states() {
            for &Transition { class, target } in self.row(source) {
                reversed.push((target.0, Transition { class, target: source }));
            }
        }
        Rows::group(self.state_count(), &reversed)
    }
}
