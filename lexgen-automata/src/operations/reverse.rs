//! Reading a language backwards.

use crate::classes::Classes;
use crate::dfa::Transition;
use crate::nfa::Edge;
use crate::rows::Rows;
use crate::{Dfa, Error, Nfa, NfaBuilder, NfaStateId, Options, Symbol, Tag};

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

    /// Returns an NFA that gives each string the same tags, and whose reverse is deterministic. Two
    /// different subsets of its states never accept the same strings with the same tags.
    pub(crate) fn with_deterministic_reverse(&self, options: &Options) -> Result<Self, Error> {
        let mut tags: Vec<Tag> = self.tags.iter().flatten().copied().collect();
        tags.sort_unstable();
        tags.dedup();

        // A reversal would lose the tags. So the reverse starts by reading an extra symbol for one of them.
        // Symbols may use all 32 bits, so each class is read as its number here, and the tags follow.
        options.spend(|| Classes::steps_to_refine(&self.labels))?;
        let (classes, of_label) = Classes::refine(&self.labels);
        let mut backward = NfaBuilder::new(self.alphabet.clone());
        backward.add_states(self.state_count());
        let numbers = |label| of_label.row(label).iter().map(|class| Symbol(class.0)).collect();
        let labels: Vec<_> =
            (0..self.labels.len()).map(|it| backward.label(&numbers(it))).collect();
        let root = backward.add_state();
        backward.mark_initial(root);
        self.initial.iter().for_each(|&state| backward.mark_final(state, Tag(0)));
        for state in self.states() {
            for edge in self.edges.row(state.index()) {
                backward.add_labelled(edge.target, labels[edge.label.index()], state);
            }
            self.epsilons(state).iter().for_each(|&target| backward.add_epsilon(target, state));
            if let Some(Ok(rank)) = self.tag(state).map(|tag| tags.binary_search(&tag)) {
                backward.add_edge(root, Symbol::new(classes.len() + rank), state);
            }
        }
        let backward = backward.build().determinize(options)?;

        let mut forward = NfaBuilder::new(self.alphabet.clone());
        forward.add_states(backward.state_count());
        let labels: Vec<_> = classes.sets().iter().map(|set| forward.label(set)).collect();
        for state in backward.states() {
            // The lowest tag comes last, and so stays if a state gets several.
            for &Transition { class, target } in backward.row(state).iter().rev() {
                let (from, number) =
                    (NfaStateId(target.0), backward.classes.smallest(class).index());
                match labels.get(number) {
                    Some(&label) => forward.add_labelled(from, label, NfaStateId(state.0)),
                    None => forward.mark_final(from, tags[number - labels.len()]),
                }
            }
            if backward.tag(state).is_some() {
                forward.mark_initial(NfaStateId(state.0));
            }
        }
        Ok(forward.build())
    }
}

impl Dfa {
    /// Returns an automaton for the reversed strings, as [`Nfa::reverse`] does. The result is an
    /// NFA, because turning the edges around seldom leaves them deterministic.
    pub fn reverse(&self) -> Nfa {
        self.to_nfa().reverse()
    }
}
