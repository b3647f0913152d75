//! Removing the states that lie on no accepting path.

use crate::dfa::Transition;
use crate::minimize::DEAD;
use crate::rows::Rows;
use crate::workers::Workers;
use crate::{Dfa, Nfa, NfaBuilder, NfaStateId};

impl Dfa {
    /// Returns the DFA without its dead states: those from which no final state can be reached. The
    /// remaining states are numbered breadth first.
    #[must_use]
    pub fn trim(&self) -> Self {
        let live = self.live_states(&self.incoming());
        let block = |(state, live)| if live { state } else { DEAD };
        self.quotient(&(0..).zip(live).map(block).collect::<Vec<_>>(), Workers::ALONE)
    }

    /// Returns, for each state, whether a final state can be reached from it. `incoming` is the
    /// result of [`Dfa::incoming`].
    pub(crate) fn live_states(&self, incoming: &Rows<Transition>) -> Vec<bool> {
        let mut live: Vec<bool> = self.tags.iter().map(Option::is_some).collect();
        let mut queue: Vec<u32> = (0..live.len() as u32).filter(|&s| live[s as usize]).collect();
        let mut next = 0;
        while let Some(&state) = queue.get(next) {
            for edge in incoming.row(state as usize) {
                if !std::mem::replace(&mut live[edge.target.index()], true) {
                    queue.push(edge.target.0);
                }
            }
            next += 1;
        }
        live
    }
}

impl Nfa {
    /// Returns the NFA without its unreachable states and its dead states. The remaining states
    /// keep their names, and are numbered breadth first.
    #[must_use]
    pub fn trim(&self) -> Self {
        let mut live = vec![false; self.state_count()];
        for state in self.reverse().reachable() {
            live[state.index()] = true;
        }
        let mut kept = self.reachable();
        kept.retain(|state| live[state.index()]);
        self.restrict_to(&kept)
    }

    /// Returns the states that can be reached from the initial states, in breadth-first order.
    #[doc(hidden)]
    pub fn reachable(&self) -> Vec<NfaStateId> {
        let mut seen = vec![false; self.state_count()];
        let mut is_new = |state: &NfaStateId| !std::mem::replace(&mut seen[state.index()], true);
        let mut order: Vec<_> = self.initial.iter().copied().filter(&mut is_new).collect();
        let mut next = 0;
        while let Some(&state) = order.get(next) {
            let targets =
                self.epsilons(state).iter().copied().chain(self.edges(state).map(|e| e.1));
            order.extend(targets.filter(&mut is_new));
            next += 1;
        }
        order
    }

    /// Returns the NFA that has only the `kept` states and the edges between them. The states are
    /// numbered in the order of `kept`.
    #[doc(hidden)]
    pub fn restrict_to(&self, kept: &[NfaStateId]) -> Self {
        let mut builder = NfaBuilder::new(self.alphabet.clone());
        let labels: Vec<_> = self.labels.iter().map(|label| builder.label(label)).collect();
        let mut renamed = vec![None; self.state_count()];
        for state in kept {
            renamed[state.index()] = Some(builder.add_state());
        }
        for (from, &old) in (0..).map(NfaStateId).zip(kept) {
            for edge in self.edges.row(old.index()) {
                if let Some(to) = renamed[edge.target.index()] {
                    builder.add_labelled(from, labels[edge.label.index()], to);
                }
            }
            for to in self.epsilons(old).iter().filter_map(|to| renamed[to.index()]) {
                builder.add_epsilon(from, to);
            }
        }
        for state in self.initial.iter().filter_map(|state| renamed[state.index()]) {
            builder.mark_initial(state);
        }
        let name = |names: &[String]| kept.iter().map(|s| names[s.index()].clone()).collect();
        Self {
            tags: kept.iter().map(|&state| self.tag(state)).collect(),
            names: self.names.as_deref().map(name),
            ..builder.build()
        }
    }
}
