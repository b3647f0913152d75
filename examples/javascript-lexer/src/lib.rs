//! A lexer for ECMAScript 2024. No callback changes a mode, so the rules can be tried as they are:
//!
//! ```sh
//! lexgen scan examples/javascript-lexer/src/rules.rs program.js
//! ```
//!
//! `rules.rs` has the tokens, and `values.rs` makes the values of names, strings and numbers.
//! [`lexemes`] adds the flag that automatic semicolon insertion needs. `compare.mjs` compares all
//! of that with acorn, on published libraries.
//!
//! # What only a parser can settle
//!
//! A `/` divides after a value, and starts a regex elsewhere. The rules tell by the last token and
//! by what came before each open bracket, which is right for nearly all real code. They guess wrong
//! here:
//!
//! | Input | The rules take it for | Because only a parser knows that |
//! |---|---|---|
//! | `x = function () {} / 2`, and so for `class` | a regex | the braces end an expression |
//! | `a: {} /b/`, and so after `case 1:` | a division | the braces are a block, and no object |
//! | `yield / 2`, `await / 2` | a regex | these are names outside generators, modules and `async` |
//! | `for (a of /b/.exec(c))` | a division | `of` is no name here |
//! | `let a` or `import "a"`, a line end, and `/b/` | a division | a semicolon is inserted |
//!
//! A parser sets the mode before it asks for the next token:
//!
//! ```
//! use javascript_lexer::{Token, TokenMode};
//!
//! let mut lexer = Token::lexer("x = function () {} / 2 / y");
//! lexer.nth(6); // The parser has read a function expression, so an operator may follow.
//! lexer.set_mode(TokenMode::Operator);
//! assert_eq!(lexer.next(), Some(Ok(Token::Slash)));
//! ```
//!
//! # What is left to the parser
//!
//! - Words that are reserved only in places, such as `let`, `static` and `async`, are names. So is a
//!   keyword after a `.`, and one that is spelled with an escape.
//! - Octal numbers and escapes such as `017` and `"\1"` are accepted, though strict mode forbids them.
//! - The body and the flags of a regex are not checked, nor that brackets pair up.
//! - The comments `<!--` and `-->`, which only browsers must accept, are not recognized.

mod fault;
mod rules;
mod values;

use std::ops::Range;

pub use crate::fault::Fault;
pub use crate::rules::*;

/// A token or an error, with its place.
#[derive(Debug, Clone, PartialEq)]
pub struct Lexeme<'src> {
    /// The token, or why this text is none.
    pub token: Result<Token<'src>, Fault>,
    /// The byte offsets in the source.
    pub span: Range<usize>,
    /// Whether a line ends between the last token and this one, perhaps inside a comment. A parser
    /// needs this to insert semicolons.
    pub follows_line_end: bool,
}

/// Returns the next lexeme of `lexer`.
pub fn next_lexeme<'src>(lexer: &mut TokenLexer<'src>) -> Option<Lexeme<'src>> {
    let last_end = lexer.span().end;
    let (token, span) = (lexer.next()?, lexer.span());
    // The error for an unclosed bracket is at that bracket, and so lies before the last token.
    let skipped = lexer.source().get(last_end..span.start).unwrap_or_default();
    Some(Lexeme { token, span, follows_line_end: skipped.contains(values::LINE_ENDS) })
}

/// Returns all lexemes of `source`.
pub fn lexemes(source: &str) -> impl Iterator<Item = Lexeme<'_>> {
    let mut lexer = Token::lexer(source);
    std::iter::from_fn(move || next_lexeme(&mut lexer))
}
