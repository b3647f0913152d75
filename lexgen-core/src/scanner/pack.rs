//! Lays the machine out as the runtime's `Tables`.

use super::keywords::Hosts;
use super::machine::Machine;
use super::perfect_hash::{Keyword, KeywordTable};
use super::stack_room::StackRoom;
use super::unbounded::Unbounded;
use crate::automata::{DfaStateId, Error};
use crate::rules::RuleSet;
use crate::runtime::base::ids::{Action, Kind, State};
use crate::runtime::position::change::Change;
use crate::runtime::table::layout::{
    ACTION_LABEL, FIRST_CLASS_LABEL, FLAG_BITS, GUARD_LABEL, IS_LAST, IS_UNBOUNDED, LABEL_BITS,
};

/// No state has this label.
const VACANT: u32 = (1 << LABEL_BITS) - 1;
const SLOT_LIMIT: usize = 1 << (32 - LABEL_BITS);

/// The owner of what the runtime's `Tables` and `Actions` borrow; see there for the fields.
#[derive(Clone)]
pub(crate) struct Packed {
    pub(crate) utf8: bool,
    pub(crate) classes: [u8; 256],
    pub(crate) slots: Vec<u8>,
    pub(crate) starts: Vec<State>,
    pub(crate) word: Option<State>,
    pub(crate) unbounded: Unbounded,
    pub(crate) keywords: KeywordTable,
    pub(crate) kinds: Vec<u32>,
    pub(crate) changes: Vec<Change>,
    pub(crate) at_end: Vec<Action>,
    /// The row of each of the machine's states.
    pub(crate) rows: Vec<State>,
    pub(crate) stack: StackRoom,
}

impl Packed {
    pub(super) fn new(set: &RuleSet, machine: &Machine, hosts: &Hosts) -> Result<Self, Error> {
        let (classes, label_of_class) = number_classes(machine);
        let unbounded = Unbounded::new(machine);
        let (rows, slots) = lay_out(machine, &label_of_class, &unbounded)?;
        let rows: Vec<State> = rows.into_iter().map(State).collect();
        let row = |state: DfaStateId| rows[state.index()];
        let words = (0..).zip(&hosts.all).flat_map(|(set, (_, words))| {
            words.iter().map(move |(text, action)| Keyword {
                text: text.clone(),
                set,
                action: *action,
            })
        });
        let defaults = hosts.all.iter().map(|host| set.rule(host.0).action).collect();
        let keywords =
            KeywordTable::new(words.collect(), defaults, Action(set.actions.all.len() as u32));
        let actions = &set.actions.all;
        Ok(Self {
            utf8: machine.is_text,
            classes,
            slots,
            starts: machine.starts.iter().flat_map(|starts| starts.map(row)).collect(),
            word: machine.word.map(row),
            unbounded,
            keywords,
            kinds: actions
                .iter()
                .map(|action| action.variant.map_or(Kind::SKIPPED.0, |variant| variant.0))
                .collect(),
            changes: match set.actions.changes_modes() {
                true => actions.iter().map(|action| action.change).collect(),
                false => Vec::new(),
            },
            at_end: set
                .at_end
                .iter()
                .map(|rule| rule.map_or(Action::NONE, |rule| Action(set.rule(rule).action.0)))
                .collect(),
            rows,
            stack: StackRoom::new(set),
        })
    }
}

/// The table's class of each byte, and the label of each of the machine's classes.
///
/// Continuation bytes come first. Most states of a Unicode class read nothing else, and so get
/// short, solid rows.
fn number_classes(machine: &Machine) -> ([u8; 256], Vec<u32>) {
    let unused = machine.dfa.classes.len();
    let mut numbers: Vec<Option<u32>> = vec![None; unused + 1];
    let mut count = 0;
    let mut classes = [0; 256];
    for byte in (0x80..=0xFF).chain(0..0x80) {
        let class = machine.class_of(byte).map_or(unused, |class| class.index());
        classes[usize::from(byte)] = *numbers[class].get_or_insert_with(|| {
            count += 1;
            count - 1
        }) as u8;
    }
    (
        classes,
        numbers
            .into_iter()
            .map(|number| number.map_or(VACANT, |number| FIRST_CLASS_LABEL + number))
            .collect(),
    )
}

/// Gives each state the first row near the end of the table in which its slots are free.
fn lay_out(
    machine: &Machine,
    labels: &[u32],
    unbounded: &Unbounded,
) -> Result<(Vec<u32>, Vec<u8>), Error> {
    const WIDEST_ROW: usize = FIRST_CLASS_LABEL as usize + 256;
    const TRIES: usize = 24;
    let dfa = &machine.dfa;
    let entries = |state: DfaStateId, rows: &[u32], into: &mut Vec<(u32, u32)>| {
        let guard = machine.guards[state.index()];
        let last = if machine.is_last[state.index()] { IS_LAST } else { 0 };
        let far = if unbounded.contains(state) { IS_UNBOUNDED } else { 0 };
        let flags = last | far;
        into.clear();
        into.push((ACTION_LABEL, dfa.tag(state).map_or(0, |tag| tag.0 + 1) << FLAG_BITS | flags));
        into.extend(guard.map(|guard| (GUARD_LABEL, rows[guard.index()])));
        for transition in dfa.row(state) {
            // A class without a label has only bytes that text never holds.
            let label = labels[transition.class.index()];
            if label != VACANT {
                into.push((label, rows[transition.target.index()]));
            }
        }
    };

    let mut rows = vec![0; dfa.state_count()];
    let (mut taken, mut row) = (vec![false; WIDEST_ROW], Vec::new());
    let (mut first_free, mut end) = (0, 0);
    for state in dfa.states() {
        entries(state, &rows, &mut row);
        let free = taken.as_mut_slice();
        let fits = |base: &usize| row.iter().all(|entry| !free[base + entry.0 as usize]);
        let base =
            (first_free..end).filter(|&base| !free[base]).take(TRIES).find(fits).unwrap_or(end);
        for entry in &row {
            free[base + entry.0 as usize] = true;
            end = end.max(base + entry.0 as usize + 1);
        }
        rows[state.index()] = base as u32;
        // Holes that nothing fits are given up, or every later row would try them.
        first_free = first_free.max(base.saturating_sub(TRIES));
        while first_free < end && free[first_free] {
            first_free += 1;
        }
        taken.resize(end + WIDEST_ROW, false);
        if end > SLOT_LIMIT {
            return Err(Error::Invalid(format!(
                "it is past the fixed limit of {SLOT_LIMIT} entries; split the rule set"
            )));
        }
    }

    let mut slots = VACANT.to_le_bytes().repeat(end);
    for state in dfa.states() {
        entries(state, &rows, &mut row);
        let base = rows[state.index()];
        for &(label, value) in &row {
            slots[4 * (base + label) as usize..][..4]
                .copy_from_slice(&(value << LABEL_BITS | label).to_le_bytes());
        }
    }
    Ok((rows, slots))
}
