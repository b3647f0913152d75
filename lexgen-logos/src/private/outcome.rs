//! Converts whatever a callback returns into what the lexer does next.
//!
//! The impls are exactly those that logos has, since one more would change what rustc can infer
//! in a callback such as `|_| None`.

use crate::callback::{Filter, FilterResult, Skip};
use crate::lexer::{Lexer, Logos};

/// The action that the lexer takes for a match, once the callback has run.
pub enum Outcome<Token, Error> {
    /// The lexer yields this token.
    Token(Token),
    /// The lexer yields this error in place of a token.
    Error(Error),
    /// The lexer yields the error that it gives for unmatched text.
    Unmatched,
    /// The lexer yields nothing and goes on to the next match.
    Skip,
}

/// Calls `callback` on `lexer`. Passing a closure through this function tells rustc the type of the
/// closure's parameter. The borrow's lifetime is named so that the result may keep the borrow, as
/// an error that borrows from the extras does until it is converted.
#[inline(always)]
pub fn closure<'borrow, 'source, Token: Logos<'source>, R>(
    lexer: &'borrow mut Lexer<'source, Token>,
    callback: impl FnOnce(&'borrow mut Lexer<'source, Token>) -> R,
) -> R {
    callback(lexer)
}

/// Converts a callback's `result` into an [`Outcome`]. `variant` is the first parameter so that
/// rustc already knows the field's type when it reports a `result` of the wrong type.
#[inline(always)]
pub fn outcome<'source, Field, Token: Logos<'source>>(
    variant: impl FnOnce(Field) -> Token,
    result: impl CallbackResult<'source, Field, Token>,
) -> Outcome<Token, Token::Error> {
    result.outcome(variant)
}

/// A type that a callback can return for a variant whose field has the type `Field`. For a variant
/// without a field, `Field` is `()`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant needs `{Field}`",
    label = "returns `{Self}`",
    note = "return `{Field}`, alone or in an `Option`, a `Result`, a `Filter` or a `FilterResult`",
    note = "an error must convert into the lexer's: drop it with `.ok()`, or name its type in `#[logos(error = ...)]`",
    note = "for a variant without a field, `bool`, `Skip` or a token will do too"
)]
pub trait CallbackResult<'source, Field, Token: Logos<'source>> {
    /// Converts the result into an [`Outcome`], calling `variant` to make a token from a field.
    fn outcome(self, variant: impl FnOnce(Field) -> Token) -> Outcome<Token, Token::Error>;
}

/// Implements [`CallbackResult`] once for each entry. An entry gives the generic parameters, the
/// type that the callback returns, the field's type, and the arms that map each value to its
/// outcome.
macro_rules! callback_results {
    ($(<$($parameter:ident $(: $bound:path)?),*> $result:ty, $field:ty, |$variant:pat_param| $arms:tt)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'source, Token: Logos<'source>, $($parameter $(: $bound)?),*>
            CallbackResult<'source, $field, Token> for $result
        {
            #[inline]
            fn outcome(self, $variant: impl FnOnce($field) -> Token) -> Outcome<Token, Token::Error> {
                match self $arms
            }
        }
    )*};
}

callback_results! {
    <V> V, V, |variant| { value => Outcome::Token(variant(value)) }
    <V> Option<V>, V, |variant| {
        Some(value) => Outcome::Token(variant(value)),
        None => Outcome::Unmatched,
    }
    <V, E: Into<Token::Error>> Result<V, E>, V, |variant| {
        Ok(value) => Outcome::Token(variant(value)),
        Err(error) => Outcome::Error(error.into()),
    }
    <V> Filter<V>, V, |variant| {
        Filter::Emit(value) => Outcome::Token(variant(value)),
        Filter::Skip => Outcome::Skip,
    }
    <V, E: Into<Token::Error>> FilterResult<V, E>, V, |variant| {
        FilterResult::Emit(value) => Outcome::Token(variant(value)),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Error(error.into()),
    }

    <> bool, (), |variant| { true => Outcome::Token(variant(())), false => Outcome::Unmatched }
    <> Skip, (), |_| { Skip => Outcome::Skip }
    <E: Into<Token::Error>> Result<Skip, E>, (), |_| {
        Ok(Skip) => Outcome::Skip,
        Err(error) => Outcome::Error(error.into()),
    }

    <> Token, (), |_| { token => Outcome::Token(token) }
    <E: Into<Token::Error>> Result<Token, E>, (), |_| {
        Ok(token) => Outcome::Token(token),
        Err(error) => Outcome::Error(error.into()),
    }
    <> Filter<Token>, (), |_| {
        Filter::Emit(token) => Outcome::Token(token),
        Filter::Skip => Outcome::Skip,
    }
    <E: Into<Token::Error>> FilterResult<Token, E>, (), |_| {
        FilterResult::Emit(token) => Outcome::Token(token),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Error(error.into()),
    }
}

/// Converts a callback's `result` into an [`Outcome`], for a variant without a field.
#[inline(always)]
pub fn unit_outcome<'source, Token: Logos<'source>, R: UnitResult<'source, Token>>(
    variant: Token,
    result: R,
) -> Outcome<Token, Token::Error> {
    UnitResult::outcome(result, variant)
}

/// A type that the callback of a variant without a field can return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant has no field",
    label = "returns `{Self}`",
    note = "return `()`, `bool`, `Skip`, a token or a `Result` of one; or give the variant a field"
)]
pub trait UnitResult<'source, Token: Logos<'source>> {
    /// Converts the result into an [`Outcome`]. The token is `variant`, unless the callback has
    /// returned a token of its own.
    fn outcome(self, variant: Token) -> Outcome<Token, Token::Error>;
}

#[diagnostic::do_not_recommend]
impl<'source, Token: Logos<'source>, R: CallbackResult<'source, (), Token>>
    UnitResult<'source, Token> for R
{
    #[inline(always)]
    fn outcome(self, variant: Token) -> Outcome<Token, Token::Error> {
        CallbackResult::outcome(self, |()| variant)
    }
}

/// A type that the callback of a `skip` rule can return.
#[diagnostic::on_unimplemented(
    message = "the callback of a `skip` rule cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return `()` or `Skip`, alone or in a `Result`"
)]
pub trait SkipResult<Error> {
    /// Converts the result into [`Outcome::Skip`] or [`Outcome::Error`], and never into a token.
    fn outcome<Token>(self) -> Outcome<Token, Error>;
}

/// Implements [`SkipResult`] for each given type, both alone and in a `Result`.
macro_rules! skip_results {
    ($($nothing:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<Error> SkipResult<Error> for $nothing {
            #[inline]
            fn outcome<Token>(self) -> Outcome<Token, Error> {
                Outcome::Skip
            }
        }

        #[diagnostic::do_not_recommend]
        impl<Error, E: Into<Error>> SkipResult<Error> for Result<$nothing, E> {
            #[inline]
            fn outcome<Token>(self) -> Outcome<Token, Error> {
                self.map_or_else(|error| Outcome::Error(error.into()), |_| Outcome::Skip)
            }
        }
    )*};
}

skip_results!((), Skip);
