//! The lexical errors of JavaScript.

use std::fmt;

use crate::rules::{TokenError, TokenErrorKind};

/// Why a stretch of the source is no token.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    /// No token starts with this character.
    UnexpectedCharacter,
    /// The line ends inside a string.
    UnclosedString,
    /// The line ends inside a regex.
    UnclosedRegex,
    /// The source ends inside a comment.
    UnclosedComment,
    /// The source ends before this bracket or template is closed.
    UnclosedBracket,
    /// A string has a malformed escape, or a name has one for a character that it cannot hold.
    InvalidEscape,
    /// A number runs into a name, or has a digit or a `_` where none can stand.
    InvalidNumber,
    /// Brackets and templates nest deeper than the lexer's `max_depth`.
    TooDeep,
}

impl From<TokenError> for Fault {
    fn from(error: TokenError) -> Self {
        match error.kind() {
            TokenErrorKind::UnexpectedEnd => Self::UnclosedBracket,
            TokenErrorKind::TooDeep => Self::TooDeep,
            // Only the callbacks that read escapes can fail.
            TokenErrorKind::InvalidValue => Self::InvalidEscape,
            _ => Self::UnexpectedCharacter,
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnexpectedCharacter => "no token starts with this character",
            Self::UnclosedString => "this string is not closed on its line",
            Self::UnclosedRegex => "this regex is not closed on its line",
            Self::UnclosedComment => "this comment is never closed",
            Self::UnclosedBracket => "this bracket or template is never closed",
            Self::InvalidEscape => "this has an invalid escape",
            Self::InvalidNumber => "this number is malformed",
            Self::TooDeep => "brackets nest too deep here",
        })
    }
}

impl std::error::Error for Fault {}
