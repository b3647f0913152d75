//! Interleaves the rows of all states in one array of slots. The runtime's module `layout::table`
//! describes the format.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::classes::ClassMap;
use super::defaults::{self, Fallback, Row};
use super::numbers::PackedNumbers;
use crate::rules::ActionId;
use crate::scanner::machine::Machine;
use crate::scanner::unbounded::Unbounded;
use lexgen_automata::{DfaStateId, Error};
use lexgen_runtime::layout::ids::Action;
use lexgen_runtime::layout::table::{
    ACTION_LABEL, DEFAULT_LABEL, ENDS_ERROR, FIRST_CLASS_LABEL, FLAG_BITS, GUARD_LABEL, IS_LAST,
    IS_UNBOUNDED, State,
};

/// The most slots, or entries, that the array of all rows may have.
const SLOT_LIMIT: usize = 1 << 23;

/// The rows of all states. The runtime's `Rows` borrows these fields, and describes them.
#[derive(Clone)]
pub struct Slots {
    /// The interleaved rows.
    pub numbers: PackedNumbers,
    /// How many bits of a slot hold its label, which is the slot's position within its own row.
    pub label_bits: u32,
    /// The actions that the slots refer to, in the order of their first states.
    pub actions: Vec<Action>,
    /// Whether any row has default transitions for the classes of symbols that it does not list.
    pub has_defaults: bool,
    /// Whether any state has a guard, an automaton that reads lookahead to select the action.
    pub has_guards: bool,
    /// The row of each of the automaton's states.
    states: Vec<State>,
}

impl Slots {
    pub(in crate::scanner) fn new(
        machine: &Machine,
        classes: &ClassMap,
        unbounded: &Unbounded,
        ends_error: &[bool],
    ) -> Result<Self, Error> {
        let rows = defaults::rows(&machine.dfa, classes);
        let (mut actions, mut numbers) = (Vec::new(), HashMap::<ActionId, u32>::new());
        for action in machine.dfa.states().filter_map(|state| machine.action(state)) {
            numbers.entry(action).or_insert_with(|| {
                actions.push(Action(action.0));
                actions.len() as u32
            });
        }
        let action_and_flags = |state: DfaStateId| {
            // The dead state gets no flag. It then has no slots, and takes no room at row 0.
            let is_last = machine.is_last[state.index()] && state.index() > 0;
            let ends_error = ends_error[state.index()] && machine.may_accept(state);
            machine.action(state).map_or(0, |action| numbers[&action]) << FLAG_BITS
                | (u32::from(is_last) * IS_LAST)
                | (u32::from(unbounded.contains(state)) * IS_UNBOUNDED)
                | (u32::from(ends_error) * ENDS_ERROR)
        };
        let entries = |state: DfaStateId, states: &[State]| {
            let row = &rows[state.index()];
            entries(machine, action_and_flags(state), state, row, |it| states[it.index()].0)
        };
        let unplaced = vec![State(0); rows.len()];
        let labels: Vec<_> = machine.dfa.states().map(|state| entries(state, &unplaced)).collect();
        let (states, length) = place(&labels)?;

        // No label has all its bits set, so that value marks a vacant slot.
        let label_bits = (FIRST_CLASS_LABEL + classes.count).ilog2() + 1;
        let mut slots = vec![(1 << label_bits) - 1; length];
        for (state, row) in machine.dfa.states().zip(&states) {
            for (label, value) in entries(state, &states) {
                slots[(row.0 + label) as usize] = u64::from(value) << label_bits | u64::from(label);
            }
        }
        let has_defaults = rows.iter().any(|row| row.fallback.is_some());
        let has_guards = machine.has_guards();
        Ok(Self {
            numbers: PackedNumbers::new(&slots),
            label_bits,
            actions,
            has_defaults,
            has_guards,
            states,
        })
    }

    /// Returns the index of the row of `state`, which is how the runtime identifies the state.
    pub fn state(&self, state: DfaStateId) -> State {
        self.states[state.index()]
    }
}

/// Returns the label and the value of each slot of `state`, in ascending order of label. The label
/// is the slot's position in the row, and tells what the value means.
fn entries(
    machine: &Machine,
    action_and_flags: u32,
    state: DfaStateId,
    row: &Row,
    row_of: impl Fn(DfaStateId) -> u32,
) -> Vec<(u32, u32)> {
    let mut entries = Vec::with_capacity(row.edges.len() + 1);
    entries.extend((action_and_flags != 0).then_some((ACTION_LABEL, action_and_flags)));
    entries.extend(machine.guards[state.index()].map(|guard| (GUARD_LABEL, row_of(guard))));
    entries.extend(row.fallback.map(|fallback| match fallback {
        Fallback::Row(base) => (DEFAULT_LABEL, row_of(base) << 1),
        Fallback::Target(target) => (DEFAULT_LABEL, row_of(target) << 1 | 1),
    }));
    for &(class, target) in &row.edges {
        entries.push((FIRST_CLASS_LABEL + class, row_of(target)));
    }
    entries
}

/// Gives each row a start of its own at which all its slots are free. Returns the starts and the
/// length of the array.
///
/// The longest rows are placed first, and shorter ones fill their gaps. Among rows of about the
/// same length, each search continues from the previous row's start, which keeps the time linear.
fn place(rows: &[Vec<(u32, u32)>]) -> Result<(Vec<State>, usize), Error> {
    let size_class = |index: &usize| rows[*index].len().next_power_of_two();
    let mut order: Vec<usize> = (1..rows.len()).collect();
    order.sort_by_key(|index| Reverse(size_class(index)));

    let mut states = vec![State(0); rows.len()];
    let (mut is_start, mut is_taken, mut length) = (vec![true], Vec::new(), 0);
    for group in order.chunk_by(|a, b| size_class(a) == size_class(b)) {
        let mut start = 0;
        for &index in group {
            let row = &rows[index][..];
            let width = row.last().map_or(0, |last| last.0 as usize + 1);
            let room = length.max(start) + width + 2;
            is_start.resize(room.max(is_start.len()) + 1, false);
            is_taken.resize(is_start.len() + width, false);
            let (starts, taken) = (&mut is_start[..], &mut is_taken[..]);
            while starts[start] || row.iter().any(|entry| taken[start + entry.0 as usize]) {
                start += 1;
            }
            row.iter().for_each(|entry| taken[start + entry.0 as usize] = true);
            (starts[start], states[index]) = (true, State(start as u32));
            length = length.max(start + width.max(1));
            if length > SLOT_LIMIT {
                let reason = format!(
                    "it is past the fixed limit of {SLOT_LIMIT} entries; split the rule set"
                );
                return Err(Error::Invalid(reason));
            }
        }
    }
    Ok((states, length))
}
