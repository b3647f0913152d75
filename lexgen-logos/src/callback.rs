//! The types that a callback returns to keep or drop its match.

use crate::lexer::{Lexer, Logos};

/// A callback's result that drops the match.
pub struct Skip;

/// A callback's result that either keeps or drops the match.
pub enum Filter<T> {
    /// Yields the variant with this value as its field. For a variant without a field, the value is
    /// `()`.
    Emit(T),
    /// Drops the match.
    Skip,
}

/// A callback's result that keeps the match, drops it, or reports an error.
pub enum FilterResult<T, E> {
    /// Yields the variant with this value as its field. For a variant without a field, the value is
    /// `()`.
    Emit(T),
    /// Drops the match.
    Skip,
    /// Yields this error in place of a token.
    Error(E),
}

/// A callback that drops every match, as in `#[regex(" +", logos::skip)]`.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}
