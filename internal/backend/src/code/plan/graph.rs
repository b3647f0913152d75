//! The machine as the planners see it: edges on sets of bytes.
//!
//! In text, the bytes from 0x80 stand for the characters beyond ASCII, all or none of them. A state
//! that tells those apart has no edge for any here, and leaves them to the table.

use crate::code::byte_set::ByteSet;
use crate::rules::ActionId;
use crate::scanner::machine::Machine;
use lexgen_automata::DfaStateId;

pub(super) struct Graph<'a> {
    pub(super) machine: &'a Machine,
    bytes_of_class: Vec<ByteSet>,
    /// Whether each class has characters beyond ASCII.
    is_wide: Vec<bool>,
    /// How many edges it takes to read all of those; `None` if some are in no class.
    wide_classes: Option<usize>,
}

impl<'a> Graph<'a> {
    pub(super) fn new(machine: &'a Machine) -> Self {
        let mut bytes_of_class = vec![ByteSet::default(); machine.dfa.classes.len()];
        for byte in machine.single_bytes() {
            if let Some(class) = machine.dfa.classes.of(byte.into()) {
                bytes_of_class[class.index()] = bytes_of_class[class.index()].with(byte);
            }
        }
        let (ranges, mut is_wide) = (machine.wide_ranges(), vec![false; bytes_of_class.len()]);
        ranges.iter().filter_map(|range| range.1).for_each(|class| is_wide[class.index()] = true);
        let count = is_wide.iter().filter(|&&is_wide| is_wide).count();
        let wide_classes = ranges.iter().all(|range| range.1.is_some()).then_some(count);
        Self { machine, bytes_of_class, is_wide, wide_classes }
    }

    /// One edge for each target, in the order of their first bytes.
    pub(super) fn edges(&self, state: DfaStateId) -> Vec<(ByteSet, DfaStateId)> {
        let narrow = self
            .machine
            .dfa
            .row(state)
            .iter()
            .map(|it| (self.bytes_of_class[it.class.index()], it.target));
        let wide = self.wide_target(state).map(|target| (ByteSet::HIGH, target));
        let mut edges: Vec<(ByteSet, DfaStateId)> = Vec::new();
        for (bytes, target) in narrow.take_while(|edge| !edge.0.is_empty()).chain(wide) {
            match edges.iter_mut().find(|edge| edge.1 == target) {
                Some(edge) => edge.0 = edge.0.union(bytes),
                None => edges.push((bytes, target)),
            }
        }
        edges
    }

    /// Where every character beyond ASCII leads, if all lead to one state.
    pub(super) fn wide_target(&self, state: DfaStateId) -> Option<DfaStateId> {
        let first = self.wide_targets(state).next()?;
        let count = self.wide_targets(state).filter(|&target| target == first).count();
        (Some(count) == self.wide_classes).then_some(first)
    }

    pub(super) fn tells_wide_characters_apart(&self, state: DfaStateId) -> bool {
        self.wide_targets(state).next().is_some() && self.wide_target(state).is_none()
    }

    fn wide_targets(&self, state: DfaStateId) -> impl Iterator<Item = DfaStateId> {
        self.machine
            .dfa
            .row(state)
            .iter()
            .filter(|it| self.is_wide[it.class.index()])
            .map(|it| it.target)
    }

    /// Whether `bytes` stand for characters of several bytes.
    pub(super) fn reads_wide(&self, bytes: ByteSet) -> bool {
        self.machine.is_text && bytes.covers(ByteSet::HIGH)
    }

    /// The action of a state in which the token must end.
    pub(super) fn final_action(&self, state: DfaStateId) -> Option<ActionId> {
        self.machine.action(state).filter(|_| self.machine.is_last[state.index()])
    }
}
