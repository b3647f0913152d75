//! The search for a string that only the first NFA accepts.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashSet;

use super::antichain::{Antichain, Entry, PairId};
use crate::classes::{ClassId, Classes};
use crate::rows::Rows;
use crate::simulation::Reduction;
use crate::subset::LazyDfa;
use crate::{DfaStateId, Error, Limit, Nfa, NfaStateId, Options, Symbol};

/// The cost in time and memory of one `Pair` of the search, measured in steps of the subset
/// construction.
const STEPS_PER_PAIR: usize = 25;

/// A state of the first NFA, and the set of the second NFA's states that the same string leads to.
#[derive(Clone, Copy)]
struct Pair {
    state: NfaStateId,
    set: DfaStateId,
    /// The pair that this one was reached from, and the class of the symbol read on the way. `None`
    /// for a pair that the empty string leads to.
    origin: Option<(PairId, ClassId)>,
    /// Whether the pair need not be expanded, because its state has been reached with a smaller set, by
    /// a string that is just as good.
    is_displaced: bool,
}

/// Which counterexample a search is to find.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    /// A shortest one. The search is breadth first.
    Shortest,
    /// Any. The search takes the pair with the smallest set first, since that is the likeliest to reject.
    Any,
}

/// The two NFAs of a search, and the classes that both read.
pub(super) struct Operands<'a> {
    first: &'a Nfa,
    second: &'a Nfa,
    /// The order among the states, if both NFAs are one reduced NFA with different initial states.
    reduction: Option<&'a Reduction>,
    classes: Classes,
    /// The classes of each label of the second NFA, and then those of each label of the first.
    of_label: Rows<ClassId>,
}

impl<'a> Operands<'a> {
    /// Both automata must have the same alphabet.
    pub(super) fn new(first: &'a Nfa, second: &'a Nfa, reduction: Option<&'a Reduction>) -> Self {
        let (classes, of_label) = Classes::refine(&[&second.labels[..], &first.labels].concat());
        Self { first, second, reduction, classes, of_label }
    }
}

/// How far a search has come.
pub(super) enum Progress {
    /// The search has ended with this counterexample, or with the proof that there is none.
    Done(Option<Vec<Symbol>>),
    /// The search has used up the steps that it was given. Another call of `explore` goes on from there.
    Paused,
}

pub(super) struct Search<'a> {
    operands: &'a Operands<'a>,
    wanted: Wanted,
    second: LazyDfa<'a>,
    /// The pairs in the order in which they were found, which is also the queue of a breadth-first search.
    pairs: Vec<Pair>,
    /// How many pairs have had their turn.
    taken: usize,
    /// In a search for any counterexample, the pairs that wait, each after the size of its set.
    by_size: BinaryHeap<(Reverse<usize>, PairId)>,
    /// The pair in which only the first NFA accepts, once one is found.
    end: Option<PairId>,
    /// The index in `pairs` of the first pair whose string has the greatest length so far.
    newest: usize,
    seen: HashSet<(NfaStateId, DfaStateId)>,
    /// For each state of the first NFA, the minimal sets that it has been paired with.
    antichains: Vec<Antichain>,
    /// States of the first NFA that ε-edges have reached, and that `add` has yet to pair with a
    /// set.
    pending: Vec<NfaStateId>,
    steps: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(operands: &'a Operands<'a>, wanted: Wanted) -> Self {
        let Operands { first, second, reduction, classes, of_label } = operands;
        let (sets, start) = LazyDfa::new(second, of_label, classes.len(), *reduction);
        let mut search = Self {
            operands,
            wanted,
            second: sets,
            pairs: Vec::new(),
            taken: 0,
            by_size: BinaryHeap::new(),
            end: None,
            newest: 0,
            seen: HashSet::default(),
            antichains: vec![Antichain::default(); first.state_count()],
            pending: Vec::new(),
            steps: 0,
        };
        search.end = first.initial.iter().find_map(|&state| search.add(state, start, None));
        search
    }

    pub(super) fn steps(&self) -> usize {
        self.steps + self.second.steps
    }

    /// Searches until it has the answer, or has taken more than `pause` steps in all.
    pub(super) fn explore(&mut self, pause: usize, options: &Options) -> Result<Progress, Error> {
        while self.end.is_none() && self.taken < self.pairs.len() {
            if self.steps() > pause {
                return Ok(Progress::Paused);
            }
            if self.taken == self.newest {
                self.newest = self.pairs.len();
            }
            let pair = self.by_size.pop().map_or(PairId::new(self.taken), |it| it.1);
            self.end = self.expand(pair, options)?;
            self.taken += 1;
            if self.taken % 4096 == 0 {
                options.report(self.pairs.len());
            }
        }
        Ok(Progress::Done(self.end.map(|end| self.word_to(end))))
    }

    /// Adds the pairs that `pair` leads to. Stops at one in which only the first NFA accepts, and returns it.
    fn expand(&mut self, pair: PairId, options: &Options) -> Result<Option<PairId>, Error> {
        let Operands { first, second, of_label, .. } = self.operands;
        let (Pair { state, set, is_displaced, .. }, limit) =
            (self.pairs[pair.index()], options.limit(Limit::Work));
        for edge in if is_displaced { &[] } else { first.edges.row(state.index()) } {
            for &class in of_label.row(second.labels.len() + edge.label.index()) {
                let next = self.second.next(set, class, limit);
                options.check(Limit::Work, self.steps())?;
                if let Some(end) = self.add(edge.target, next, Some((pair, class))) {
                    return Ok(Some(end));
                }
            }
        }
        Ok(None)
    }

    fn word_to(&self, end: PairId) -> Vec<Symbol> {
        let origin = |pair: PairId| self.pairs[pair.index()].origin;
        let path = std::iter::successors(origin(end), |&(before, _)| origin(before));
        let mut word: Vec<_> =
            path.map(|(_, class)| self.operands.classes.smallest(class)).collect();
        word.reverse();
        word
    }

    /// Pairs `set` with `state` and with every state that ε-edges lead to from `state`. Stops at a
    /// pair in which only the first NFA accepts, and returns that pair.
    fn add(
        &mut self,
        state: NfaStateId,
        set: DfaStateId,
        origin: Option<(PairId, ClassId)>,
    ) -> Option<PairId> {
        self.pending.push(state);
        while let Some(state) = self.pending.pop() {
            self.steps += 2;
            if !self.seen.insert((state, set)) {
                continue;
            }
            self.steps += STEPS_PER_PAIR;
            // A set with a member that simulates `state` accepts all that `state` does.
            let members = self.second.members(set);
            if self
                .operands
                .reduction
                .is_some_and(|it| it.is_covered(state.0, members, &mut self.steps))
            {
                continue;
            }
            let id = PairId::new(self.pairs.len());
            // A pair whose set contains the new set is skipped, unless a shorter string led to it
            // and the counterexample is to be a shortest one.
            let displace = |old: PairId| {
                self.pairs[old.index()].is_displaced =
                    self.wanted == Wanted::Any || old.index() >= self.newest;
            };
            let entry = Entry::new(set, id, &self.second);
            let antichain = &mut self.antichains[state.index()];
            if antichain.insert(entry, &self.second, &mut self.steps, displace) {
                self.pairs.push(Pair { state, set, origin, is_displaced: false });
                if self.wanted == Wanted::Any {
                    self.by_size.push((Reverse(self.second.members(set).len()), id));
                }
                if self.operands.first.tag(state).is_some() && !self.second.is_final(set) {
                    return Some(id);
                }
                self.pending.extend(self.operands.first.epsilons(state));
            }
        }
        None
    }
}
