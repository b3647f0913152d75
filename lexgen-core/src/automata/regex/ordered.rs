//! Resolves the anchors and lazy quantifiers of a Thompson NFA into a framed automaton.
//!
//! This is a subset construction with two changes. ε-edges are followed only once the next
//! symbol is known, since anchors depend on it. And in a lazy regex the members keep their order
//! of preference, so that a match cuts off those behind it.

use std::collections::HashMap;

use regex_syntax::hir::Look;

use super::expr::{Expr, is_unicode_word};
use super::frame::{Context, add_anything, marker};
use crate::automata::classes::Classes;
use crate::automata::{Error, Limit, Nfa, NfaBuilder, NfaStateId, Options, Symbol, Tag};

#[derive(Clone, PartialEq, Eq, Hash)]
struct Subset {
    before: Context,
    threads: Vec<NfaStateId>,
}

/// What one subset does with one class, or with the end of the input.
#[derive(Clone, Copy)]
struct Step {
    /// Whether a match ends just before it.
    matches: bool,
    next: Option<u32>,
}

/// `nfa` is the Thompson NFA of `expr`. For `exact`, see [`Framed::of`](super::frame::Framed::of).
pub(super) fn frame(nfa: &Nfa, expr: &Expr, exact: bool, options: &Options) -> Result<Nfa, Error> {
    let contexts = match expr.has_anchor {
        true => Context::split(&nfa.alphabet, expr.has_unicode_word_anchor),
        false => vec![(Context::Other, nfa.alphabet.symbols())],
    };
    let mut labels = nfa.labels.clone();
    labels.extend(contexts.iter().map(|part| part.1.clone()));
    let classes = Classes::refine(&labels).0;
    let (sets, inputs): (Vec<_>, Vec<_>) = (classes.sets().iter())
        .filter_map(|set| {
            let symbol = set.symbols().next()?;
            Some((set, (contexts.iter().find(|part| part.1.contains(symbol))?.0, symbol)))
        })
        .unzip();
    let rows = explore(nfa, expr.has_lazy, &inputs, options)?;

    // Each subset appears three times: inside the text; just after it, where the next symbol
    // decides on the match; and further on, where a later match would take its place.
    let mut framed = NfaBuilder::new(nfa.alphabet.clone());
    let labels: Vec<_> = sets.iter().map(|set| framed.label(set)).collect();
    let [inside, after, further] = [(); 3].map(|()| framed.add_states(rows.len()));
    let (root, anything, end) =
        (framed.add_state(), add_anything(&mut framed, Tag(0)), framed.add_state());
    framed.mark_initial(root);
    framed.mark_final(end, Tag(0));
    for (subset, context) in (0..).zip(Context::ALL) {
        framed.add_edge(root, marker::context(context), NfaStateId(inside + subset));
    }
    for (subset, row) in (0..).zip(&rows) {
        let [here, just_after, further_on] =
            [inside, after, further].map(|first| NfaStateId(first + subset));
        let verdict = |step: &Step| if step.matches { just_after } else { further_on };
        framed.add_edge(here, marker::TOKEN_END, just_after);
        for (step, &label) in row.iter().zip(&labels) {
            if let Some(next) = step.next {
                framed.add_labelled(here, label, NfaStateId(inside + next));
            }
            let rival = step.next.filter(|_| exact && expr.has_lazy);
            framed.add_labelled(
                verdict(step),
                label,
                rival.map_or(anything, |n| NfaStateId(further + n)),
            );
        }
        framed.add_edge(verdict(&row[labels.len()]), marker::INPUT_END, end);
    }
    Ok(framed.build())
}

/// The steps of each subset: one for each of `inputs`, then one for the end of the input.
/// The first subsets are the starts of [`Context::ALL`].
fn explore(
    nfa: &Nfa,
    lazy: bool,
    inputs: &[(Context, Symbol)],
    options: &Options,
) -> Result<Vec<Vec<Step>>, Error> {
    /// What hashing a subset and all that follows from it cost, beside the subset construction's steps.
    const STEPS_PER_EDGE: usize = 100;
    const STEPS_PER_THREAD: usize = 8;
    let mut subsets =
        Context::ALL.map(|before| Subset { before, threads: nfa.initial.clone() }).to_vec();
    let mut numbers: HashMap<Subset, u32> = subsets.iter().cloned().zip(0..).collect();
    let mut closer = Closer { nfa, lazy, visit: 0, visited: vec![0; nfa.state_count()] };
    let mut rows = Vec::new();
    let mut steps = 0;
    while let Some(subset) = subsets.get(rows.len()).cloned() {
        let mut closures: [Option<Closure>; Context::ALL.len()] = Default::default();
        let mut row = Vec::new();
        for &(after, symbol) in inputs {
            let closure =
                closures[after as usize].get_or_insert_with(|| closer.close(&subset, after));
            let edges = closure.members.iter().flat_map(|&state| nfa.edges(state));
            let mut threads: Vec<_> = edges.filter(|e| e.0.contains(symbol)).map(|e| e.1).collect();
            if !lazy {
                threads.sort_unstable();
                threads.dedup();
            }
            steps += STEPS_PER_THREAD * closure.members.len() + 1;
            let next = (!threads.is_empty()).then(|| {
                steps += STEPS_PER_EDGE;
                *numbers.entry(Subset { before: after, threads }).or_insert_with_key(|subset| {
                    subsets.push(subset.clone());
                    subsets.len() as u32 - 1
                })
            });
            row.push(Step { matches: closure.matches, next });
        }
        row.push(Step { matches: closer.close(&subset, Context::Edge).matches, next: None });
        rows.push(row);
        options.check(Limit::Work, steps)?;
        options.check(Limit::DfaStates, subsets.len())?;
        options.check(Limit::Edges, rows.len() * inputs.len())?;
    }
    Ok(rows)
}

struct Closure {
    members: Vec<NfaStateId>,
    matches: bool,
}

struct Closer<'a> {
    nfa: &'a Nfa,
    lazy: bool,
    visit: u32,
    /// The last visit on which each state was reached.
    visited: Vec<u32>,
}

impl Closer<'_> {
    /// Depth first, which is the order of preference.
    fn close(&mut self, subset: &Subset, after: Context) -> Closure {
        self.visit += 1;
        let mut closure = Closure { members: Vec::new(), matches: false };
        let mut pending: Vec<_> = subset.threads.iter().rev().copied().collect();
        while let Some(state) = pending.pop() {
            if std::mem::replace(&mut self.visited[state.index()], self.visit) == self.visit {
                continue;
            }
            closure.matches |= self.nfa.tag(state).is_some();
            if closure.matches && self.lazy {
                break;
            }
            closure.members.push(state);
            pending.extend(self.nfa.epsilons(state).iter().rev());
            for (label, target) in self.nfa.edges(state) {
                let look = label.only().and_then(marker::as_anchor);
                if look.is_some_and(|look| holds(look, subset.before, after)) {
                    pending.push(target);
                }
            }
        }
        closure
    }
}

fn holds(look: Look, before: Context, after: Context) -> bool {
    use Context::*;
    let is_word = |side| side == AsciiWord || (side == Word && is_unicode_word(look));
    let at_line_edge =
        |side| matches!(side, Edge | LineFeed | Return) && (before, after) != (Return, LineFeed);
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF | Look::StartCRLF => at_line_edge(before),
        Look::EndLF | Look::EndCRLF => at_line_edge(after),
        Look::WordAscii | Look::WordUnicode => is_word(before) != is_word(after),
        Look::WordAsciiNegate | Look::WordUnicodeNegate => is_word(before) == is_word(after),
        Look::WordStartAscii | Look::WordStartUnicode => !is_word(before) && is_word(after),
        Look::WordEndAscii | Look::WordEndUnicode => is_word(before) && !is_word(after),
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !is_word(before),
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !is_word(after),
    }
}
