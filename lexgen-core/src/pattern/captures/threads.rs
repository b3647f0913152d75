//! The threads of an NFA in their order of preference, with what each knows of the boundaries.

use std::collections::HashMap;

use regex_syntax::hir::Look;

use crate::automata::regex::context::{Context, holds, marker};
use crate::automata::{Nfa, NfaStateId, Tag};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Thread {
    pub(super) state: NfaStateId,
    /// For each tracked boundary.
    pub(super) values: Vec<Value>,
    pub(super) needs: Surroundings,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Absent,
    Here,
    /// In one of the registers that this boundary has.
    Stored(usize),
}

/// What a thread has taken for granted of the text around the token, which this pass does not see.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Surroundings {
    /// A bit for each [`Context`] that will do.
    before: u8,
    after: u8,
    lookahead: Option<Tag>,
}

impl Surroundings {
    pub(super) const ANY: Self =
        Self { before: ALL_CONTEXTS, after: ALL_CONTEXTS, lookahead: None };

    /// Whether these hold wherever `other` does.
    pub(super) fn follow_from(self, other: Self) -> bool {
        other.before & !self.before == 0
            && other.after & !self.after == 0
            && (self.lookahead.is_none() || self.lookahead == other.lookahead)
    }

    /// `None` stands for a side that lies outside the token.
    fn with_anchor(mut self, look: Look, sides: [Option<Context>; 2]) -> Option<Self> {
        let members = |side: Option<Context>, bits: u8| {
            let bits = side.map_or(bits, |context| 1 << context as u8);
            Context::ALL.into_iter().filter(move |&context| bits >> context as u8 & 1 != 0)
        };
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

const ALL_CONTEXTS: u8 = (1 << Context::ALL.len()) - 1;

/// The threads that ε-edges, anchors and boundaries lead to between these `sides`, and that can
/// read a symbol or end there.
pub(super) fn close(
    nfa: &Nfa,
    tracked: &[usize],
    threads: &[Thread],
    sides: [Option<Context>; 2],
) -> Vec<Thread> {
    let mut pending: Vec<Thread> = threads.iter().rev().cloned().collect();
    let (mut closure, mut visits) = (Vec::new(), HashMap::<_, Vec<Surroundings>>::new());
    while let Some(mut thread) = pending.pop() {
        let (state, earlier) = (thread.state, visits.entry(thread.state).or_default());
        if earlier.iter().any(|it| it.follow_from(thread.needs)) {
            continue;
        }
        earlier.push(thread.needs);
        pending.extend(
            nfa.epsilons(state).iter().rev().map(|&state| Thread { state, ..thread.clone() }),
        );
        match nfa.edges(state).next().map(|(set, target)| (set.ranges[0].0, target)) {
            Some((symbol, state)) if symbol >= marker::TOKEN_END.0 => {
                if let Some(boundary) = marker::as_boundary(symbol) {
                    let values = thread.values.iter_mut().zip(tracked);
                    values.filter(|it| *it.1 == boundary).for_each(|it| *it.0 = Value::Here);
                }
                let needs = match marker::as_anchor(symbol) {
                    Some(look) => thread.needs.with_anchor(look, sides),
                    None => Some(thread.needs),
                };
                pending.extend(needs.map(|needs| Thread { state, needs, ..thread }));
            }
            None if nfa.tag(state).is_none() => {}
            _ => {
                thread.needs.lookahead = nfa.tag(state).filter(|&tag| tag != Tag(0));
                closure.push(thread);
            }
        }
    }
    closure
}
