//! Builds the automata that lints examine, within limits that keep the lints cheap.

use lexgen_automata::regex::expr::Expr;
use lexgen_automata::regex::frame::Framed;
use lexgen_automata::{Alphabet, Options};

/// The greatest `Expr::size` of a regex that lints build an automaton for. A larger regex would
/// take more time than a warning is worth.
pub(super) const LARGEST_REGEX: usize = 2000;

/// Returns the limits for an automaton that is built only for a lint.
pub(super) fn budget() -> Options {
    Options::new().threads(1).max_states(5000)
}

/// Returns the automaton for exactly the matches of `expr`. Returns `None` if the regex is too
/// large, or if the automaton cannot be built within the budget.
pub(super) fn matches(expr: &Expr, alphabet: &Alphabet) -> Option<Framed> {
    let is_small = expr.size <= LARGEST_REGEX;
    is_small.then(|| Framed::of(expr, alphabet, true, &budget()).ok()).flatten()
}
