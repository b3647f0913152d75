//! Resolves the anchors, lookaheads and lazy quantifiers of a Thompson NFA into a framed automaton,
//! which reads a match together with its surroundings (see [`frame`](super::frame)).
//!
//! The algorithm is a subset construction with three changes. The members of a subset are called
//! *threads*, as in a Pike VM. First, ε-edges are followed only once the next symbol is known,
//! since anchors depend on that symbol. Second, a thread that has matched stays in its subset for
//! as long as its lookahead is undecided. Third, in a lazy regex the threads keep their order of
//! preference, so that a match cuts off the less preferred threads.

use std::collections::{HashMap, HashSet};

use super::context::{Context, accepts_anything, add_anything, holds, marker};
use super::expr::Expr;
use crate::classes::Classes;
use crate::{Dfa, DfaStateId, Error, Limit, Nfa, NfaBuilder, NfaStateId, Options, Symbol, Tag};

/// A lookahead inside a regex.
pub(super) struct Assertion {
    pub(super) negated: bool,
    /// A DFA that reads a marker for the kind of the preceding character, the rest of the input and
    /// `INPUT_END`, and accepts if the lookahead's body matches at the start of that input.
    pub(super) dfa: Dfa,
}

/// One way in which the regex may match the text read so far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Thread {
    /// A thread that is in this NFA state and has not matched yet.
    Running(NfaStateId),
    /// A thread that has matched, provided that its `condition` is met.
    Matched {
        /// Whether this is a competing match: one that ends somewhere other than at the end of the
        /// token under test, which the symbol `TOKEN_END` marks.
        is_competing: bool,
        condition: Condition,
    },
}

/// What the following text must still satisfy for a match to count.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Condition {
    /// The match has no lookahead, or its lookahead is known to hold.
    Met,
    /// The lookahead is still being read. The fields are the index of its assertion and the state
    /// of that assertion's DFA.
    Undecided(usize, DfaStateId),
}

/// A state of the construction: the threads (the ways in which the regex may still match), and what
/// they need to know of the text so far.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Subset {
    /// The kind of the last character read, which the anchors at this position test.
    before: Context,
    /// Whether `TOKEN_END`, the marker between the token and the following text, has been read.
    is_after_token: bool,
    threads: Vec<Thread>,
}

/// Builds the automaton that reads the matches of `expr` with their surroundings, from `nfa`, which
/// is the Thompson NFA of `expr`. For the meaning of `exact`, see
/// [`Framed::of`](super::frame::Framed::of).
pub(super) fn frame(
    nfa: &Nfa,
    assertions: &[Assertion],
    expr: &Expr,
    exact: bool,
    options: &Options,
) -> Result<Nfa, Error> {
    let contexts = match expr.has_anchor {
        true => Context::split(&nfa.alphabet, expr.has_unicode_word_anchor),
        false => vec![(Context::Other, nfa.alphabet.symbols())],
    };
    let mut labels = nfa.labels.clone();
    labels.extend(contexts.iter().map(|part| part.1.clone()));
    labels.extend(assertions.iter().flat_map(|it| it.dfa.symbol_classes()).cloned());
    let classes = Classes::refine(&labels).0;

    let mut builder = Builder::new(Stepper::new(nfa, assertions, expr.has_lazy), exact);
    let inputs: Vec<_> = (classes.sets().iter())
        .filter_map(|set| {
            let symbol = set.symbols().next()?;
            let context = contexts.iter().find(|part| part.1.contains(symbol))?.0;
            Some((context, symbol, builder.framed.label(set)))
        })
        .collect();

    let mut done = 0;
    while let Some((subset, here)) = builder.subsets.get(done).cloned() {
        // Inside the token, each symbol is tried twice: as part of the token, and as the first
        // symbol after the token.
        let after = if subset.is_after_token { here } else { builder.framed.add_state() };
        if after != here {
            builder.framed.add_edge(here, marker::TOKEN_END, after);
        }
        let mut closures: [Option<Vec<Thread>>; Context::ALL.len()] = Default::default();
        for &(context, symbol, label) in &inputs {
            let closure = closures[context as usize]
                .get_or_insert_with(|| builder.stepper.close(&subset, context));
            let threads = builder.stepper.step(closure, symbol);
            builder.work += Builder::WORK_PER_THREAD * closure.len() + 1;
            if let Some(next) = (after != here).then(|| builder.inside(context, &threads)).flatten()
            {
                builder.framed.add_labelled(here, label, next);
            }
            if let Some(next) = builder.after(context, threads) {
                builder.framed.add_labelled(after, label, next);
            }
        }
        if builder.stepper.accepts_at_end(&subset) {
            builder.framed.add_edge(after, marker::INPUT_END, builder.end);
        }
        done += 1;
        options.check(Limit::Work, builder.work)?;
        options.check(Limit::DfaStates, builder.subsets.len())?;
        options.check(Limit::Edges, done * inputs.len())?;
    }
    Ok(builder.framed.build())
}

/// Numbers the subsets as states of the resulting automaton, `framed`.
struct Builder<'a> {
    stepper: Stepper<'a>,
    exact: bool,
    framed: NfaBuilder,
    /// The state that accepts any following text.
    anything: NfaStateId,
    /// The final state that `INPUT_END` leads to.
    end: NfaStateId,
    subsets: Vec<(Subset, NfaStateId)>,
    states: HashMap<Subset, NfaStateId>,
    work: usize,
}

impl<'a> Builder<'a> {
    /// The cost of one edge, which includes hashing its subset, measured in steps of the subset
    /// construction.
    const WORK_PER_EDGE: usize = 50;
    /// The cost of moving one `Thread` (a member of a subset) over one symbol, in the same steps.
    const WORK_PER_THREAD: usize = 8;

    fn new(stepper: Stepper<'a>, exact: bool) -> Self {
        let threads: Vec<_> = stepper.nfa.initial.iter().copied().map(Thread::Running).collect();
        let mut framed = NfaBuilder::new(stepper.nfa.alphabet.clone());
        let (root, anything, end) =
            (framed.add_state(), add_anything(&mut framed, Tag(0)), framed.add_state());
        framed.mark_initial(root);
        framed.mark_final(end, Tag(0));
        let (subsets, states) = (Vec::new(), HashMap::new());
        let mut builder = Self { stepper, exact, framed, anything, end, subsets, states, work: 0 };
        for before in Context::ALL {
            let start =
                builder.state(Subset { before, is_after_token: false, threads: threads.clone() });
            builder.framed.add_edge(root, marker::context(before), start);
        }
        builder
    }

    /// Returns the state for `threads` if the token goes on, or `None` if no thread can go on.
    /// Every match so far then ends before the token does: a lazy regex keeps it, since it may be
    /// preferred to the token, and any other regex drops it.
    fn inside(&mut self, before: Context, threads: &[Thread]) -> Option<NfaStateId> {
        let last = threads.iter().rposition(|thread| matches!(thread, Thread::Running(_)))?;
        let demote = |&thread: &Thread| match thread {
            Thread::Running(_) => Some(thread),
            Thread::Matched { condition, .. } => {
                self.stepper.lazy.then_some(Thread::Matched { is_competing: true, condition })
            }
        };
        let threads = threads[..=last].iter().filter_map(demote).collect();
        Some(self.state(Subset { before, is_after_token: false, threads }))
    }

    /// Returns the state for `threads` if the token has ended, or `None` if no thread has matched
    /// at the token's end.
    fn after(&mut self, before: Context, mut threads: Vec<Thread>) -> Option<NfaStateId> {
        let is_own =
            |thread: &Thread| matches!(thread, Thread::Matched { is_competing: false, .. });
        threads.truncate(threads.iter().rposition(is_own)? + 1);
        if !(self.exact && self.stepper.lazy) {
            threads.retain(|thread| matches!(thread, Thread::Matched { .. }));
        }
        let is_met = |it: &Thread| matches!(it, Thread::Matched { condition: Condition::Met, .. });
        if threads.iter().all(is_own) && threads.iter().any(is_met) {
            return Some(self.anything);
        }
        Some(self.state(Subset { before, is_after_token: true, threads }))
    }

    /// Returns the state of `subset`. A new subset is queued to be expanded.
    fn state(&mut self, subset: Subset) -> NfaStateId {
        self.work += Self::WORK_PER_EDGE;
        *self.states.entry(subset).or_insert_with_key(|subset| {
            let state = self.framed.add_state();
            self.subsets.push((subset.clone(), state));
            state
        })
    }
}

/// Advances lists of `Thread`s, the members of a subset, over ε-edges, anchors and symbols.
struct Stepper<'a> {
    nfa: &'a Nfa,
    assertions: &'a [Assertion],
    /// For each state of each lookahead's DFA, whether the lookahead's body has matched, whatever
    /// follows.
    has_matched: Vec<Vec<bool>>,
    /// Whether the regex has a lazy quantifier, so that the order of the threads matters.
    lazy: bool,
    /// The number of the current call of `close`.
    visit: u32,
    /// For each NFA state, the value of `visit` when the state was last reached.
    visited: Vec<u32>,
}

impl<'a> Stepper<'a> {
    fn new(nfa: &'a Nfa, assertions: &'a [Assertion], lazy: bool) -> Self {
        let has_matched = (assertions.iter())
            .map(|it| it.dfa.states().map(|state| accepts_anything(&it.dfa, state)).collect())
            .collect();
        Self { nfa, assertions, has_matched, lazy, visit: 0, visited: vec![0; nfa.state_count()] }
    }

    /// Returns the threads of `subset` after following the ε-edges, and the anchors that hold if
    /// the next character is of the kind `after`. The search is depth first, which keeps the
    /// threads in order of preference.
    fn close(&mut self, subset: &Subset, after: Context) -> Vec<Thread> {
        self.visit += 1;
        let mut closure = Vec::new();
        let mut pending: Vec<_> = subset.threads.iter().rev().copied().collect();
        while let Some(thread) = pending.pop() {
            let Thread::Running(state) = thread else {
                closure.push(thread);
                if self.cuts_off(thread) {
                    break;
                }
                continue;
            };
            if std::mem::replace(&mut self.visited[state.index()], self.visit) == self.visit {
                continue;
            }
            if let Some(tag) = self.nfa.tag(state) {
                let is_competing = subset.is_after_token;
                let condition = self.first_condition(tag, subset.before);
                pending
                    .extend(condition.map(|condition| Thread::Matched { is_competing, condition }));
                continue;
            }
            closure.push(thread);
            pending.extend(self.nfa.epsilons(state).iter().rev().copied().map(Thread::Running));
            for (label, target) in self.nfa.edges(state) {
                let look = label.only().and_then(marker::as_anchor);
                if look.is_some_and(|look| holds(look, subset.before, after)) {
                    pending.push(Thread::Running(target));
                }
            }
        }
        closure
    }

    /// Returns the threads that `closure` becomes by reading `symbol`.
    fn step(&self, closure: &[Thread], symbol: Symbol) -> Vec<Thread> {
        let (mut threads, mut conditions) = (Vec::new(), HashSet::new());
        for &thread in closure {
            match thread {
                Thread::Running(state) => {
                    let edges = self.nfa.edges(state).filter(|edge| edge.0.contains(symbol));
                    threads.extend(edges.map(|edge| Thread::Running(edge.1)));
                }
                Thread::Matched { is_competing, condition } => {
                    // Of two matches that wait for the same lookahead in the same state, only the
                    // preferred one can ever count.
                    let next = self.advance(condition, symbol).filter(|&it| conditions.insert(it));
                    threads
                        .extend(next.map(|condition| Thread::Matched { is_competing, condition }));
                    if threads.last().is_some_and(|&last| self.cuts_off(last)) {
                        break;
                    }
                }
            }
        }
        if !self.lazy {
            threads.sort_unstable();
            threads.dedup();
        }
        threads
    }

    /// Returns whether the token is a match if the input ends here. That requires that the most
    /// preferred match whose lookahead holds ends exactly where the token does.
    fn accepts_at_end(&mut self, subset: &Subset) -> bool {
        let winner = self.close(subset, Context::Edge).into_iter().find_map(|thread| {
            let Thread::Matched { is_competing, condition } = thread else { return None };
            let is_met = match condition {
                Condition::Met => true,
                Condition::Undecided(index, state) => {
                    let Assertion { negated, dfa } = &self.assertions[index];
                    dfa.next(state, marker::INPUT_END).is_some() != *negated
                }
            };
            is_met.then_some(is_competing)
        });
        winner == Some(false)
    }

    /// Returns whether `thread` is a certain match in a lazy regex, which no less preferred thread
    /// can beat.
    fn cuts_off(&self, thread: Thread) -> bool {
        self.lazy && matches!(thread, Thread::Matched { condition: Condition::Met, .. })
    }

    /// Returns what the following text must satisfy for a match in a final state with `tag`, or
    /// `None` if its lookahead has already failed. Tag 0 means no lookahead, and tag `n + 1` means
    /// the lookahead `n`.
    fn first_condition(&self, tag: Tag, before: Context) -> Option<Condition> {
        let Some(index) = tag.index().checked_sub(1) else { return Some(Condition::Met) };
        let dfa = &self.assertions[index].dfa;
        self.condition(index, dfa.start().and_then(|root| dfa.next(root, marker::context(before))))
    }

    /// Returns what `condition` becomes by reading `symbol`, or `None` if its lookahead fails.
    fn advance(&self, condition: Condition, symbol: Symbol) -> Option<Condition> {
        let Condition::Undecided(index, state) = condition else { return Some(condition) };
        self.condition(index, self.assertions[index].dfa.next(state, symbol))
    }

    /// Returns what is left to check of the lookahead `index` when its DFA is in `state`, or `None`
    /// if the lookahead has failed. A `state` of `None` means that its body cannot match.
    fn condition(&self, index: usize, state: Option<DfaStateId>) -> Option<Condition> {
        match state {
            Some(state) if !self.has_matched[index][state.index()] => {
                Some(Condition::Undecided(index, state))
            }
            _ => (state.is_some() != self.assertions[index].negated).then_some(Condition::Met),
        }
    }
}
