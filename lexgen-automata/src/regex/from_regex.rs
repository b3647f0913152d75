//! A regex on its own, outside any rule, as an automaton.

use super::extensions::Extensions;
use super::flags::{Case, Flags};
use super::frame::Framed;
use super::parse;
use crate::{Alphabet, Error, Nfa, Options};

impl Nfa {
    /// Builds an NFA by Thompson's construction, for a regex in the syntax of the `regex` crate.
    /// The NFA matches whole strings. Its alphabet is [`Alphabet::CHARS`], or [`Alphabet::BYTES`]
    /// if the regex can match bytes that are not UTF-8.
    ///
    /// As in a lexer's rules, `^` and `$` are line anchors, and a lookahead may stand anywhere. A
    /// regex with a lazy quantifier accepts a string only if the whole string is the match that the
    /// `regex` crate finds at the string's start.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Syntax`] for a malformed regex, and [`Error::Limit`] if the automaton would
    /// be too large.
    pub fn from_regex(regex: &str, options: &Options) -> Result<Self, Error> {
        let flags = Flags {
            unicode: true,
            only_utf8: false,
            case: Case::Exact,
            ascii_folding_only: false,
            backtracks: false,
        };
        let extensions = Extensions { references: Vec::new(), ..Extensions::find(regex) };
        let expr = parse::regex(regex, &extensions, &[], flags)?.expr;
        let alphabet = if expr.has_raw_bytes { Alphabet::BYTES } else { Alphabet::CHARS };
        let nfa = if expr.is_plain() {
            expr.to_nfa(&alphabet, options)?
        } else {
            Framed::of(&expr, &alphabet, true, options)?.whole_strings().to_nfa()
        };
        // The construction numbers the states from the end of the regex backwards. They are
        // renumbered from the start, which is the order in which people read them.
        Ok(nfa.restrict_to(&nfa.reachable()))
    }
}
