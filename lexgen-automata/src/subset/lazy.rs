//! A DFA of which only the states that are asked for get built.

use std::ops::Range;

use super::lists::{Lists, Scratch};
use super::pruned::{self, Pruned};
use super::stepper::{Stepper, Successor};
use super::store::{HEADER, Shard, locate};
use crate::classes::ClassId;
use crate::dfa::Transition;
use crate::rows::Rows;
use crate::simulation::Reduction;
use crate::{DfaStateId, Nfa};

/// The DFA of an NFA's subsets, in which a state is expanded when a transition from it is first
/// needed.
pub(crate) struct LazyDfa<'a> {
    nfa: &'a Nfa,
    stepper: Lists<'a>,
    scratch: Scratch,
    /// The order by which each subset is pruned, if the NFA is a reduced one, with the buffers for that.
    pruning: Option<(&'a Reduction, pruned::Scratch<Lists<'a>>)>,
    subsets: Subsets,
    transitions: Vec<Transition>,
    /// The work done so far, counted in the same steps as in the full subset construction.
    pub(crate) steps: usize,
}

#[derive(Default)]
struct Subsets {
    store: Shard,
    states: Vec<State>,
}

struct State {
    /// The range of `Shard::records`, in `Subsets::store`, that holds the state's NFA states.
    members: Range<u32>,
    /// The range of `LazyDfa::transitions` that holds the state's row, once the state is expanded.
    row: Option<Range<u32>>,
}

impl<'a> LazyDfa<'a> {
    /// The state that stands for the empty subset.
    pub(crate) const DEAD: DfaStateId = DfaStateId(0);

    /// Makes the lazy DFA of `nfa`, and returns it with its start state. Row `l` of `of_label`
    /// lists the classes of the label `l`. If `nfa` has the states of a `reduction`, the subsets are pruned.
    pub(crate) fn new(
        nfa: &'a Nfa,
        of_label: &'a Rows<ClassId>,
        class_count: usize,
        reduction: Option<&'a Reduction>,
    ) -> (Self, DfaStateId) {
        let stepper = Lists::new(nfa, of_label, class_count);
        let mut subsets = Subsets::default();
        subsets.intern(&[]);
        let start =
            if nfa.initial.is_empty() { Self::DEAD } else { subsets.intern(&stepper.start()) };
        let scratch = stepper.scratch();
        let pruning =
            reduction.map(|reduction| (reduction, Pruned { inner: &stepper, reduction }.scratch()));
        (Self { nfa, stepper, scratch, pruning, subsets, transitions: Vec::new(), steps: 0 }, start)
    }

    /// Returns the numbers of the NFA states that `state` stands for, in ascending order.
    pub(crate) fn members(&self, state: DfaStateId) -> &[u32] {
        let Range { start, end } = self.subsets.states[state.index()].members;
        &self.subsets.store.records[start as usize..end as usize]
    }

    /// Returns the order by which the subsets are pruned, if they are.
    pub(crate) fn reduction(&self) -> Option<&'a Reduction> {
        self.pruning.as_ref().map(|it| it.0)
    }

    pub(crate) fn is_final(&self, state: DfaStateId) -> bool {
        self.members(state).iter().any(|&member| self.nfa.tags[member as usize].is_some())
    }

    /// Returns the state that `class` leads to from `state`. Once `self.steps` passes `limit`,
    /// expansions stop early and the answer means nothing, so the caller must check the steps.
    pub(crate) fn next(&mut self, state: DfaStateId, class: ClassId, limit: usize) -> DfaStateId {
        let known = self.subsets.states[state.index()].row.clone();
        let Range { start, end } = known.unwrap_or_else(|| self.expand(state, limit));
        let row = &self.transitions[start as usize..end as usize];
        row.binary_search_by_key(&class, |edge| edge.class).map_or(Self::DEAD, |at| row[at].target)
    }

    fn expand(&mut self, state: DfaStateId, limit: usize) -> Range<u32> {
        let (subset, start) = (self.members(state).to_vec(), self.transitions.len() as u32);
        let (budget, mut target) = (limit.saturating_sub(self.steps), Self::DEAD);
        let sink = |class, next: Successor<'_>| {
            if let Successor::Subset(subset) = next {
                target = self.subsets.intern(subset);
            }
            self.transitions.push(Transition { class, target });
        };
        let (_, steps) = match &mut self.pruning {
            None => self.stepper.expand(&subset, &mut self.scratch, budget, sink),
            Some((reduction, scratch)) => {
                Pruned { inner: &self.stepper, reduction }.expand(&subset, scratch, budget, sink)
            }
        };
        self.steps += steps;
        let row = start..self.transitions.len() as u32;
        self.subsets.states[state.index()].row = Some(row.clone());
        row
    }
}

impl Subsets {
    fn intern(&mut self, subset: &[u32]) -> DfaStateId {
        let (start, fresh) = ((self.store.records.len() + HEADER) as u32, self.states.len() as u32);
        let number = self.store.intern(locate(subset).1, subset, fresh);
        if number == fresh {
            self.states.push(State { members: start..start + subset.len() as u32, row: None });
        }
        DfaStateId(number)
    }
}
