//! The subset construction as a textbook has it.

use std::collections::HashMap;

use crate::classes::{ClassId, Classes};
use crate::dfa::Transition;
use crate::{Dfa, DfaStateId, Error, Limit, Nfa, NfaStateId, Options};

impl Nfa {
    /// Determinizes like [`determinize`](Self::determinize), and also returns the subset that each
    /// DFA state stands for. This version is slow, and numbers the states in the order in which one
    /// finds them on paper.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Limit`] if the DFA has too many states or takes too many steps to build.
    pub fn determinize_with_subsets(
        &self,
        options: &Options,
    ) -> Result<(Dfa, Vec<Vec<NfaStateId>>), Error> {
        /// The cost of one member of an ordered set, measured in steps of the fast construction.
        const STEPS_PER_MEMBER: usize = 8;
        let mut dfa = Dfa::without_states(self.alphabet.clone(), Classes::refine(&self.labels).0);
        let mut subsets = vec![self.epsilon_closure(&self.initial)];
        subsets.retain(|start| !start.is_empty());
        let mut numbers: HashMap<_, _> =
            subsets.iter().map(|s| (s.clone(), DfaStateId(0))).collect();
        let mut steps = 0;
        while let Some(subset) = subsets.get(dfa.state_count()).cloned() {
            let edge_count: usize = subset.iter().map(|s| self.edges.row(s.index()).len()).sum();
            for class in (0..dfa.classes.len()).map(ClassId::new) {
                let next = self.epsilon_closure(&self.step(&subset, dfa.classes.smallest(class)));
                steps += edge_count + STEPS_PER_MEMBER * (next.len() + 1);
                options.check(Limit::Work, steps)?;
                if !next.is_empty() {
                    let target = *numbers.entry(next).or_insert_with_key(|next| {
                        subsets.push(next.clone());
                        DfaStateId::new(subsets.len() - 1)
                    });
                    dfa.transitions.items.push(Transition { class, target });
                }
            }
            dfa.transitions.end_row();
            dfa.tags.push(self.lowest_tag(&subset));
            options.check(Limit::DfaStates, subsets.len())?;
        }
        Ok((dfa, subsets))
    }
}
