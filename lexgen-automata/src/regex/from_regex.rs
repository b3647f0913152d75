//! A regex on its own, outside any rule, as an automaton.

use super::extensions::Extensions;
use super::flags::{Case, Flags};
use super::frame::Framed;
use super::parse;
use super::thompson::Thompson;
use crate::{Alphabet, Error, Nfa, Options, Tag};

impl Nfa {
    /// Thompson's construction for a regex in the syntax of the `regex` crate, to match whole
    /// strings. The alphabet is [`Alphabet::CHARS`], or [`Alphabet::BYTES`] if the regex can
    /// match what is not UTF-8.
    ///
    /// As in rules, `^` and `$` are line anchors, a lookahead may end the regex, and a regex with a
    /// lazy quantifier accepts a string only if that is the match which the `regex` crate finds at
    /// its start.
    ///
    /// # Errors
    ///
    /// [`Error::Syntax`] and [`Error::Limit`].
    pub fn from_regex(regex: &str, options: &Options) -> Result<Self, Error> {
        let flags =
            Flags { unicode: true, only_utf8: false, case: Case::Exact, ascii_folding_only: false };
        let extensions = Extensions { references: Vec::new(), ..Extensions::find(regex) };
        let expr = parse::regex(regex, &extensions, &[], flags)?.expr;
        let alphabet = if expr.has_raw_bytes { Alphabet::BYTES } else { Alphabet::CHARS };
        let nfa = if expr.is_plain() {
            let mut thompson = Thompson::new(alphabet, options);
            let end = thompson.nfa.add_state();
            let start = thompson.compile(&expr, end)?;
            thompson.nfa.mark_initial(start);
            thompson.nfa.mark_final(end, Tag(0));
            thompson.nfa.build()
        } else {
            Framed::of(&expr, &alphabet, true, options)?.whole_strings().to_nfa()
        };
        // The construction runs backwards, and people read forwards.
        Ok(nfa.restrict_to(&nfa.reachable()))
    }
}
