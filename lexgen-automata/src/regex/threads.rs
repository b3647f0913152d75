//! Simulates a Thompson NFA that has anchors and lookaheads, as a list of *threads*.
//!
//! A thread is one way in which the regex may match the text so far, as in a Pike VM. In an
//! *ordered* regex, which offers only its first match, the list is in order of preference, and a
//! match cuts off the threads after it. In any other regex the list is a set, and is kept sorted.

use std::collections::HashMap;

use super::context::{Context, holds, marker};
use super::lookahead::{Conditions, Lookaheads};
use crate::{Error, Limit, Nfa, NfaStateId, Options, Symbol};

/// The cost of moving one thread over one symbol, in steps of the subset construction. Each of the
/// thread's conditions costs twice as much again.
const WORK_PER_THREAD: usize = 8;

/// One way in which the regex may match the text read so far.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Thread {
    pub(super) progress: Progress,
    /// The lookaheads that must still hold for this thread to count.
    pub(super) conditions: Conditions,
}

/// How far a [`Thread`] has come.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Progress {
    /// The thread is in this NFA state, and has not matched yet.
    Running(NfaStateId),
    /// The thread has matched, up to the end of the token under test.
    Matched,
    /// The thread has matched, but up to some other place than the end of the token under test.
    MatchedElsewhere,
}

impl Thread {
    pub(super) fn is_running(&self) -> bool {
        matches!(self.progress, Progress::Running(_))
    }

    fn moved_to(&self, state: NfaStateId) -> Self {
        Self { progress: Progress::Running(state), conditions: self.conditions.clone() }
    }
}

/// Advances lists of threads over ε-edges, anchors, lookaheads and symbols.
pub(super) struct Stepper<'a> {
    nfa: &'a Nfa,
    pub(super) lookaheads: &'a Lookaheads,
    /// Whether the regex offers only its first match, so that the order of the threads matters.
    pub(super) is_ordered: bool,
    /// The steps taken so far, which `options` limits.
    pub(super) work: usize,
    options: &'a Options,
    /// The number of the list that is being built.
    list: u32,
    /// For each NFA state, the last list in which a thread without conditions reached it.
    reached: Vec<u32>,
    /// The conditions of the other threads that have reached each state in the current list.
    reached_if: HashMap<NfaStateId, Vec<Conditions>>,
    /// The conditions of the matches in the current list.
    matched_if: Vec<Conditions>,
}

impl<'a> Stepper<'a> {
    pub(super) fn new(
        nfa: &'a Nfa,
        lookaheads: &'a Lookaheads,
        is_ordered: bool,
        options: &'a Options,
    ) -> Self {
        Self {
            nfa,
            lookaheads,
            is_ordered,
            work: 0,
            options,
            list: 0,
            reached: vec![0; nfa.state_count()],
            reached_if: HashMap::new(),
            matched_if: Vec::new(),
        }
    }

    /// Returns the threads that `threads` become by following ε-edges, lookaheads, and the anchors
    /// that hold between characters of the kinds `before` and `after`. A thread that reaches the
    /// final state gets the progress `on_match`.
    ///
    /// The search is depth first, which keeps the threads in order of preference.
    pub(super) fn close(
        &mut self,
        threads: &[Thread],
        [before, after]: [Context; 2],
        on_match: Progress,
    ) -> Result<Vec<Thread>, Error> {
        self.begin_list();
        let mut closure = Vec::new();
        let mut pending: Vec<_> = threads.iter().rev().cloned().collect();
        while let Some(mut thread) = pending.pop() {
            if matches!(thread.progress, Progress::Running(state) if self.nfa.tag(state).is_some())
            {
                thread.progress = on_match;
            }
            if !self.admit(&thread)? {
                continue;
            }
            if let Progress::Running(state) = thread.progress {
                pending
                    .extend(self.nfa.epsilons(state).iter().rev().map(|&it| thread.moved_to(it)));
                for (label, target) in self.nfa.edges(state) {
                    let Some(symbol) = label.only() else { continue };
                    if marker::as_anchor(symbol).is_some_and(|look| holds(look, before, after)) {
                        pending.push(thread.moved_to(target));
                    } else if let Some(lookahead) = marker::as_lookahead(symbol) {
                        let Thread { progress, conditions } = thread.moved_to(target);
                        let passed = self.lookaheads.pass(conditions, lookahead, before);
                        pending.extend(passed.map(|conditions| Thread { progress, conditions }));
                    }
                }
            }
            closure.push(thread);
        }
        Ok(closure)
    }

    /// Returns the threads that `closure` becomes by reading `symbol`.
    pub(super) fn step(
        &mut self,
        closure: &[Thread],
        symbol: Symbol,
    ) -> Result<Vec<Thread>, Error> {
        let mut moved = Vec::new();
        for Thread { progress, conditions } in closure {
            self.work += WORK_PER_THREAD * (1 + 2 * conditions.count());
            let mut go = |progress| {
                let left = self.lookaheads.step(conditions, symbol);
                moved.extend(left.map(|conditions| Thread { progress, conditions }));
            };
            match *progress {
                Progress::Running(state) => (self.nfa.edges(state))
                    .filter(|edge| edge.0.contains(symbol))
                    .for_each(|edge| go(Progress::Running(edge.1))),
                matched => go(matched),
            }
        }
        if !self.is_ordered {
            // Threads with fewer conditions come first, since they can make the others needless.
            moved
                .sort_unstable_by(|a, b| (a.conditions.count(), a).cmp(&(b.conditions.count(), b)));
        }
        self.begin_list();
        let mut threads = Vec::new();
        for thread in moved {
            if self.admit(&thread)? {
                threads.push(thread);
            }
        }
        Ok(threads)
    }

    fn begin_list(&mut self) {
        self.list += 1;
        self.reached_if.clear();
        self.matched_if.clear();
    }

    /// Notes that `thread` joins the current list, and returns `true`; or returns `false` if an
    /// earlier thread makes it needless. That is one whose conditions hold wherever those of
    /// `thread` do, and which is in the same state, or has matched and is preferred.
    fn admit(&mut self, thread: &Thread) -> Result<bool, Error> {
        let Thread { progress, conditions } = thread;
        let mut is_covered_by = |earlier: &[Conditions]| {
            self.work += earlier.len() * conditions.count();
            self.options.check(Limit::Work, self.work)?;
            Ok(earlier.iter().any(|it| it.follow_from(conditions)))
        };
        if (self.is_ordered || !thread.is_running()) && is_covered_by(&self.matched_if)? {
            return Ok(false);
        }
        match *progress {
            Progress::Running(state) if self.reached[state.index()] == self.list => {
                return Ok(false);
            }
            Progress::Running(state) if conditions.are_met() => {
                self.reached[state.index()] = self.list
            }
            Progress::Running(state) => {
                let earlier = self.reached_if.entry(state).or_default();
                if is_covered_by(earlier)? {
                    return Ok(false);
                }
                earlier.push(conditions.clone());
            }
            _ => self.matched_if.push(conditions.clone()),
        }
        Ok(true)
    }
}
