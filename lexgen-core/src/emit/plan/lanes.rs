//! The automaton of the batch engine. The runtime's `lanes` says how it works.

use std::collections::HashMap;

use super::graph::Graph;
use crate::automata::DfaStateId;
use crate::runtime::{MARKED, NONE, SKIPPED};
use crate::scanner::Compiled;

/// The state before any token.
const FRESH: u8 = 0;
/// Stand for every state that has no number. The token ends at the next byte, to be rescanned.
const LOST: u8 = 1;
const LOST_AT_ONCE: u8 = MARKED;

/// As the runtime's [`LanePlan`](crate::runtime::LanePlan).
pub(in crate::emit) struct Lanes {
    pub(in crate::emit) classes: [u8; 256],
    pub(in crate::emit) columns: Vec<u8>,
    pub(in crate::emit) states: Vec<(u8, u32)>,
}

struct Numbering<'a> {
    graph: &'a Graph<'a>,
    numbers: HashMap<(DfaStateId, bool), u8>,
    /// Each number, and the state that it stands for.
    states: Vec<(u8, Option<DfaStateId>)>,
    /// How many unmarked and marked numbers are taken.
    counts: [u8; 2],
}

impl Numbering<'_> {
    fn number(&mut self, state: DfaStateId, marked: bool) -> u8 {
        let count = &mut self.counts[usize::from(marked)];
        match self.numbers.get(&(state, marked)) {
            Some(&number) => number,
            None if *count == MARKED || self.graph.is_cold(state) => {
                [LOST, LOST_AT_ONCE][usize::from(marked)]
            }
            None => {
                let number = *count + if marked { MARKED } else { 0 };
                *count += 1;
                self.numbers.insert((state, marked), number);
                self.states.push((number, Some(state)));
                number
            }
        }
    }

    /// For each byte, where it leads from `state`, if anywhere.
    fn row(&mut self, state: DfaStateId, marked: bool) -> [Option<u8>; 256] {
        let mut row = [None; 256];
        for (bytes, target) in self.graph.edges(state) {
            let number = self.number(target, marked);
            bytes.bytes().for_each(|byte| row[usize::from(byte)] = Some(number));
        }
        row
    }
}

impl Lanes {
    /// `None` where a token's start depends on the mode or on the text before it.
    pub(in crate::emit) fn new(Compiled { machine, packed, .. }: &Compiled) -> Option<Self> {
        let start = machine.starts[0][0];
        if !packed.changes.is_empty() || machine.starts[0].iter().any(|&other| other != start) {
            return None;
        }
        let graph = Graph::new(machine);
        let states = vec![(FRESH, None), (LOST, None), (LOST_AT_ONCE, None)];
        let mut numbering =
            Numbering { graph: &graph, numbers: HashMap::new(), states, counts: [2, 1] };
        let restart = numbering.row(start, true);
        let mut columns = vec![Vec::new(); 256];
        while let Some(&(_, state)) = numbering.states.get(columns[0].len()) {
            let row = state.map_or([None; 256], |state| numbering.row(state, false));
            for (byte, column) in columns.iter_mut().enumerate() {
                column.push(row[byte].or(restart[byte]).unwrap_or(LOST_AT_ONCE));
            }
        }

        let mut distinct: Vec<&Vec<u8>> = Vec::new();
        let classes = std::array::from_fn(|byte| {
            let class = distinct
                .iter()
                .position(|&known| *known == columns[byte])
                .unwrap_or(distinct.len());
            distinct.extend((class == distinct.len()).then_some(&columns[byte]));
            class as u8
        });
        // The lanes drop skipped tokens before they look keywords up.
        let keywords =
            packed.hash.entries.iter().flatten().map(|entry| (entry.host, entry.action.0));
        let outcomes = keywords.chain(packed.hosts.iter().copied().enumerate());
        let skipping = outcomes.filter(|outcome| packed.kinds[outcome.1 as usize] == SKIPPED);
        let skipping_hosts: Vec<usize> =
            skipping.map(|(host, _)| packed.kinds.len() + host).collect();
        let action = |state: Option<DfaStateId>| {
            machine.action(state?).filter(|action| !skipping_hosts.contains(&action.index()))
        };
        let states = numbering
            .states
            .iter()
            .map(|&(number, state)| (number, action(state).map_or(NONE, |it| it.0)));
        Some(Self {
            classes,
            columns: distinct.into_iter().flatten().copied().collect(),
            states: states.collect(),
        })
    }
}
