//! A view of the scanner's automaton with edges on sets of bytes. The `match` code and the segment
//! scanner for batches are planned from it.
//!
//! If the input is text, the bytes from 0x80 stand for the characters beyond ASCII, and an edge has
//! either all of those bytes or none. A state that tells such characters apart has no edge for any
//! of them here, and leaves them to the table.

use std::collections::{BTreeMap, HashSet};

use crate::code::byte_set::ByteSet;
use crate::rules::ActionId;
use crate::scanner::machine::Machine;
use lexgen_automata::DfaStateId;
use lexgen_automata::classes::ClassId;
use lexgen_automata::dfa::Transition;

/// The edges of a state, one for each target.
pub(super) type Edges = Vec<(ByteSet, DfaStateId)>;

/// The state that each byte leads to from one state.
pub(super) type Targets = [Option<DfaStateId>; 256];

/// A [`Machine`], with the data that turns its edges on classes into edges on bytes.
pub(super) struct Graph<'a> {
    pub(super) machine: &'a Machine,
    bytes_of_class: Vec<ByteSet>,
    /// Whether each class has characters beyond ASCII.
    is_wide: Vec<bool>,
    /// How many classes have characters beyond ASCII, or `None` if some of those characters are in
    /// no class.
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

    /// Returns the edges of `state`, one for each target, in the order of their first bytes.
    pub(super) fn edges(&self, state: DfaStateId) -> Edges {
        let narrow = self
            .machine
            .dfa
            .row(state)
            .iter()
            .map(|it| (self.bytes_of_class[it.class.index()], it.target));
        let wide = self.wide_target(state).map(|target| (ByteSet::HIGH, target));
        let mut edges = Edges::new();
        for (bytes, target) in narrow.take_while(|edge| !edge.0.is_empty()).chain(wide) {
            match edges.iter_mut().find(|edge| edge.1 == target) {
                Some(edge) => edge.0 = edge.0.union(bytes),
                None => edges.push((bytes, target)),
            }
        }
        edges
    }

    /// Returns the [`edges`](Self::edges) of `state` as a table.
    pub(super) fn targets(&self, state: DfaStateId) -> Targets {
        let mut targets = [None; 256];
        for (bytes, target) in self.edges(state) {
            bytes.bytes().for_each(|byte| targets[usize::from(byte)] = Some(target));
        }
        targets
    }

    /// Returns the state that all characters beyond ASCII lead to from `state`, if there is one.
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

    /// Whether all symbols of `class` are among the ASCII `bytes`.
    pub(super) fn is_within(&self, class: ClassId, bytes: ByteSet) -> bool {
        !self.is_wide[class.index()] && bytes.covers(self.bytes_of_class[class.index()])
    }

    /// Returns the bytes on which `state` leads to `target`.
    pub(super) fn bytes_to(&self, state: DfaStateId, target: DfaStateId) -> ByteSet {
        self.edges(state)
            .iter()
            .find(|edge| edge.1 == target)
            .map_or_else(ByteSet::default, |it| it.0)
    }

    /// Returns the bytes on which `state` has an edge.
    pub(super) fn bytes_from(&self, state: DfaStateId) -> ByteSet {
        self.edges(state).iter().map(|edge| edge.0).fold(ByteSet::default(), ByteSet::union)
    }

    /// Returns the states that any text of the ASCII `bytes` leads to from `from`, those included.
    /// They are found only as they are asked for.
    pub(super) fn reachable(
        &self,
        from: Vec<DfaStateId>,
        bytes: ByteSet,
    ) -> impl Iterator<Item = DfaStateId> {
        let (mut seen, mut pending) = (HashSet::<_>::from_iter(from.iter().copied()), from);
        std::iter::from_fn(move || {
            let state = pending.pop()?;
            let edges =
                self.edges(state).into_iter().filter(|it| !it.0.intersection(bytes).is_empty());
            pending.extend(edges.map(|edge| edge.1).filter(|&target| seen.insert(target)));
            Some(state)
        })
    }

    /// Whether `bytes` stand for characters of several bytes.
    pub(super) fn reads_wide(&self, bytes: ByteSet) -> bool {
        self.machine.is_text && bytes.covers(ByteSet::HIGH)
    }

    /// Sorts the bytes that are symbols by themselves by what the guard of `state` makes of them:
    /// each set comes with the action that it selects, or with `None` if it makes the guard fail.
    /// Bytes after which the guard must read on are left out.
    pub(super) fn verdicts(&self, state: DfaStateId) -> Vec<(ByteSet, Option<ActionId>)> {
        let Some(guard) = self.machine.guards[state.index()] else { return Vec::new() };
        let mut failing = self.machine.single_bytes().fold(ByteSet::default(), ByteSet::with);
        let mut by_action = BTreeMap::<_, ByteSet>::new();
        for edge in self.machine.dfa.row(guard) {
            let bytes = self.bytes_of_class[edge.class.index()];
            failing = failing.without(bytes);
            if let Some(action) = self.final_action(edge.target) {
                let all = by_action.entry(Some(action)).or_default();
                *all = all.union(bytes);
            }
        }
        let verdicts = by_action.into_iter().map(|(action, bytes)| (bytes, action));
        verdicts.chain([(failing, None)]).collect()
    }

    /// Returns the bytes with which a scan can go on past a match, and then come back to it.
    pub(super) fn overrun_bytes(&self) -> ByteSet {
        let (machine, mut bytes) = (self.machine, ByteSet::HIGH);
        let is_open = |edge: &&Transition| machine.action(edge.target).is_none();
        for state in machine.dfa.states().take(machine.token_states) {
            let edges =
                machine.dfa.row(state).iter().filter(|_| machine.may_accept(state)).filter(is_open);
            let of_guard =
                machine.guards[state.index()].into_iter().flat_map(|it| machine.dfa.row(it));
            let lookahead = of_guard.filter(|edge| !machine.is_last[edge.target.index()]);
            bytes = edges
                .chain(lookahead)
                .fold(bytes, |all, it| all.union(self.bytes_of_class[it.class.index()]));
        }
        bytes
    }

    /// Returns the action of `state` if a token matches there and cannot get any longer.
    pub(super) fn final_action(&self, state: DfaStateId) -> Option<ActionId> {
        self.machine.action(state).filter(|_| self.machine.is_last[state.index()])
    }
}
