//! The language of a whole rule, in the cheapest form that can express it.

use std::rc::Rc;

use lexgen_automata::regex::expr::Expr;
use lexgen_automata::regex::frame::Framed;

/// The matches of a rule.
pub enum Language {
    /// A set of strings, whatever surrounds them.
    Plain(Rc<Expr>),
    /// Strings that match only with certain text before or after them, as with anchors or
    /// lookahead.
    Framed(Framed),
    /// The matches of a rule `a / counted(b)`. The token is only `a`, but the length of `b` counts
    /// too when the longest match is chosen.
    Counted(Box<Counted>),
}

/// Three languages that describe a rule `a / counted(b)`. Its token is `a`, but the length of the
/// lookahead `b` counts too when the longest match is chosen.
pub struct Counted {
    /// The matches of `ab`. Their length is what competes with the matches of other rules.
    pub whole: Framed,
    /// The matches of `ab`, with `SPLIT`, a symbol that occurs in no text, between `a` and `b`.
    pub split: Framed,
    /// The matches of `a / b`, which are the tokens.
    pub token: Framed,
}

impl Language {
    /// Returns the matches whose length is compared with that of other rules' matches, or `None`
    /// for a plain set of strings.
    pub fn as_framed(&self) -> Option<&Framed> {
        match self {
            Self::Plain(_) => None,
            Self::Framed(framed) => Some(framed),
            Self::Counted(counted) => Some(&counted.whole),
        }
    }

    /// The languages of a rule `a / counted(b)`, if this is one.
    pub fn as_counted(&self) -> Option<&Counted> {
        if let Self::Counted(counted) = self { Some(counted) } else { None }
    }

    /// The strings that match when they are the whole input.
    pub fn whole_strings(&self) -> Rc<Expr> {
        match self {
            Self::Plain(expr) => expr.clone(),
            Self::Framed(framed) => Expr::automaton(&framed.whole_strings()),
            Self::Counted(counted) => Expr::automaton(&counted.token.whole_strings()),
        }
    }

    /// Whether the empty string is a match, in any surroundings.
    pub fn matches_empty(&self) -> bool {
        match self {
            Self::Plain(expr) => expr.matches_empty,
            Self::Framed(framed) => framed.matches_empty(),
            Self::Counted(counted) => counted.token.matches_empty(),
        }
    }
}
