//! The subsets found so far, and those of them that wait to be expanded.

use std::collections::VecDeque;

use super::stepper::{Stepper, Successor};
use super::store::{SHARD_COUNT, Segment, Shard, locate, take_record};
use crate::dfa::Transition;
use crate::{Dfa, DfaStateId, Error, Limit, Options};

/// The number of steps that one parallel job should take. A job of this size is long compared with
/// handing it to a thread, and short enough for its data to stay in the cache.
const JOB_STEPS: usize = 1 << 15;
/// The number of jobs that the waiting subsets must fill before they are expanded in a parallel
/// round, and not one by one.
const JOBS_WORTH_A_ROUND: usize = 4;

/// The state of a subset construction in progress.
pub(super) struct Frontier<'a, S: Stepper> {
    pub(super) stepper: &'a S,
    pub(super) options: &'a Options,
    /// Every subset found so far, whether it has been expanded or not.
    pub(super) shards: Vec<Shard>,
    /// The DFA so far, which has a row for each subset that has been expanded.
    pub(super) dfa: Dfa,
    /// The subsets that have not been expanded yet, in the order of their state numbers.
    waiting: VecDeque<Segment>,
    /// The total length of the subsets' records in `waiting`, in 32-bit words.
    waiting_words: usize,
    /// The number of subsets found so far, which is also the number of the next new state.
    pub(super) found: usize,
    /// The work done so far, in the units of `Limit::Work`.
    pub(super) steps: usize,
    /// The total length of the subsets' records that have left `waiting`, in 32-bit words.
    expanded_words: usize,
    pub(super) pause: Pause,
}

/// When a search pauses.
#[derive(Clone, Copy)]
pub(super) struct Pause {
    /// The search never pauses before it has taken this many steps.
    pub(super) least_steps: usize,
    /// After those, it pauses once it has found more subsets than this, or taken more than `most_steps`.
    pub(super) most_subsets: usize,
    pub(super) most_steps: usize,
}

impl Pause {
    pub(super) const NEVER: Self = Self::after(usize::MAX);

    pub(super) const fn after(steps: usize) -> Self {
        Self { least_steps: steps, most_subsets: 0, most_steps: 0 }
    }
}

impl<'a, S: Stepper> Frontier<'a, S> {
    pub(super) fn new(stepper: &'a S, dfa: Dfa, options: &'a Options) -> Self {
        let mut frontier = Self {
            stepper,
            options,
            shards: (0..SHARD_COUNT).map(|_| Shard::default()).collect(),
            dfa,
            waiting: VecDeque::new(),
            waiting_words: 0,
            found: 0,
            steps: 0,
            expanded_words: 0,
            pause: Pause::NEVER,
        };
        frontier.intern(&stepper.start());
        frontier
    }

    /// Returns whether no subset waits to be expanded.
    pub(super) fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    /// Returns whether the search is to go on: some subset waits, and no pause is due.
    pub(super) fn goes_on(&self) -> bool {
        let Pause { least_steps, most_subsets, most_steps } = self.pause;
        let is_due =
            self.steps > least_steps && (self.found > most_subsets || self.steps > most_steps);
        !self.is_empty() && !is_due
    }

    /// Calls `visit` with the state number and the words of each subset found so far.
    pub(super) fn each_subset(&self, mut visit: impl FnMut(DfaStateId, &[u32])) {
        for shard in &self.shards {
            let mut records = shard.records.as_slice();
            while let Some((state, subset)) = take_record(&mut records) {
                visit(DfaStateId(state), subset);
            }
        }
    }

    /// Returns the steps taken so far, plus an estimate of the steps that the waiting subsets will
    /// take.
    pub(super) fn steps_in_sight(&self) -> usize {
        self.steps + self.waiting_words / self.job_words() * JOB_STEPS
    }

    /// Returns how many 32-bit words of stored subsets make one parallel job, judging by the
    /// average steps of work for a word so far.
    pub(super) fn job_words(&self) -> usize {
        let steps_per_word = self.steps / self.expanded_words.max(1);
        JOB_STEPS / steps_per_word.clamp(1, JOB_STEPS)
    }

    pub(super) fn enqueue(&mut self, segment: Segment) {
        self.waiting_words += segment.len();
        self.waiting.push_back(segment);
    }

    pub(super) fn dequeue(&mut self) -> Option<Segment> {
        let segment = self.waiting.pop_front()?;
        self.waiting_words -= segment.len();
        self.expanded_words += segment.len();
        Some(segment)
    }

    pub(super) fn steps_left(&self) -> usize {
        self.options.limit(Limit::Work).saturating_sub(self.steps)
    }

    pub(super) fn check_limits(&self) -> Result<(), Error> {
        // The limit on steps is checked first. Past that limit, expansions stop early, so the
        // counts of states and edges mean nothing.
        self.options.check(Limit::Work, self.steps)?;
        self.options.check(Limit::DfaStates, self.found)?;
        self.options.check(Limit::Edges, self.dfa.transitions.items.len())
    }

    /// Returns the DFA state of `subset`. A new subset gets the next number and joins the queue.
    fn intern(&mut self, subset: &[u32]) -> DfaStateId {
        let (shard, hash) = locate(subset);
        let start = self.shards[shard].records.len();
        let state = self.shards[shard].intern(hash, subset, self.found as u32);
        if state as usize == self.found {
            self.found += 1;
            self.enqueue(Segment { shard, start, end: self.shards[shard].records.len() });
        }
        DfaStateId(state)
    }

    /// Expands subsets one by one on the calling thread, until none is waiting, enough are
    /// waiting for a parallel round, or a pause is due.
    pub(super) fn expand_while_few(&mut self, scratch: &mut S::Scratch) -> Result<(), Error> {
        let mut copy = Vec::new();
        while self.waiting.len() == 1 || self.waiting_words < JOBS_WORTH_A_ROUND * self.job_words()
        {
            let Some(segment) = self.goes_on().then(|| self.dequeue()).flatten() else { break };
            copy.clear();
            copy.extend_from_slice(segment.records(&self.shards));
            let mut records = copy.as_slice();
            while let Some((state, subset)) = take_record(&mut records) {
                let mut target = DfaStateId(0);
                let budget = self.steps_left();
                let (tag, steps) = self.stepper.expand(subset, scratch, budget, |class, next| {
                    if let Successor::Subset(subset) = next {
                        target = self.intern(subset);
                    }
                    self.dfa.transitions.items.push(Transition { class, target });
                });
                self.dfa.transitions.end_row();
                self.dfa.tags.push(tag);
                self.steps += steps;
                self.check_limits()?;
                if state % 4096 == 4095 {
                    self.options.report(self.found);
                }
            }
        }
        Ok(())
    }
}
