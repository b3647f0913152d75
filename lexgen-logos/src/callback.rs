//! What a callback returns to drop its match.

use crate::lexer::{Lexer, Logos};

/// Drops the match.
pub struct Skip;

/// Keeps or drops the match.
pub enum Filter<T> {
    /// Yields the variant with this field, or `()` if it has none.
    Emit(T),
    /// Drops the match.
    Skip,
}

/// Keeps or drops the match, or fails.
pub enum FilterResult<T, E> {
    /// Yields the variant with this field, or `()` if it has none.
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
