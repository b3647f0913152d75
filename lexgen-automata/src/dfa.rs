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

/// An edge of a [`Dfa`]. It does not store its source, since each state has its own row of edges.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Transition {
    /// The class of symbols that the edge reads.
    pub class: ClassId,
    /// The state that the edge leads to.
    pub target: DfaStateId,
}

/// A deterministic automaton with tagged final states.
///
/// State 0 is the start, and every state can be reached from it. The minimal automaton of the
/// empty language has no states at all. Two minimal automata over one alphabet are `==` exactly
/// when they give every string the same tag.
///
/// Methods that take a state panic if the automaton has no such state.
///
/// ```
/// # use lexgen_automata::{Nfa, Options};
/// let options = Options::new();
/// let dfa = Nfa::from_regex("a(ba)*", &options)?.minimal_dfa(&options)?;
/// assert_eq!(dfa, Nfa::from_regex("(ab)*a", &options)?.minimal_dfa(&options)?);
///
/// let after_a = dfa.next(dfa.start().unwrap(), 'a').unwrap();
/// assert!(dfa.tag(after_a).is_some());
/// assert_eq!((dfa.next(after_a, 'b'), dfa.next(after_a, 'a')), (dfa.start(), None));
/// # Ok::<(), lexgen_automata::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Dfa {
    /// The symbols that the automaton reads.
    #[doc(hidden)]
    pub alphabet: Alphabet,
    /// The classes of symbols that label the transitions.
    #[doc(hidden)]
    pub classes: Classes,
    /// The transitions, in one row for each state. Each row is sorted by class.
    #[doc(hidden)]
    pub transitions: Rows<Transition>,
    /// The tag of each state, which is `None` unless the state is final.
    #[doc(hidden)]
    pub tags: Vec<Option<Tag>>,
}

impl Dfa {
    /// Makes a DFA that has no states, for a construction to fill row by row.
    #[doc(hidden)]
    pub fn without_states(alphabet: Alphabet, classes: Classes) -> Self {
        Self { alphabet, classes, transitions: Rows::new(), tags: Vec::new() }
    }

    /// Returns the alphabet of the symbols that the automaton reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Returns the number of states.
    pub fn state_count(&self) -> usize {
        self.tags.len()
    }

    /// Returns all states, in the order of their numbers.
    pub fn states(&self) -> impl ExactSizeIterator<Item = DfaStateId> + use<> {
        (0..self.state_count()).map(DfaStateId::new)
    }

    /// Returns the start state, or `None` if the automaton has no states.
    pub fn start(&self) -> Option<DfaStateId> {
        self.states().next()
    }

    /// Returns the tag of `state`, or `None` if the state is not final.
    pub fn tag(&self, state: DfaStateId) -> Option<Tag> {
        self.tags[state.index()]
    }

    /// Returns the classes of symbols: disjoint sets, each of which every state treats as one
    /// symbol. A minimal automaton has the fewest classes possible. A symbol outside all classes
    /// has no edges.
    pub fn symbol_classes(&self) -> &[SymbolSet] {
        self.classes.sets()
    }

    /// Returns the state that `symbol` leads to from `state`, or `None` if there is no edge for it.
    pub fn next(&self, state: DfaStateId, symbol: impl Into<Symbol>) -> Option<DfaStateId> {
        self.next_by_class(state, self.classes.of(symbol.into())?)
    }

    /// Returns the edges from `state`, one for each target, in the order of their symbols.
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

    /// Runs the automaton on `word`, and returns the tag of the state that it ends in. Returns
    /// `None` if the automaton rejects the word.
    pub fn run(&self, word: impl IntoIterator<Item = impl Into<Symbol>>) -> Option<Tag> {
        self.tag(word.into_iter().try_fold(self.start()?, |state, s| self.next(state, s))?)
    }

    /// Returns whether `word` is in the automaton's language.
    pub fn accepts(&self, word: impl IntoIterator<Item = impl Into<Symbol>>) -> bool {
        self.run(word).is_some()
    }

    /// Returns an NFA with the same states, edges and tags.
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

    /// Returns the transitions from `state`, sorted by class.
    #[inline(always)]
    #[doc(hidden)]
    pub fn row(&self, state: DfaStateId) -> &[Transition] {
        self.transitions.row(state.index())
    }

    /// Returns the state that `class` leads to from `state`, or `None` if there is no edge for it.
    #[doc(hidden)]
    pub fn next_by_class(&self, state: DfaStateId, class: ClassId) -> Option<DfaStateId> {
        let row = self.row(state);
        row.binary_search_by_key(&class, |t| t.class).ok().map(|found| row[found].target)
    }

    /// Returns the transitions turned around: row `s` holds the transitions into state `s`, each
    /// with its source in the `target` field.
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
