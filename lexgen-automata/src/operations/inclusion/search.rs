//! The breadth-first search for a string that only the first NFA accepts.

use foldhash::HashSet;

use super::antichain::{Antichain, Entry, PairId};
use crate::classes::{ClassId, Classes};
use crate::rows::Rows;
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
    /// Whether the pair need not be expanded, because an equally short string reaches its state
    /// with a smaller set.
    is_displaced: bool,
}

struct Search<'a> {
    first: &'a Nfa,
    second: LazyDfa<'a>,
    /// The pairs in the order in which they were found, which is also the queue of the search.
    pairs: Vec<Pair>,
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

/// Returns a shortest string that `first` accepts and `second` does not, if there is one. Both
/// automata must have the same alphabet.
pub(super) fn find_word(
    first: &Nfa,
    second: &Nfa,
    options: &Options,
) -> Result<Option<Vec<Symbol>>, Error> {
    // The second NFA's labels come first, so that its label numbers index `of_label` directly.
    let (classes, of_label) = Classes::refine(&[&second.labels[..], &first.labels].concat());
    let (sets, start) = LazyDfa::new(second, &of_label, classes.len());
    let mut search = Search {
        first,
        second: sets,
        pairs: Vec::new(),
        newest: 0,
        seen: HashSet::default(),
        antichains: vec![Antichain::default(); first.state_count()],
        pending: Vec::new(),
        steps: 0,
    };
    let found = search.explore(start, (&of_label, second.labels.len()), options)?;
    Ok(found.map(|end| {
        let origin = |pair: PairId| search.pairs[pair.index()].origin;
        let path = std::iter::successors(origin(end), |&(before, _)| origin(before));
        let mut word: Vec<_> = path.map(|(_, class)| classes.smallest(class)).collect();
        word.reverse();
        word
    }))
}

impl Search<'_> {
    /// Searches until it finds the pair that a counterexample leads to, and returns that pair. In
    /// `of_label`, the rows for the first NFA's labels begin at `offset`.
    fn explore(
        &mut self,
        start: DfaStateId,
        (of_label, offset): (&Rows<ClassId>, usize),
        options: &Options,
    ) -> Result<Option<PairId>, Error> {
        let (first, limit) = (self.first, options.limit(Limit::Work));
        if let Some(end) = first.initial.iter().find_map(|&state| self.add(state, start, None)) {
            return Ok(Some(end));
        }
        let mut index = 0;
        while let Some(&Pair { state, set, is_displaced, .. }) = self.pairs.get(index) {
            if index == self.newest {
                self.newest = self.pairs.len();
            }
            for edge in if is_displaced { &[] } else { first.edges.row(state.index()) } {
                for &class in of_label.row(offset + edge.label.index()) {
                    let next = self.second.next(set, class, limit);
                    options.check(Limit::Work, self.steps + self.second.steps)?;
                    let end = self.add(edge.target, next, Some((PairId::new(index), class)));
                    if end.is_some() {
                        return Ok(end);
                    }
                }
            }
            index += 1;
            if index % 4096 == 0 {
                options.report(self.pairs.len());
            }
        }
        Ok(None)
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
            let id = PairId::new(self.pairs.len());
            // A pair whose set contains the new set is skipped, unless a shorter string led to it.
            // Then it is still expanded, so that the counterexample is a shortest one.
            let displace = |old: PairId| {
                self.pairs[old.index()].is_displaced = old.index() >= self.newest;
            };
            let entry = Entry::new(set, id, &self.second);
            let antichain = &mut self.antichains[state.index()];
            if antichain.insert(entry, &self.second, &mut self.steps, displace) {
                self.pairs.push(Pair { state, set, origin, is_displaced: false });
                if self.first.tag(state).is_some() && !self.second.is_final(set) {
                    return Some(id);
                }
                self.pending.extend(self.first.epsilons(state));
            }
        }
        None
    }
}
