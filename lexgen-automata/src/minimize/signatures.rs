//! Moore's refinement by hashes, which threads can share.
//!
//! # Note: signatures
//!
//! A state's *signature* begins as a hash of its tag, and each round mixes in the classes of its
//! edges and the signatures of their targets. After `k` rounds the signature stands for the strings
//! of up to `k` symbols that the state accepts. In `0 -a-> 1 -a-> 2`, where 2 is final, the
//! signatures begin as `0, 0, x`, and one round gives `0, y, z`. Signature 0 is reserved for
//! "accepts nothing so far", so an edge to a dead state counts as no edge.
//!
//! Targets lie all over memory, so a round reads only a one-byte *digest* of each target's
//! signature, and the digests fit in the cache. If two different signatures have the same digest by
//! chance, the next round has other digests to tell them apart.
//!
//! Equivalent states always have equal signatures, so the blocks are never too fine. They can be
//! too coarse, after too few rounds or by a collision, and [`is_stable`] detects that by comparing
//! rows. So no result depends on the hash. A round is a plain loop over the edges, but a chain of
//! states needs as many rounds as it has states. The rounds therefore stop after O(log n), and
//! Hopcroft's algorithm goes on from the blocks that they found.

use std::sync::atomic::{AtomicBool, Ordering};

use super::DEAD;
use super::grouping::representatives;
use crate::dfa::Transition;
use crate::hash::GOLDEN_RATIO;
use crate::workers::Workers;
use crate::{Dfa, DfaStateId};

/// The number of rounds of hashing between two groupings of the states into blocks by their hashes.
/// A grouping costs as much as several rounds, so it is not done after each one.
const ROUNDS_IN_A_BATCH: u32 = 8;
const STATES_IN_A_JOB: usize = 1 << 13;

/// A partition of the states, which gives for each state the member that represents its block. A
/// state has [`DEAD`] instead if the refinement has found no string that it accepts.
pub(super) enum Blocks {
    /// Each block holds only equivalent states, so the partition is final.
    Exact(Vec<u32>),
    /// Some blocks hold states that are not equivalent, and must be refined further.
    Coarse(Vec<u32>),
}

/// Partitions the states by their signatures, hashes of what they accept. The hashes are refined in
/// rounds, until each block holds only equivalent states or more rounds do not pay.
pub(super) fn blocks(dfa: &Dfa, workers: Workers) -> Blocks {
    let (count, signer) = (dfa.state_count(), Signer::new(dfa));
    let mut signatures = workers.collect(count, |state| signer.of_tag(state));
    if signer.sign_in_one_pass(&mut signatures) {
        let blocks = representatives(&signatures, workers).0;
        let is_exact = is_stable(dfa, &blocks, workers);
        return if is_exact { Blocks::Exact(blocks) } else { Blocks::Coarse(blocks) };
    }
    let mut bytes = [0; 2].map(|_| workers.collect(count, |state| digest(signatures[state])));
    // `batch` is the number of rounds before the states are next grouped, and its first value
    // depends on the DFA. With `degree` edges for each state, telling `count` states apart seldom
    // takes fewer rounds than the logarithm of `count` to the base `degree`.
    let degree = (dfa.transitions.items.len() / count).max(2);
    let mut batch = count.ilog2() / degree.ilog2() + ROUNDS_IN_A_BATCH / 2;
    let (mut rounds, mut block_count) = (0, 0);
    loop {
        (0..batch).for_each(|_| signer.round(&mut signatures, &mut bytes, workers));
        rounds += std::mem::replace(&mut batch, ROUNDS_IN_A_BATCH);
        let (blocks, new_count) = representatives(&signatures, workers);
        if is_stable(dfa, &blocks, workers) {
            return Blocks::Exact(blocks);
        }
        let has_paid = new_count - new_count.min(block_count) > block_count.min(count / 256);
        if !has_paid || rounds >= 4 * count.ilog2() {
            return Blocks::Coarse(blocks);
        }
        block_count = new_count;
    }
}

/// Computes the signature of each state of a DFA: a hash of the strings that the state accepts.
struct Signer<'a> {
    dfa: &'a Dfa,
    /// An odd multiplier for each class, so that what an edge adds to its source's hash depends on
    /// the edge's class.
    factors: Vec<u64>,
}

impl<'a> Signer<'a> {
    fn new(dfa: &'a Dfa) -> Self {
        let factors = (1..=dfa.classes.len() as u64).map(|class| stir(stir(class)) | 1).collect();
        Self { dfa, factors }
    }

    /// Returns the hash that `state` starts with, which depends only on its tag and is 0 unless the
    /// state is final.
    fn of_tag(&self, state: usize) -> u64 {
        self.dfa.tags[state].map_or(0, |tag| stir(u64::from(tag.0) + 1))
    }

    /// Returns a state's next signature: a hash of its `own` last one and of the edges in its
    /// `row`.
    #[inline(always)]
    fn sign(&self, own: u64, row: &[Transition], of_target: impl Fn(usize) -> u64) -> u64 {
        let term = |edge: &Transition| {
            of_target(edge.target.index()).wrapping_mul(self.factors[edge.class.index()])
        };
        stir(row.iter().map(term).fold(own, u64::wrapping_add))
    }

    /// Computes the final signatures (hashes of what the states accept) in one backward pass, if
    /// every edge leads to a later state, as in a trie. Otherwise returns false and changes
    /// nothing.
    fn sign_in_one_pass(&self, signatures: &mut [u64]) -> bool {
        let row = |state: usize| self.dfa.transitions.row(state);
        let ascends = |state: usize| row(state).iter().all(|edge| edge.target.index() > state);
        if !(0..signatures.len()).all(ascends) {
            return false;
        }
        for state in (0..signatures.len()).rev() {
            signatures[state] = self.sign(signatures[state], row(state), |it| signatures[it]);
        }
        true
    }

    /// Mixes into each state's hash in `signatures` those of its targets, once. `bytes[0]` holds a
    /// one-byte digest of each hash before and after the call, and `bytes[1]` is the buffer for the
    /// new digests.
    fn round(&self, signatures: &mut [u64], bytes: &mut [Vec<u8>; 2], workers: Workers) {
        let (rows, [last, next]) = (&self.dfa.transitions, &mut *bytes);
        let mut jobs: Vec<_> =
            signatures.chunks_mut(STATES_IN_A_JOB).zip(next.chunks_mut(STATES_IN_A_JOB)).collect();
        let last = last.as_slice();
        workers.each(&mut jobs, |job, (signatures, next)| {
            let bounds = rows.starts[job * STATES_IN_A_JOB..].windows(2);
            for ((signature, byte), bounds) in signatures.iter_mut().zip(&mut **next).zip(bounds) {
                let row = &rows.items[bounds[0] as usize..bounds[1] as usize];
                *signature = self.sign(*signature, row, |target| last[target].into());
                *byte = digest(*signature);
            }
        });
        bytes.swap(0, 1);
    }
}

/// Mixes the bits of `value`. The result is 0 only for 0, because the hash 0 is reserved for states
/// that accept nothing so far.
#[inline(always)]
fn stir(value: u64) -> u64 {
    let product = value.wrapping_mul(GOLDEN_RATIO);
    product ^ product >> 32
}

/// Reduces a state's hash to one byte, which is 0 only if the hash is 0.
#[inline(always)]
fn digest(signature: u64) -> u8 {
    ((signature >> 56) as u8).max(u8::from(signature != 0))
}

/// Returns whether each state has the same tag as its block's representative, and edges on the same
/// classes into the same blocks. If so, each block holds only equivalent states.
fn is_stable(dfa: &Dfa, blocks: &[u32], workers: Workers) -> bool {
    let row = |state: DfaStateId| {
        let edges = dfa.row(state).iter().map(|edge| (edge.class, blocks[edge.target.index()]));
        edges.filter(|edge| edge.1 != DEAD)
    };
    let agrees = |state: DfaStateId, block: u32| match DfaStateId(block) {
        DfaStateId(DEAD) => dfa.tag(state).is_none() && row(state).next().is_none(),
        other => other == state || dfa.tag(state) == dfa.tag(other) && row(state).eq(row(other)),
    };
    let stable = AtomicBool::new(true);
    let mut jobs: Vec<_> = blocks.chunks(STATES_IN_A_JOB).collect();
    workers.each(&mut jobs, |job, chunk| {
        let mut members = (job * STATES_IN_A_JOB..).map(DfaStateId::new).zip(*chunk);
        if stable.load(Ordering::Relaxed) && !members.all(|(state, &block)| agrees(state, block)) {
            stable.store(false, Ordering::Relaxed);
        }
    });
    stable.into_inner()
}
