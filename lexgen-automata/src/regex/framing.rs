//! Resolves the anchors, lookaheads and preferences of a Thompson NFA into a framed automaton,
//! which reads a match together with its surroundings (see [`frame`](super::frame)).
//!
//! The algorithm is a subset construction whose subsets are lists of [threads](super::threads). It
//! differs from the usual one in two more ways. ε-edges are followed only once the next symbol is
//! known, since anchors depend on that symbol. And a thread that has matched stays in its subset
//! for as long as its lookaheads are undecided.

use std::collections::HashMap;

use super::context::{Context, add_anything, marker};
use super::expr::Expr;
use super::lookahead::{Conditions, Lookaheads};
use super::threads::{Progress, Stepper, Thread};
use crate::classes::Classes;
use crate::{Error, Limit, Nfa, NfaBuilder, NfaStateId, Options, Tag};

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
    lookaheads: &Lookaheads,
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
    labels.extend(lookaheads.symbol_classes().cloned());
    options.spend(|| Classes::steps_to_refine(&labels))?;
    let classes = Classes::refine(&labels).0;

    let mut builder =
        Builder::new(nfa, Stepper::new(nfa, lookaheads, expr.is_ordered(), options), exact);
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
            let closure = match &mut closures[context as usize] {
                Some(closure) => closure,
                missing => missing.insert(builder.close(&subset, context)?),
            };
            let threads = builder.stepper.step(closure, symbol)?;
            builder.stepper.work += 1;
            if let Some(next) = (after != here).then(|| builder.inside(context, &threads)).flatten()
            {
                builder.framed.add_labelled(here, label, next);
            }
            if let Some(next) = builder.after(context, threads) {
                builder.framed.add_labelled(after, label, next);
            }
        }
        if builder.accepts_at_end(&subset)? {
            builder.framed.add_edge(after, marker::INPUT_END, builder.end);
        }
        done += 1;
        options.check(Limit::Work, builder.stepper.work)?;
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
}

impl<'a> Builder<'a> {
    /// The cost of one edge, which includes hashing its subset, measured in steps of the subset
    /// construction.
    const WORK_PER_EDGE: usize = 50;

    fn new(nfa: &Nfa, stepper: Stepper<'a>, exact: bool) -> Self {
        let start = |&state| Thread {
            progress: Progress::Running(state),
            conditions: Conditions::default(),
        };
        let threads: Vec<_> = nfa.initial.iter().map(start).collect();
        let mut framed = NfaBuilder::new(nfa.alphabet.clone());
        let (root, anything, end) =
            (framed.add_state(), add_anything(&mut framed, Tag(0)), framed.add_state());
        framed.mark_initial(root);
        framed.mark_final(end, Tag(0));
        let (subsets, states) = (Vec::new(), HashMap::new());
        let mut builder = Self { stepper, exact, framed, anything, end, subsets, states };
        for before in Context::ALL {
            let start =
                builder.state(Subset { before, is_after_token: false, threads: threads.clone() });
            builder.framed.add_edge(root, marker::context(before), start);
        }
        builder
    }

    /// Returns the threads of `subset` that can read a next character of the kind `after`, and
    /// those that have matched.
    fn close(&mut self, subset: &Subset, after: Context) -> Result<Vec<Thread>, Error> {
        let on_match =
            if subset.is_after_token { Progress::MatchedElsewhere } else { Progress::Matched };
        self.stepper.close(&subset.threads, [subset.before, after], on_match)
    }

    /// Returns the state for `threads` if the token goes on, or `None` if no thread can go on.
    /// Every match so far then ends before the token does: an ordered regex keeps it, since it may
    /// be preferred to the token, and any other regex drops it.
    fn inside(&mut self, before: Context, threads: &[Thread]) -> Option<NfaStateId> {
        let mut threads = threads[..=threads.iter().rposition(Thread::is_running)?].to_vec();
        threads.retain(|thread| self.stepper.is_ordered || thread.is_running());
        for thread in threads.iter_mut().filter(|thread| !thread.is_running()) {
            thread.progress = Progress::MatchedElsewhere;
        }
        Some(self.state(Subset { before, is_after_token: false, threads }))
    }

    /// Returns the state for `threads` if the token has ended, or `None` if no thread has matched
    /// at the token's end.
    fn after(&mut self, before: Context, mut threads: Vec<Thread>) -> Option<NfaStateId> {
        let is_own = |thread: &Thread| thread.progress == Progress::Matched;
        threads.truncate(threads.iter().rposition(is_own)? + 1);
        if !(self.exact && self.stepper.is_ordered) {
            threads.retain(|thread| !thread.is_running());
        }
        if threads.iter().all(is_own) && threads.iter().any(|it| it.conditions.are_met()) {
            return Some(self.anything);
        }
        Some(self.state(Subset { before, is_after_token: true, threads }))
    }

    /// Returns whether the token is a match if the input ends here. That requires that the most
    /// preferred match whose lookaheads hold ends exactly where the token does.
    fn accepts_at_end(&mut self, subset: &Subset) -> Result<bool, Error> {
        let closure = self.close(subset, Context::Edge)?;
        let mut matches = closure.iter().filter(|thread| !thread.is_running());
        let winner = matches.find(|it| self.stepper.lookaheads.hold_at_end(&it.conditions));
        Ok(winner.is_some_and(|it| it.progress == Progress::Matched))
    }

    /// Returns the state of `subset`. A new subset is queued to be expanded.
    fn state(&mut self, subset: Subset) -> NfaStateId {
        self.stepper.work += Self::WORK_PER_EDGE;
        *self.states.entry(subset).or_insert_with_key(|subset| {
            let state = self.framed.add_state();
            self.subsets.push((subset.clone(), state));
            state
        })
    }
}
