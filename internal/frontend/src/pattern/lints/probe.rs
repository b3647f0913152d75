//! Builds the automata that lints examine, within limits that keep the lints cheap.

use std::rc::Rc;

use lexgen_automata::regex::expr::Expr;
use lexgen_automata::regex::frame::Framed;
use lexgen_automata::{Alphabet, Options};

/// The greatest `Expr::size` of a regex that lints build an automaton for. A larger regex would
/// take more time than a warning is worth.
pub(super) const LARGEST_REGEX: usize = 2000;

/// Builds automata for the lints of one rule set.
pub(crate) struct Probe<'a> {
    alphabet: &'a Alphabet,
    /// The limits for an automaton that is built only for a lint.
    pub(super) budget: Options,
}

impl<'a> Probe<'a> {
    /// If `options` are strict, all lints share one budget. It is apart from that of the rules, so
    /// that no lint can make valid rules fail.
    pub(in crate::pattern) fn new(alphabet: &'a Alphabet, options: &Options) -> Self {
        let budget = Options::new().threads(1).max_states(5000);
        Self { alphabet, budget: if options.is_strict() { budget.strict() } else { budget } }
    }

    /// Returns the automaton for exactly the matches of `expr`. Returns `None` if the regex is too
    /// large, or if the automaton cannot be built within the budget.
    pub(super) fn matches(&self, expr: &Rc<Expr>) -> Option<Framed> {
        let is_small = expr.size <= LARGEST_REGEX;
        is_small.then(|| Framed::of(expr, self.alphabet, true, &self.budget).ok()).flatten()
    }
}
