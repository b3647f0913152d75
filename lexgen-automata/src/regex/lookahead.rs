//! The lookaheads inside a regex, as conditions that a path through its NFA carries along.
//!
//! # Note: lookahead without going back
//!
//! A backtracking engine that meets `(?=b)` reads ahead, and then returns. An automaton cannot
//! return, so a path through the NFA goes on at once, and takes with it the *condition* that `b`
//! will match. The condition is a state of the DFA for `b`, and reads each later symbol together
//! with the path. Once that DFA decides, the condition is dropped, or the path is. Any conditions
//! that are left when the token ends apply to the text after it.
//!
//! There are finitely many sets of conditions, so the subset construction still ends. In
//! `(?:(?!\*/).)*`, each round of the repeat adds a condition, and at most two are open at once.

use std::rc::Rc;

use super::context::{Context, accepts_anything, marker};
use crate::{Dfa, DfaStateId, Symbol, SymbolSet};
use lexgen_base::id;

id! {
    /// The number of a lookahead within its regex.
    pub LookaheadId
}

/// The automaton of a lookahead's body.
pub(super) struct Body {
    /// Reads a marker for the kind of the preceding character, the rest of the input and
    /// `INPUT_END`, and accepts if the body matches at the start of that input.
    dfa: Dfa,
    /// For each state, whether the body has matched, whatever follows.
    has_matched: Vec<bool>,
}

impl Body {
    pub(super) fn new(dfa: Dfa) -> Self {
        Self { has_matched: dfa.states().map(|state| accepts_anything(&dfa, state)).collect(), dfa }
    }
}

/// The lookaheads that a path has passed and that are still undecided, each with the state of its
/// DFA. All of them must hold for the path to count. The list is sorted, and has no duplicates.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Conditions(Vec<(LookaheadId, DfaStateId)>);

impl Conditions {
    /// Returns how many lookaheads are undecided.
    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    /// Returns whether nothing is left to check.
    pub(super) fn are_met(&self) -> bool {
        self.0.is_empty()
    }

    /// Returns whether these conditions are all among `others`, and so hold wherever those do.
    pub fn follow_from(&self, others: &Self) -> bool {
        self.0.iter().all(|condition| others.0.binary_search(condition).is_ok())
    }
}

/// The lookaheads of one regex, indexed by [`LookaheadId`]. Each has a flag that is set if it is
/// negated.
pub struct Lookaheads(pub(super) Vec<(bool, Rc<Body>)>);

impl Lookaheads {
    /// Returns the sets of symbols that the lookaheads tell apart.
    pub fn symbol_classes(&self) -> impl Iterator<Item = &SymbolSet> {
        self.0.iter().flat_map(|(_, body)| body.dfa.symbol_classes())
    }

    /// Returns `conditions` with `lookahead` added, for a path that passes it after a character of
    /// the kind `before`. Returns `None` if the lookahead cannot hold there.
    pub fn pass(
        &self,
        mut conditions: Conditions,
        lookahead: LookaheadId,
        before: Context,
    ) -> Option<Conditions> {
        let dfa = self.dfa(lookahead);
        let state = dfa.start().and_then(|root| dfa.next(root, marker::context(before)));
        self.require(&mut conditions, lookahead, state).then_some(conditions)
    }

    /// Returns what is left of `conditions` after `symbol`, or `None` if one of them fails.
    pub fn step(&self, conditions: &Conditions, symbol: Symbol) -> Option<Conditions> {
        let mut left = Conditions::default();
        let may_hold = |&(lookahead, state): &(LookaheadId, DfaStateId)| {
            self.require(&mut left, lookahead, self.dfa(lookahead).next(state, symbol))
        };
        conditions.0.iter().all(may_hold).then_some(left)
    }

    /// Returns whether all of `conditions` hold if the input ends here.
    pub(super) fn hold_at_end(&self, conditions: &Conditions) -> bool {
        conditions.0.iter().all(|&(lookahead, state)| {
            let (is_negated, body) = &self.0[lookahead.index()];
            body.dfa.next(state, marker::INPUT_END).is_some() != *is_negated
        })
    }

    fn dfa(&self, lookahead: LookaheadId) -> &Dfa {
        &self.0[lookahead.index()].1.dfa
    }

    /// Returns whether `lookahead` may still hold when its DFA is in `state`, where `None` means
    /// that its body cannot match. If that is undecided, the lookahead is added to `conditions`.
    fn require(
        &self,
        conditions: &mut Conditions,
        lookahead: LookaheadId,
        state: Option<DfaStateId>,
    ) -> bool {
        let (is_negated, body) = &self.0[lookahead.index()];
        match state {
            Some(state) if !body.has_matched[state.index()] => {
                if let Err(place) = conditions.0.binary_search(&(lookahead, state)) {
                    conditions.0.insert(place, (lookahead, state));
                }
                true
            }
            decided => decided.is_some() != *is_negated,
        }
    }
}
