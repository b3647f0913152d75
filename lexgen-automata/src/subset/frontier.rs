//! The subsets found so far, and those of them that wait to be expanded.

use std::collections::VecDeque;

use super::stepper::{Stepper, Successor};
use super::store::{Run, SHARD_COUNT, Shard, locate, take_record};
use crate::dfa::Transition;
use crate::{Dfa, DfaStateId, Error, Limit, Options};

/// The steps of one parallel job: long beside a hand-over, short enough to stay in cache.
const JOB_STEPS: usize = 1 << 15;
const JOBS_WORTH_A_ROUND: usize = 4;

pub(super) struct Frontier<'a, S: Stepper> {
    pub(super) stepper: &'a S,
    pub(super) options: &'a Options,
    pub(super) shards: Vec<Shard>,
    /// Holds the states that have been expanded.
    pub(super) dfa: Dfa,
    /// The others, in the order of their numbers.
    waiting: VecDeque<Run>,
    waiting_words: usize,
    pub(super) found: usize,
    pub(super) steps: usize,
    expanded_words: usize,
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
        };
        frontier.intern(&stepper.start());
        frontier
    }

    pub(super) fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    /// The steps taken, and an estimate of those that the waiting subsets will take.
    pub(super) fn steps_in_sight(&self) -> usize {
        self.steps + self.waiting_words / self.job_words() * JOB_STEPS
    }

    /// How many words of subsets make a job, judging by the steps that words have taken so far.
    pub(super) fn job_words(&self) -> usize {
        let steps_per_word = self.steps / self.expanded_words.max(1);
        JOB_STEPS / steps_per_word.clamp(1, JOB_STEPS)
    }

    pub(super) fn enqueue(&mut self, run: Run) {
        self.waiting_words += run.len();
        self.waiting.push_back(run);
    }

    pub(super) fn dequeue(&mut self) -> Option<Run> {
        let run = self.waiting.pop_front()?;
        self.waiting_words -= run.len();
        self.expanded_words += run.len();
        Some(run)
    }

    pub(super) fn steps_left(&self) -> usize {
        self.options.limit(Limit::Work).saturating_sub(self.steps)
    }

    pub(super) fn check_limits(&self) -> Result<(), Error> {
        // Steps come first: past their limit, expansions stop short and the counts mean nothing.
        self.options.check(Limit::Work, self.steps)?;
        self.options.check(Limit::DfaStates, self.found)?;
        self.options.check(Limit::Edges, self.dfa.transitions.items.len())
    }

    fn intern(&mut self, subset: &[u32]) -> DfaStateId {
        let (shard, hash) = locate(subset);
        let start = self.shards[shard].records.len();
        let state = self.shards[shard].intern(hash, subset, self.found as u32);
        if state as usize == self.found {
            self.found += 1;
            self.enqueue(Run { shard, start, end: self.shards[shard].records.len() });
        }
        DfaStateId(state)
    }

    /// Expands subsets one by one, until none is waiting or enough are for a round.
    pub(super) fn expand_while_few(&mut self, scratch: &mut S::Scratch) -> Result<(), Error> {
        let mut copy = Vec::new();
        while self.waiting.len() == 1 || self.waiting_words < JOBS_WORTH_A_ROUND * self.job_words()
        {
            let Some(run) = self.dequeue() else { break };
            copy.clear();
            copy.extend_from_slice(run.records(&self.shards));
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
