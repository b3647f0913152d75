//! Why an automaton could not be made.

use std::fmt;
use std::ops::Range;

/// Why an automaton could not be read, built or converted.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The work was stopped at a limit, which [`Options::max_states`](super::Options::max_states)
    /// raises.
    #[non_exhaustive]
    Limit {
        /// The quantity that grew too large.
        kind: Limit,
        /// The greatest value that the quantity was allowed to have.
        limit: usize,
    },
    /// A regex or a `.mata` text is malformed.
    #[non_exhaustive]
    Syntax {
        /// The bytes of the text that are at fault.
        span: Range<usize>,
        /// A description of what is wrong with the text.
        message: String,
        /// Advice on how to correct the text.
        help: Option<String>,
    },
    /// The operation needs text, and the automaton's symbols are names, or assignments of Boolean
    /// variables.
    NotText,
    /// The request cannot be met, for the reason given.
    Invalid(String),
}

/// The things that can grow without bound. Each limit follows from
/// [`Options::max_states`](super::Options::max_states).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The states of a DFA: subsets, or pairs in a product.
    DfaStates,
    /// The states of an NFA.
    NfaStates,
    /// The edges of an automaton.
    Edges,
    /// The steps of one construction, which also bound its memory.
    Work,
    /// The entries of the table-filling minimizer.
    Pairs,
    /// The length of a regex.
    RegexSize,
    /// The steps spent on Boolean formulas. Their number grows with the number of sets of
    /// assignments that the formulas tell apart.
    Formulas,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::DfaStates => "DFA states",
            Self::NfaStates => "NFA states",
            Self::Edges => "edges",
            Self::Work => "construction steps",
            Self::Pairs => "pairs of states",
            Self::RegexSize => "symbols in a regex",
            Self::Formulas => "steps on formulas",
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Limit { kind, limit } => {
                write!(f, "reached the limit of {limit} {kind}; a larger `max_states` raises it")
            }
            Self::Syntax { span, message, help } => {
                write!(f, "{message} (at byte {})", span.start)?;
                help.iter().try_for_each(|help| write!(f, "; {help}"))
            }
            Self::NotText => f.write_str(
                "the automaton's symbols are not all single characters, so its strings are not text",
            ),
            Self::Invalid(reason) => f.write_str(reason),
        }
    }
}

impl std::error::Error for Error {}
