//! Finding the states that have equal signatures, without locks.
//!
//! All states write their numbers into a table, at places that their signatures choose, and then all
//! read. Whoever has the signature of the state that stayed takes it as its representative; the rest
//! try again with other places. Which member stays depends on timing, but the blocks do not.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::DEAD;
use crate::hash::GOLDEN_RATIO;
use crate::workers::Workers;

const STATES_IN_A_JOB: usize = 1 << 13;

struct Job<'a> {
    first: usize,
    blocks: &'a mut [u32],
    /// The states that have no representative yet.
    waiting: Vec<u32>,
    leaders: usize,
}

/// For each state, a state with its signature, or [`DEAD`] for signature 0; and how many those are.
pub(super) fn representatives(signatures: &[u64], workers: Workers) -> (Vec<u32>, usize) {
    let mut blocks = vec![0; signatures.len()];
    let mut jobs: Vec<_> = (0..)
        .step_by(STATES_IN_A_JOB)
        .zip(blocks.chunks_mut(STATES_IN_A_JOB))
        .map(|(first, blocks)| Job { first, blocks, waiting: Vec::new(), leaders: 0 })
        .collect();
    workers.each(&mut jobs, |_, job| {
        job.blocks.fill(DEAD);
        let states = job.first as u32..(job.first + job.blocks.len()) as u32;
        job.waiting.extend(states.filter(|&state| signatures[state as usize] != 0));
    });

    let table = workers.collect(signatures.len().next_power_of_two(), |_| AtomicU32::new(0));
    let mut factor = 1u64;
    while jobs.iter().any(|job| !job.waiting.is_empty()) {
        factor = factor.wrapping_mul(GOLDEN_RATIO);
        let place = |state: u32| {
            let hash = signatures[state as usize].wrapping_mul(factor) >> 32;
            &table[((hash * table.len() as u64) >> 32) as usize]
        };
        workers.each(&mut jobs, |_, job| {
            job.waiting.iter().for_each(|&state| place(state).store(state, Relaxed));
        });
        workers.each(&mut jobs, |_, job| {
            let mut kept = 0;
            for index in 0..job.waiting.len() {
                let state = job.waiting[index];
                let leader = place(state).load(Relaxed);
                // Without branches, so that the cache misses overlap.
                (job.blocks[state as usize - job.first], job.waiting[kept]) = (leader, state);
                kept += usize::from(signatures[leader as usize] != signatures[state as usize]);
                job.leaders += usize::from(leader == state);
            }
            job.waiting.truncate(kept);
        });
    }
    let count = jobs.iter().map(|job| job.leaders).sum();
    (blocks, count)
}
