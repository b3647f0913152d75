//! The quotient automaton, which has one state for each block of equivalent states, numbered
//! breadth first.
//!
//! Numbering the states is serial work, but threads can share the fetching of the rows, which lie
//! all over memory. So the waiting states are taken in batches, and the rows of a batch are
//! gathered before any of their targets gets its number.

use super::DEAD;
use crate::dfa::Transition;
use crate::workers::Workers;
use crate::{Dfa, DfaStateId, Tag};

const STATES_IN_A_JOB: usize = 1 << 10;
const MOST_JOBS: usize = 64;

/// The rows of transitions that one parallel job has copied from the DFA. Their targets are blocks
/// of equivalent states, until `number` replaces them by new state numbers.
#[derive(Default)]
#[repr(align(128))]
struct Gathered {
    edges: Vec<Transition>,
    /// For each state, its tag and the index in `edges` at which its row ends.
    states: Vec<(Option<Tag>, u32)>,
}

impl Dfa {
    /// Returns the DFA with one state for each block that the start state reaches. `block_of` gives
    /// the block of each state, or `DEAD` for a state to drop. A block must hold only equivalent
    /// states, and must be identified by the number of one of them.
    pub(crate) fn quotient(&self, block_of: &[u32], workers: Workers) -> Self {
        let mut quotient = Self::without_states(self.alphabet.clone(), self.classes.clone());
        let Some(&start) = block_of.first().filter(|&&block| block != DEAD) else {
            return quotient;
        };
        // `numbers` holds each block's new state number plus one, or 0 until the block has a
        // number.
        let mut numbers = vec![0; self.state_count()];
        numbers[start as usize] = 1;
        let mut order = vec![start];
        let mut jobs: Vec<Gathered> = Vec::new();
        while quotient.state_count() < order.len() {
            let waiting = &order[quotient.state_count()..];
            let count = waiting.len().div_ceil(STATES_IN_A_JOB).min(MOST_JOBS);
            jobs.resize_with(jobs.len().max(count), Gathered::default);
            let workers = if count > 1 { workers } else { Workers::ALONE };
            workers.each(&mut jobs[..count], |index, job| {
                let blocks = &waiting[index * STATES_IN_A_JOB..];
                job.gather(self, &blocks[..blocks.len().min(STATES_IN_A_JOB)], block_of);
            });
            for job in &mut jobs[..count] {
                job.number(&mut numbers, &mut order);
                job.append_to(&mut quotient);
            }
        }
        quotient
    }
}

impl Gathered {
    /// Copies the transitions of `blocks`, each given as the state that represents it, and replaces
    /// each target by its block. Edges to dead states are dropped.
    fn gather(&mut self, dfa: &Dfa, blocks: &[u32], block_of: &[u32]) {
        self.edges.clear();
        self.states.clear();
        for &block in blocks {
            for &Transition { class, target } in dfa.row(DfaStateId(block)) {
                let target = DfaStateId(block_of[target.index()]);
                if target.0 != DEAD {
                    self.edges.push(Transition { class, target });
                }
            }
            self.states.push((dfa.tag(DfaStateId(block)), self.edges.len() as u32));
        }
    }

    /// Replaces each target block by its new state number. A block that is seen for the first time
    /// gets the next number, and is appended to `order`, the queue of the breadth-first search.
    fn number(&mut self, numbers: &mut [u32], order: &mut Vec<u32>) {
        let mut found = order.len();
        order.resize(found + self.edges.len(), 0);
        let order_so_far = order.as_mut_slice();
        for edge in &mut self.edges {
            // The loop body has no branches, so that the cache misses of several edges overlap.
            let number = &mut numbers[edge.target.index()];
            let is_new = (*number == 0) as usize;
            order_so_far[found] = edge.target.0;
            found += is_new;
            *number |= (found * is_new) as u32;
            edge.target.0 = *number - 1;
        }
        order.truncate(found);
    }

    fn append_to(&self, dfa: &mut Dfa) {
        let first_edge = dfa.transitions.items.len() as u32;
        dfa.transitions.items.extend_from_slice(&self.edges);
        dfa.transitions.starts.extend(self.states.iter().map(|state| first_edge + state.1));
        dfa.tags.extend(self.states.iter().map(|state| state.0));
    }
}
