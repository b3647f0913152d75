//! The interpreter's stand-in for generated code: a table with one load for each byte.
//!
//! The packed table is small and can do everything, but takes several loads for a step. This one has
//! a full row for each state near the start, and knows only the symbols of one byte. Like generated
//! code, it never backs up, and leaves to the packed table whatever it cannot settle.
//!
//! Most of a scan's time goes into the branch at the end of each token, which no processor predicts. So
//! where a byte ends a match that changes nothing in the cursor, its edge leads on as it would from the
//! start state. A run of such matches is then found without a branch. For that, each mode has its own rows.

use std::collections::HashMap;

use lexgen_automata::DfaStateId;
use lexgen_backend::rules::ActionId;
use lexgen_backend::scanner::Packed;
use lexgen_backend::scanner::machine::Machine;
use lexgen_runtime::layout::ids::Action;
use lexgen_runtime::layout::table::State;

/// The most entries that the rows may have together. Later states get no row.
const MOST_ENTRIES: usize = 1 << 17;

/// A row begins with an entry about its state. Then comes the column for the bytes of characters
/// beyond ASCII, which has no edges.
const WIDE_COLUMN: usize = 1;

/// The index at which a state's row begins.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Row(u32);

impl Row {
    /// The row of the dead state, and of all that have none.
    const NONE: Self = Self(0);
}

/// An edge; or at the start of a row, the same state in the packed table and its action.
#[derive(Clone, Copy)]
struct Entry {
    next: Row,
    /// On an edge, the action of the match that ends before its byte, or `NONE` if the match goes on. At
    /// the start of a row, it is `NONE` unless the state surely accepts and the row has all its edges.
    action: Action,
}

/// The rows of the states near the start.
#[derive(Clone)]
pub(super) struct Dense {
    /// For each byte, the place of its edge in a row.
    columns: [u16; 256],
    entries: Vec<Entry>,
    /// The start rows by mode, and then by the kind of character before the token.
    starts: Vec<Vec<Row>>,
}

impl Dense {
    /// `is_plain` tells whether an action leaves the modes and the pending text as they are.
    pub(super) fn new(
        machine: &Machine,
        packed: &Packed,
        is_plain: impl Fn(ActionId) -> bool,
    ) -> Self {
        let (columns, samples) = columns(machine, packed);
        let mut rows = Numbering::new(WIDE_COLUMN + 1 + samples.len());
        let starts: Vec<Vec<_>> = (machine.starts.iter().enumerate())
            .map(|(mode, starts)| starts.iter().map(|&start| rows.row(mode, start)).collect())
            .collect();
        let no_edge = Entry { next: Row::NONE, action: Action::NONE };
        let mut entries = vec![no_edge; rows.width];
        while let Some(&(mode, state)) = rows.states.get(entries.len() / rows.width) {
            let mut edges = |from| -> Vec<_> {
                samples
                    .iter()
                    .map(|&byte| Some(rows.row(mode, machine.dfa.next(from, byte)?)))
                    .collect()
            };
            let targets = edges(state);
            let action = machine.action(state).filter(|_| !targets.contains(&Some(Row::NONE)));
            let (start, others) = (machine.starts[mode][0], &machine.starts[mode][1..]);
            let goes_on = action.is_some_and(&is_plain) && others.iter().all(|&it| it == start);
            let from_start = if goes_on { edges(start) } else { vec![None; samples.len()] };

            let action = action.map_or(Action::NONE, |it| Action(it.0));
            entries.extend([Entry { next: Row(packed.slots.state(state).0), action }, no_edge]);
            entries.extend(targets.into_iter().zip(from_start).map(|edge| match edge {
                (Some(next), _) => Entry { next, ..no_edge },
                (None, Some(next)) => Entry { next, action },
                (None, None) => no_edge,
            }));
        }
        Self { columns, entries, starts }
    }

    /// The row in which a token of `mode` starts after a character of the kind `context`, unless only
    /// the packed table can scan there.
    #[inline(always)]
    pub(super) fn start(&self, mode: u16, context: usize) -> Option<Row> {
        Some(self.starts[usize::from(mode)][context]).filter(|&row| row != Row::NONE)
    }

    #[inline(always)]
    fn edge(&self, row: Row, byte: u8) -> Entry {
        // The column comes first, so that only the last load has to wait for the row.
        self.entries[usize::from(self.columns[usize::from(byte)])..][row.0 as usize]
    }

    /// Follows one token from `row` at `pos` for as long as it goes on, and returns where that ends.
    #[inline(always)]
    pub(super) fn follow(&self, mut row: Row, bytes: &[u8], mut pos: usize) -> (Row, usize) {
        while let Some(edge) = bytes.get(pos).map(|&byte| self.edge(row, byte)) {
            if edge.next == Row::NONE || edge.action != Action::NONE {
                break;
            }
            (row, pos) = (edge.next, pos + 1);
        }
        (row, pos)
    }

    /// Finds consecutive matches from the start `row` at `start` that change nothing in the cursor.
    /// Writes the end and the action of as many as fit to `out`, and returns their number.
    #[inline(never)]
    pub(super) fn find_run<const N: usize>(
        &self,
        mut row: Row,
        (bytes, start): (&[u8], usize),
        out: &mut [(usize, Action); N],
    ) -> usize {
        let mut count = 0;
        for (pos, &byte) in (start..).zip(&bytes[start..]) {
            let Entry { next, action } = self.edge(row, byte);
            if next == Row::NONE || count >= N {
                break;
            }
            // Each byte writes an entry, and only one that ends a match keeps it.
            out[count] = (pos, action);
            (row, count) = (next, count + usize::from(action != Action::NONE));
        }
        count
    }

    /// The action of a scan that has stopped in `row` at a single byte, or `NONE` if that is not known.
    #[inline(always)]
    pub(super) fn action(&self, row: Row) -> Action {
        self.entries[row.0 as usize].action
    }

    /// The state of the packed table that `row` stands for.
    #[inline]
    pub(super) fn packed_state(&self, row: Row) -> State {
        State(self.entries[row.0 as usize].next.0)
    }
}

/// Returns the column of each byte, and one byte for each column that has edges.
fn columns(machine: &Machine, packed: &Packed) -> ([u16; 256], Vec<u8>) {
    let (mut columns, mut samples) = ([WIDE_COLUMN as u16; 256], Vec::new());
    let mut by_class = HashMap::new();
    for byte in machine.single_bytes() {
        let class = packed.classes.by_byte[usize::from(byte)];
        columns[usize::from(byte)] = *by_class.entry(class).or_insert_with(|| {
            samples.push(byte);
            (WIDE_COLUMN + samples.len()) as u16
        });
    }
    (columns, samples)
}

/// Gives rows to the states of each mode, in the order in which they are asked for.
struct Numbering {
    /// How many entries a row has.
    width: usize,
    /// The mode and the state of each row.
    states: Vec<(usize, DfaStateId)>,
    rows: HashMap<(usize, DfaStateId), Row>,
}

impl Numbering {
    const DEAD: DfaStateId = DfaStateId(0);

    fn new(width: usize) -> Self {
        Self { width, states: vec![(0, Self::DEAD)], rows: HashMap::new() }
    }

    fn row(&mut self, mode: usize, state: DfaStateId) -> Row {
        let fresh = self.states.len() * self.width;
        if state == Self::DEAD || fresh + self.width > MOST_ENTRIES {
            return self.rows.get(&(mode, state)).copied().unwrap_or(Row::NONE);
        }
        *self.rows.entry((mode, state)).or_insert_with(|| {
            self.states.push((mode, state));
            Row(fresh as u32)
        })
    }
}
