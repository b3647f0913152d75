//! Works out which match holds where a state's code can go no further.
//!
//! Most lookaheads ask only about the next byte, which the code reads anyway. So a guard that this
//! byte decides becomes an arm of the state's `match`, and only other guards are left to the table.

use super::graph::Graph;
use super::nodes::Stop;
use crate::code::byte_set::ByteSet;
use lexgen_automata::DfaStateId;
use lexgen_runtime::layout::ids::LOOKS_PAST;

/// The longest match up to one state, as it depends on the next byte.
pub(super) struct Outcomes {
    /// The bytes that decide the state's guard, each set with the [`Stop::Accept`] that it leads
    /// to.
    decided: Vec<(ByteSet, Stop)>,
    /// What holds before any other byte, and at the end of the input.
    pub(super) otherwise: Stop,
}

impl Outcomes {
    /// Works out the outcomes of `state`. `earlier` is what holds if the state has no match itself,
    /// on every way into it from another state. `looping` is the bytes on which it leads to itself.
    pub(super) fn of(
        graph: &Graph<'_>,
        state: DfaStateId,
        earlier: Stop,
        looping: Option<ByteSet>,
    ) -> Self {
        let mut outcomes = Self { decided: Vec::new(), otherwise: Stop::Guard };
        if let Some(action) = graph.machine.action(state) {
            outcomes.otherwise = Stop::Accept(action, 0);
        } else if graph.machine.guards[state.index()].is_none() {
            outcomes.otherwise = if looping.is_some() { Stop::BackUp } else { earlier };
        }
        // The bytes that make the guard fail come last, so the others are known by then.
        for (bytes, action) in graph.verdicts(state) {
            let holds_in_loop = || looping.is_none_or(|it| outcomes.after(it, graph) == earlier);
            let stop = match (action, earlier) {
                (Some(action), _) => Stop::Accept(action, 0),
                (None, Stop::Accept(..)) if holds_in_loop() => earlier,
                (None, _) => continue,
            };
            outcomes.decided.push((bytes, stop));
        }
        outcomes
    }

    /// Returns the decided outcomes for the bytes that are on none of `edges`, and so end the
    /// token.
    pub(super) fn decided_without(&self, edges: &[(ByteSet, DfaStateId)]) -> Vec<(ByteSet, Stop)> {
        let ending = |bytes| edges.iter().map(|edge| edge.0).fold(bytes, ByteSet::without);
        let decided = self.decided.iter().map(|&(bytes, stop)| (ending(bytes), stop));
        decided.filter(|(bytes, _)| !bytes.is_empty()).collect()
    }

    /// Returns what holds in a state without a match of its own, if it is reached from this one on
    /// `bytes`.
    pub(super) fn after(&self, bytes: ByteSet, graph: &Graph<'_>) -> Stop {
        let decided = self.decided.iter().find(|it| it.0.covers(bytes));
        match decided.map_or(self.otherwise, |it| it.1) {
            Stop::Accept(action, back) if back < LOOKS_PAST && !graph.reads_wide(bytes) => {
                Stop::Accept(action, back + 1)
            }
            Stop::Fail => Stop::Fail,
            _ => Stop::BackUp,
        }
    }
}
