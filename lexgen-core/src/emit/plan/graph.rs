//! The machine as the planners see it: edges on sets of bytes, and the states worth having at hand.

use std::collections::HashMap;

use crate::automata::DfaStateId;
use crate::emit::byte_set::ByteSet;
use crate::rules::ActionId;
use crate::scanner::machine::Machine;

/// A few characters beyond ASCII, such as operators, are decoded in place; a class of many is not.
const MOST_DECODING_STATES: usize = 24;

pub(super) struct Graph<'a> {
    pub(super) machine: &'a Machine,
    bytes_of_class: Vec<ByteSet>,
    decodes_in_place: bool,
}

impl<'a> Graph<'a> {
    pub(super) fn new(machine: &'a Machine) -> Self {
        let mut bytes_of_class = vec![ByteSet::default(); machine.dfa.classes.len()];
        for byte in 0..=0xFF {
            if let Some(class) = machine.class_of(byte) {
                bytes_of_class[class.index()] = bytes_of_class[class.index()].with(byte);
            }
        }
        let mut graph = Self { machine, bytes_of_class, decodes_in_place: false };
        let mut decoding = machine
            .dfa
            .states()
            .take(machine.token_states)
            .filter(|&state| graph.is_decoding(state));
        graph.decodes_in_place = decoding.nth(MOST_DECODING_STATES).is_none();
        graph
    }

    /// One edge for each target, in the order of their first bytes.
    pub(super) fn edges(&self, state: DfaStateId) -> Vec<(ByteSet, DfaStateId)> {
        let mut edges: Vec<(ByteSet, DfaStateId)> = Vec::new();
        let mut places = HashMap::new();
        for transition in self.machine.dfa.row(state) {
            let place = *places.entry(transition.target).or_insert(edges.len());
            if place == edges.len() {
                edges.push((ByteSet::default(), transition.target));
            }
            edges[place].0 = edges[place].0.union(self.bytes_of_class[transition.class.index()]);
        }
        edges
    }

    /// Whether the state lies in the middle of a character.
    fn is_decoding(&self, state: DfaStateId) -> bool {
        let row = self.machine.dfa.row(state);
        self.machine.action(state).is_none()
            && !row.is_empty()
            && row.iter().all(|edge| {
                edge.target != state
                    && ByteSet::CONTINUATION.covers(self.bytes_of_class[edge.class.index()])
            })
    }

    pub(super) fn is_cold(&self, state: DfaStateId) -> bool {
        !self.decodes_in_place && self.is_decoding(state)
    }

    /// The action of a state in which the token must end.
    pub(super) fn final_action(&self, state: DfaStateId) -> Option<ActionId> {
        self.machine.action(state).filter(|_| self.machine.is_last[state.index()])
    }
}
