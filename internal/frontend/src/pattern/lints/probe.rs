//! What the lints share to ask questions of a regex's automaton, within a small budget.

use lexgen_automata::regex::expr::Expr;
use lexgen_automata::regex::frame::Framed;
use lexgen_automata::{Alphabet, Options};

/// A regex with more symbols than this is not worth the time of a warning.
pub(super) const LARGEST_REGEX: usize = 2000;

/// The limits for an automaton that only a warning needs.
pub(super) fn budget() -> Options {
    Options::new().threads(1).max_states(5000)
}

/// Exactly what `expr` matches, unless that takes too many states to tell.
pub(super) fn matches(expr: &Expr, alphabet: &Alphabet) -> Option<Framed> {
    let is_small = expr.size <= LARGEST_REGEX;
    is_small.then(|| Framed::of(expr, alphabet, true, &budget()).ok()).flatten()
}
