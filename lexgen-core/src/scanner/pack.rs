//! Lays the machine out as the runtime's [`Tables`].

use super::keywords::Hosts;
use super::machine::Machine;
use super::perfect_hash::{Entry, PerfectHash};
use super::unbounded::Unbounded;
use crate::automata::{DfaStateId, Error};
use crate::rules::RuleSet;
use crate::runtime::{
    ACTION, Change, FIRST_CLASS, GUARD, HAS_GUARD, IS_LAST, IS_UNBOUNDED, Keyword, Keywords,
    LABEL_BITS, NONE, SKIPPED, Tables,
};

/// No state has this label.
const VACANT: u32 = (1 << LABEL_BITS) - 1;
const SLOT_LIMIT: usize = 1 << (32 - LABEL_BITS);

/// The owner of what [`Tables`] borrows; see there for the fields.
#[derive(Clone)]
pub(crate) struct Packed {
    pub(crate) utf8: bool,
    pub(crate) classes: [u8; 256],
    pub(crate) slots: Vec<u8>,
    pub(crate) starts: Vec<[u32; 6]>,
    pub(crate) word: Option<u32>,
    pub(crate) unbounded: Unbounded,
    /// The action of each for a text that is no keyword.
    pub(crate) hosts: Vec<u32>,
    pub(crate) hash: PerfectHash,
    keywords: Vec<Keyword>,
    pub(crate) kinds: Vec<u32>,
    pub(crate) changes: Vec<Change>,
    pub(crate) at_end: Vec<u32>,
    /// The row of each of the machine's states.
    pub(crate) rows: Vec<u32>,
    pub(crate) max_depth: usize,
}

impl Packed {
    pub(super) fn new(set: &RuleSet, machine: &Machine, hosts: &Hosts) -> Result<Self, Error> {
        let (classes, label_of_class) = number_classes(machine);
        let unbounded = Unbounded::new(machine);
        let (rows, slots) = lay_out(machine, &label_of_class, &unbounded)?;
        let row = |state: DfaStateId| rows[state.index()];
        let hash = PerfectHash::new(hosts);
        let hosts: Vec<u32> = hosts.all.iter().map(|host| set.rule(host.0).action.0).collect();
        let defaults =
            hosts.iter().enumerate().map(|(host, &action)| Keyword::new(b"", host, action));
        let entries =
            hash.entries.iter().map(|it| it.as_ref().map_or(Keyword::VACANT, Entry::to_keyword));
        let actions = &set.actions.all;
        Ok(Self {
            utf8: machine.is_text,
            classes,
            slots,
            starts: machine.starts.iter().map(|starts| starts.map(row)).collect(),
            word: machine.word.map(row),
            unbounded,
            keywords: defaults.chain(entries).collect(),
            hosts,
            hash,
            kinds: actions
                .iter()
                .map(|action| action.variant.map_or(SKIPPED, |variant| variant.0))
                .collect(),
            changes: match set.actions.changes_modes() {
                true => actions.iter().map(|action| action.change).collect(),
                false => Vec::new(),
            },
            at_end: set
                .at_end
                .iter()
                .map(|rule| rule.map_or(NONE, |rule| set.rule(rule).action.0))
                .collect(),
            rows,
            max_depth: set.max_depth(),
        })
    }

    /// The room that [`Modes`](crate::runtime::Modes) needs.
    pub(crate) fn frame_count(&self) -> usize {
        if self.starts.len() > 1 { self.max_depth } else { 0 }
    }

    #[cfg_attr(
        not(feature = "files"),
        expect(dead_code, reason = "only the interpreter runs the tables in place")
    )]
    pub(crate) fn tables(&self) -> Tables<'_> {
        Tables {
            utf8: self.utf8,
            classes: &self.classes,
            slots: self.slots.as_chunks().0,
            starts: &self.starts,
            word: self.word,
            keywords: Keywords {
                hosts: self.hosts.len(),
                seed: self.hash.seed,
                offsets: &self.hash.offsets,
                entries: &self.keywords,
            },
            kinds: &self.kinds,
            changes: &self.changes,
            at_end: &self.at_end,
        }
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
            .map(|number| number.map_or(VACANT, |number| FIRST_CLASS + number))
            .collect(),
    )
}

/// Gives each state the first row near the end of the table in which its slots are free.
fn lay_out(
    machine: &Machine,
    labels: &[u32],
    unbounded: &Unbounded,
) -> Result<(Vec<u32>, Vec<u8>), Error> {
    const WIDEST_ROW: usize = FIRST_CLASS as usize + 256;
    const TRIES: usize = 24;
    let dfa = &machine.dfa;
    let entries = |state: DfaStateId, rows: &[u32], into: &mut Vec<(u32, u32)>| {
        let guard = machine.guards[state.index()];
        let last = if machine.is_last[state.index()] { IS_LAST } else { 0 };
        let far = if unbounded.contains(state) { IS_UNBOUNDED } else { 0 };
        let flags = last | far | guard.map_or(0, |_| HAS_GUARD);
        into.clear();
        into.push((ACTION, dfa.tag(state).map_or(NONE, |tag| tag.0) << 3 | flags));
        into.extend(guard.map(|guard| (GUARD, rows[guard.index()])));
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
    let (quads, _) = slots.as_chunks_mut::<4>();
    for state in dfa.states() {
        entries(state, &rows, &mut row);
        let base = rows[state.index()];
        for &(label, value) in &row {
            quads[(base + label) as usize] = (value << LABEL_BITS | label).to_le_bytes();
        }
    }
    Ok((rows, slots))
}
