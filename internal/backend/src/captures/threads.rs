//! Simulates an NFA as a list of threads in order of preference. Each thread records where it has
//! passed the boundaries (starts and ends) of capture groups.

use std::collections::{BTreeMap, HashMap};

use regex_syntax::hir::Look;

use lexgen_automata::regex::context::{Context, holds, marker};
use lexgen_automata::regex::lookahead::{Conditions, LookaheadId, Lookaheads};
use lexgen_automata::{Error, Limit, Nfa, NfaStateId, Options, Symbol};

/// One path through the NFA.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Thread {
    pub(super) state: NfaStateId,
    /// Where the thread has passed each start or end of a capture group that is being looked for.
    pub(super) values: Vec<Value>,
    /// What must hold of the text around the token for this path to be valid.
    pub(super) needs: Surroundings,
}

/// Where a thread has passed a boundary, the start or the end of a capture group.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Value {
    /// The thread has not passed the boundary.
    Absent,
    /// The boundary is at the current offset.
    Here,
    /// The offset is in a register, a variable of the pass that finds the groups. The index counts
    /// only the registers of this boundary.
    Stored(usize),
}

/// What a thread assumes about the text around the token. The pass that finds the groups sees only
/// the token, and so cannot check these assumptions.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Surroundings {
    /// A bit for each [`Context`], or kind of character, that is allowed before the token.
    before: u8,
    /// A bit for each [`Context`] that is allowed after the token.
    after: u8,
    /// The lookaheads that the token's text so far has not decided.
    lookaheads: Conditions,
}

impl Surroundings {
    /// Returns the assumptions that any surroundings meet.
    pub(super) fn any() -> Self {
        Self { before: ALL_CONTEXTS, after: ALL_CONTEXTS, lookaheads: Conditions::default() }
    }

    /// Whether the assumptions of `self` hold wherever those of `other` do.
    pub(super) fn follow_from(&self, other: &Self) -> bool {
        other.before & !self.before == 0
            && other.after & !self.after == 0
            && self.lookaheads.follow_from(&other.lookaheads)
    }

    /// Adds the assumption that the anchor `look` holds, or returns `None` if it cannot hold.
    ///
    /// `sides` has the kinds of character before and after the anchor. A side is `None` if it lies
    /// outside the token.
    fn with_anchor(mut self, look: Look, sides: [Option<Context>; 2]) -> Option<Self> {
        let (mut befores, mut afters) = (0, 0);
        for before in members(sides[0], self.before) {
            for after in members(sides[1], self.after).filter(|&it| holds(look, before, it)) {
                befores |= 1 << before as u8;
                afters |= 1 << after as u8;
            }
        }
        self.before = sides[0].map_or(befores, |_| self.before);
        self.after = sides[1].map_or(afters, |_| self.after);
        (befores != 0).then_some(self)
    }
}

/// Returns the kinds of character that can stand on one side of an offset: `side` if that is inside
/// the token, and otherwise those among `bits`.
fn members(side: Option<Context>, bits: u8) -> impl Iterator<Item = Context> {
    let bits = side.map_or(bits, |context| 1 << context as u8);
    Context::ALL.into_iter().filter(move |&context| bits >> context as u8 & 1 != 0)
}

const ALL_CONTEXTS: u8 = (1 << Context::ALL.len()) - 1;

/// Advances lists of threads through an NFA.
pub(super) struct Stepper<'a> {
    pub(super) nfa: &'a Nfa,
    pub(super) lookaheads: &'a Lookaheads,
    /// The starts and ends of capture groups whose offsets the threads record.
    pub(super) tracked: &'a [usize],
    /// Whether `nfa` is reversed. The edges of a reversed NFA have no order of preference.
    pub(super) is_backward: bool,
    /// Whether the order of preference has ever decided between two threads that disagree on where
    /// a group starts or ends. If it has, the result for a reversed NFA cannot be used.
    pub(super) needs_order: bool,
    /// The steps taken so far, towards the limit on a construction's work.
    pub(super) work: usize,
}

impl<'a> Stepper<'a> {
    pub(super) fn new(
        (nfa, lookaheads): (&'a Nfa, &'a Lookaheads),
        tracked: &'a [usize],
        is_backward: bool,
    ) -> Self {
        Self { nfa, lookaheads, tracked, is_backward, needs_order: false, work: 0 }
    }

    /// Follows ε-edges, anchors, lookaheads and the starts and ends of groups from `threads`, and
    /// returns the threads that can then read a symbol or end the match. `sides` has the kinds of
    /// character before and after the current offset, with `None` for a side outside the token.
    pub(super) fn close(
        &mut self,
        threads: &[Thread],
        sides: [Option<Context>; 2],
        options: &Options,
    ) -> Result<Vec<Thread>, Error> {
        let mut pending: Vec<Thread> = threads.iter().rev().cloned().collect();
        let (mut closure, mut visits) = (Vec::new(), HashMap::<_, Vec<Thread>>::new());
        while let Some(thread) = pending.pop() {
            options.check(Limit::Work, self.work)?;
            let (state, earlier) = (thread.state, visits.entry(thread.state).or_default());
            if !self.add(earlier, thread.clone()) {
                continue;
            }
            let targets = self.nfa.epsilons(state).iter().rev();
            pending.extend(targets.map(|&state| Thread { state, ..thread.clone() }));
            let mut is_kept = self.nfa.tag(state).is_some();
            for (set, state) in self.nfa.edges(state) {
                match set.ranges[0].0 {
                    symbol if symbol < marker::TOKEN_END.0 => is_kept = true,
                    symbol => {
                        let thread = Thread { state, ..thread.clone() };
                        match marker::as_lookahead(symbol) {
                            Some(it) => pending.extend(self.pass_lookahead(thread, it, sides[0])),
                            None => pending.extend(self.pass(thread, symbol, sides)),
                        }
                    }
                }
            }
            closure.extend(is_kept.then_some(thread));
        }
        Ok(closure)
    }

    /// Returns the threads that result when those of `closure` read `symbol`.
    pub(super) fn step(&mut self, closure: &[Thread], symbol: Symbol) -> Vec<Thread> {
        let mut threads = Vec::new();
        for thread in closure {
            for (_, state) in self.nfa.edges(thread.state).filter(|edge| edge.0.contains(symbol)) {
                let Some(lookaheads) = self.lookaheads.step(&thread.needs.lookaheads, symbol)
                else {
                    break;
                };
                let needs = Surroundings { lookaheads, ..thread.needs };
                self.add(&mut threads, Thread { state, values: thread.values.clone(), needs });
            }
        }
        threads
    }

    /// Adds `thread` to `threads`, unless one of those will always be preferred to it. Returns
    /// whether it was added.
    fn add(&mut self, threads: &mut Vec<Thread>, thread: Thread) -> bool {
        self.work += threads.iter().filter(|it| it.state == thread.state).count();
        let better = threads
            .iter()
            .find(|it| it.state == thread.state && it.needs.follow_from(&thread.needs));
        self.needs_order |= better.is_some_and(|it| it.values != thread.values);
        let is_new = better.is_none();
        threads.extend(is_new.then_some(thread));
        is_new
    }

    /// Takes `thread` past `lookahead`, after a character of the kind `before`. At the start of the
    /// token that kind is unknown, and an anchor in the lookahead may ask for it. So there is a
    /// thread for each group of kinds that the lookahead treats alike.
    fn pass_lookahead(
        &self,
        thread: Thread,
        lookahead: LookaheadId,
        before: Option<Context>,
    ) -> Vec<Thread> {
        let mut kinds_by_outcome = BTreeMap::<Conditions, u8>::new();
        for context in members(before, thread.needs.before) {
            if let Some(outcome) =
                self.lookaheads.pass(thread.needs.lookaheads.clone(), lookahead, context)
            {
                *kinds_by_outcome.entry(outcome).or_default() |= 1 << context as u8;
            }
        }
        let fork = |(lookaheads, kinds)| {
            let before = before.map_or(kinds, |_| thread.needs.before);
            Thread { needs: Surroundings { before, lookaheads, ..thread.needs }, ..thread.clone() }
        };
        kinds_by_outcome.into_iter().map(fork).collect()
    }

    /// Takes `thread` past `marker`, the symbol for an anchor or for the start or the end of a
    /// group. Returns `None` if the anchor cannot hold.
    fn pass(&self, mut thread: Thread, marker: u32, sides: [Option<Context>; 2]) -> Option<Thread> {
        if let Some(look) = marker::as_anchor(marker) {
            thread.needs = thread.needs.with_anchor(look, sides)?;
        } else if let Some(index) =
            self.tracked.iter().position(|&it| Some(it) == marker::as_boundary(marker))
        {
            // If a group matches several times, its last match counts. A backward pass meets that
            // match first, and so must not overwrite the value.
            if !self.is_backward || thread.values[index] == Value::Absent {
                thread.values[index] = Value::Here;
            }
        }
        Some(thread)
    }
}
