//! Finding the states that have equal signatures (hashes of what they accept), without locks.
//!
//! All states write their numbers into a table, at slots that their signatures choose, and then
//! each state reads its slot. If the state whose number stayed in the slot has the reader's
//! signature, it becomes the reader's representative. The other readers try again with another hash
//! function. Which member represents a block depends on timing, but the blocks do not.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::DEAD;
use crate::hash::GOLDEN_RATIO;
use crate::workers::Workers;

const STATES_IN_A_JOB: usize = 1 << 13;

/// A range of consecutive states that one thread handles.
struct Job<'a> {
    /// The number of the job's first state.
    first: usize,
    /// For each of the job's states, its representative once that is found: the one state that
    /// stands for all states with the same hash.
    blocks: &'a mut [u32],
    /// The states for which no representative has been found yet.
    waiting: Vec<u32>,
    /// The number of the job's states that were chosen to represent their blocks.
    leaders: usize,
}

/// Groups the states by their `signatures`, hashes of what they accept. Returns for each state the
/// member that represents its group, and the number of groups. States with signature 0 are in no
/// group, and get [`DEAD`].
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
                // The loop body has no branches, so that the cache misses of several states
                // overlap.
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
