//! One parallel round of the subset construction. The waiting subsets are divided among *jobs*, and
//! the table of known subsets is divided by hash into *shards*. The three phases share nothing they
//! write:
//!
//! 1. Each job expands some waiting subsets, and sorts the successors by shard.
//! 2. Each shard interns the successors meant for it, job by job.
//! 3. Each job turns the shards' numbers into its rows of the DFA.
//!
//! Between the phases, one thread does no more than add up a count for each shard and job. See the
//! note on the sharded subset construction, in [the parent module](super).

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use super::frontier::Frontier;
use super::stepper::{Stepper, Successor};
use super::store::{HEADER, SHARD_COUNT, Segment, Shard, locate, put_record, take_record};
use crate::classes::ClassId;
use crate::dfa::Transition;
use crate::rows::take_front;
use crate::workers::Workers;
use crate::{DfaStateId, Error, Limit, Tag};

const MOST_JOBS: usize = 64;

/// The bit that marks a state number as provisional. Such a number counts from 0 among the subsets
/// that one shard (a part of the table of subsets) has added in this round.
const PROVISIONAL: u32 = 1 << 31;

/// The value that an entry of `Job::edges` has in place of its target's shard, if the edge has the
/// same target as the edge before it.
const AGAIN: u32 = u32::MAX;

/// The buffers for expanding many subsets in parallel, which are kept for the next round to reuse.
pub(super) struct Round<S: Stepper> {
    workers: Workers,
    /// For each thread, the buffers in which it computes successors.
    scratches: Vec<Padded<Mutex<Option<S::Scratch>>>>,
    jobs: Vec<Job>,
    /// The state numbers that each shard, a part of the table of subsets, has given the successors.
    interned: Vec<Interned>,
}

/// A value on cache lines of its own, so that threads that write to neighbours do not slow each
/// other.
#[repr(align(128))]
struct Padded<T>(T);

/// The subsets that one thread expands at a time, and the successors that it finds.
#[derive(Default)]
#[repr(align(128))]
struct Job {
    segments: Vec<Segment>,
    /// For each expanded subset, its tag and the index in `edges` at which its row ends.
    states: Vec<(Option<Tag>, u32)>,
    /// For each edge, its class and the shard (the part of the table of subsets) that stores its
    /// target, or [`AGAIN`] if the target is that of the edge before.
    edges: Vec<(ClassId, u32)>,
    /// For each shard of the table of subsets, the successors that belong there, each stored as its
    /// hash, its length and its words.
    successors: [Vec<u32>; SHARD_COUNT],
}

/// What one shard, a part of the table of subsets, found when it looked up the successors of a
/// round and added the new ones.
#[derive(Default)]
#[repr(align(128))]
struct Interned {
    /// The state number of each successor: those that the first `Job` found, then those of the
    /// second, and so on. A new subset has [`PROVISIONAL`] plus its index among the new ones.
    numbers: Vec<u32>,
    /// For each parallel `Job`, the index in `numbers` at which its successors begin.
    job_starts: Vec<usize>,
    /// Where the new subsets are stored, in ranges that are small enough for one parallel `Job`.
    segments: Vec<Segment>,
    /// The number of subsets that this part of the table did not hold before.
    new_count: u32,
    /// The DFA state number of the first of those new subsets. The others follow consecutively.
    first_number: u32,
}

/// A piece of the work that ends a round, once the new subsets have been counted.
enum Finish<'a> {
    /// Writes the transitions and tags that one `Job` found into its parts of the DFA's arrays.
    Rows {
        job: usize,
        first_edge: u32,
        edges: &'a mut [Transition],
        ends: &'a mut [u32],
        tags: &'a mut [Option<Tag>],
    },
    /// Gives the subsets that are new in this shard of the table their DFA state numbers, in place
    /// of the temporary ones. The first field is the shard's index.
    Numbers(usize, &'a mut Shard),
}

impl<S: Stepper> Round<S> {
    pub(super) fn new(workers: Workers) -> Self {
        Self {
            workers,
            scratches: (0..workers.count()).map(|_| Padded(Mutex::new(None))).collect(),
            jobs: (0..MOST_JOBS).map(|_| Job::default()).collect(),
            interned: (0..SHARD_COUNT).map(|_| Interned::default()).collect(),
        }
    }

    /// Carries out one parallel round: expands as many waiting subsets as fit in `MOST_JOBS` jobs,
    /// and adds their transitions to the DFA.
    pub(super) fn execute(&mut self, frontier: &mut Frontier<'_, S>) -> Result<(), Error> {
        let job_words = frontier.job_words();
        let job_count = self.assign_jobs(frontier, job_words);
        self.expand(frontier, job_count)?;
        self.intern(frontier, job_count, job_words);
        self.write_rows(frontier, job_count);
        Ok(())
    }

    /// Divides waiting subsets among the parallel jobs, about `job_words` words to each, and
    /// returns the number of jobs that got any.
    fn assign_jobs(&mut self, frontier: &mut Frontier<'_, S>, job_words: usize) -> usize {
        for (index, job) in self.jobs.iter_mut().enumerate() {
            job.segments.clear();
            let mut words = 0;
            while words < job_words {
                let Some(segment) = frontier.dequeue() else { break };
                words += segment.len();
                job.segments.push(segment);
            }
            if words == 0 {
                return index;
            }
        }
        MOST_JOBS
    }

    /// Carries out the first phase, in which each job finds the successors of its subsets.
    fn expand(&mut self, frontier: &mut Frontier<'_, S>, job_count: usize) -> Result<(), Error> {
        let (stepper, shards, budget) = (frontier.stepper, &frontier.shards, frontier.steps_left());
        let spent = AtomicUsize::new(0);
        self.workers.each(&mut self.jobs[..job_count], |_, job| {
            let scratch = &self.scratches[self.workers.current()].0;
            let mut scratch = scratch.lock().unwrap_or_else(PoisonError::into_inner);
            // Each thread allocates its own buffers, so that they lie far from those of the other
            // threads.
            let scratch = scratch.get_or_insert_with(|| stepper.scratch());
            job.expand(stepper, shards, scratch, &spent, budget);
        });
        frontier.steps += spent.into_inner();
        frontier.options.check(Limit::Work, frontier.steps)
    }

    /// Carries out the second phase, in which each shard of the table of subsets numbers the
    /// successors that hash to it, and queues the new subsets.
    fn intern(&mut self, frontier: &mut Frontier<'_, S>, job_count: usize, job_words: usize) {
        let jobs = &self.jobs[..job_count];
        let mut pairs: Vec<_> = frontier.shards.iter_mut().zip(&mut self.interned).collect();
        self.workers.each(&mut pairs, |index, (shard, interned)| {
            interned.find(index, shard, jobs, job_words);
        });
        for interned in &mut self.interned {
            interned.first_number = frontier.found as u32;
            frontier.found += interned.new_count as usize;
            interned.segments.iter().for_each(|&segment| frontier.enqueue(segment));
        }
    }

    /// Carries out the third phase, which appends the transitions that the jobs found to the DFA,
    /// and replaces the new subsets' temporary numbers by their DFA state numbers.
    fn write_rows(&self, frontier: &mut Frontier<'_, S>, job_count: usize) {
        let jobs = &self.jobs[..job_count];
        let (rows, all_tags) = (&mut frontier.dfa.transitions, &mut frontier.dfa.tags);
        let state_count = jobs.iter().map(|job| job.states.len()).sum();
        let edge_count = jobs.iter().map(|job| job.edges.len()).sum();
        let mut first_edge = rows.items.len() as u32;
        let mut edges = self.workers.grow(&mut rows.items, edge_count);
        let mut ends = self.workers.grow(&mut rows.starts, state_count);
        let mut tags = self.workers.grow(all_tags, state_count);

        let mut pieces = Vec::new();
        let mut shards = frontier.shards.iter_mut().enumerate();
        for (index, job) in jobs.iter().enumerate() {
            pieces.push(Finish::Rows {
                job: index,
                first_edge,
                edges: take_front(&mut edges, job.edges.len()),
                ends: take_front(&mut ends, job.states.len()),
                tags: take_front(&mut tags, job.states.len()),
            });
            first_edge += job.edges.len() as u32;
            // The tasks that write transitions alternate with those that renumber subsets, so that
            // each thread's share has both kinds.
            let share = shards.by_ref().take(SHARD_COUNT.div_ceil(job_count));
            pieces.extend(share.map(|(index, shard)| Finish::Numbers(index, shard)));
        }

        let interned = &self.interned[..];
        self.workers.each(&mut pieces, |_, piece| match piece {
            Finish::Rows { job, first_edge, edges, ends, tags } => {
                jobs[*job].resolve(*job, interned, edges);
                for (state, &(tag, end)) in jobs[*job].states.iter().enumerate() {
                    (tags[state], ends[state]) = (tag, *first_edge + end);
                }
            }
            Finish::Numbers(index, shard) => interned[*index].settle(shard),
        });
    }
}

impl Job {
    /// Finds the successors of the job's subsets, and adds the steps taken to `spent`, which all
    /// jobs share. Stops early once `spent` is above `budget`.
    fn expand<S: Stepper>(
        &mut self,
        stepper: &S,
        shards: &[Shard],
        scratch: &mut S::Scratch,
        spent: &AtomicUsize,
        budget: usize,
    ) {
        const STEPS_BETWEEN_REPORTS: usize = 1 << 16;
        let Self { segments, states, edges, successors } = self;
        states.clear();
        edges.clear();
        successors.iter_mut().for_each(Vec::clear);
        let mut unreported = 0;
        for segment in segments {
            let (mut records, mut loaded) = (segment.records(shards), 0);
            while let Some((_, subset)) = take_record(&mut records) {
                loaded ^= stepper.prefetch(subset);
            }
            std::hint::black_box(loaded);

            let mut records = segment.records(shards);
            while let Some((_, subset)) = take_record(&mut records) {
                let (tag, steps) =
                    stepper.expand(subset, scratch, budget, |class, next| match next {
                        Successor::Again => edges.push((class, AGAIN)),
                        Successor::Subset(subset) => {
                            let (shard, hash) = locate(subset);
                            put_record(&mut successors[shard], hash, subset);
                            edges.push((class, shard as u32));
                        }
                    });
                states.push((tag, edges.len() as u32));
                unreported += steps;
                if unreported > STEPS_BETWEEN_REPORTS {
                    if spent.fetch_add(unreported, Ordering::Relaxed) + unreported > budget {
                        return;
                    }
                    unreported = 0;
                }
            }
        }
        spent.fetch_add(unreported, Ordering::Relaxed);
    }

    /// Writes the job's edges to `edges`, with the DFA state numbers of their targets, which it
    /// looks up in `interned`. `index` is the job's position in `Round::jobs`.
    fn resolve(&self, index: usize, interned: &[Interned], edges: &mut [Transition]) {
        let mut cursors: [_; SHARD_COUNT] = std::array::from_fn(|shard| {
            let interned = &interned[shard];
            (interned.numbers[interned.job_starts[index]..].iter(), interned.first_number)
        });
        let mut target = DfaStateId(0);
        for (edge, &(class, shard)) in edges.iter_mut().zip(&self.edges) {
            if let Some((numbers, first)) = cursors.get_mut(shard as usize) {
                if let Some(&number) = numbers.next() {
                    target.0 = (number & !PROVISIONAL) + *first * (number / PROVISIONAL);
                }
            }
            *edge = Transition { class, target };
        }
    }
}

impl Interned {
    /// Looks up in `shard`, the part `index` of the table of subsets, the successors that `jobs`
    /// found for it. Adds those that are new, and records the number of each successor.
    fn find(&mut self, index: usize, shard: &mut Shard, jobs: &[Job], job_words: usize) {
        self.numbers.clear();
        self.job_starts.clear();
        self.segments.clear();
        let mut fresh = PROVISIONAL;
        let mut start = shard.records.len();
        for job in jobs {
            self.job_starts.push(self.numbers.len());
            let mut records = job.successors[index].as_slice();
            shard.prefetch(records);
            while let Some((hash, subset)) = take_record(&mut records) {
                let number = shard.intern(hash, subset, fresh);
                self.numbers.push(number);
                fresh += (number == fresh) as u32;
                let end = shard.records.len();
                if end - start > job_words / 4 {
                    self.segments.push(Segment { shard: index, start, end });
                    start = end;
                }
            }
        }
        if start < shard.records.len() {
            self.segments.push(Segment { shard: index, start, end: shard.records.len() });
        }
        self.new_count = fresh - PROVISIONAL;
    }

    /// Overwrites the temporary numbers of the subsets that are new in `shard` with their DFA state
    /// numbers.
    fn settle(&self, shard: &mut Shard) {
        let Some(first) = self.segments.first() else { return };
        let records = shard.records.as_mut_slice();
        let mut at = first.start;
        for number in self.first_number..self.first_number + self.new_count {
            records[at] = number;
            at += HEADER + records[at + 1] as usize;
        }
    }
}
