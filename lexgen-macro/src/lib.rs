//! The [`lex!`] macro of lexgen, a lexer generator for Rust.
//!
//! ```
//! lexgen_macro::lex! {
//!     #[derive(Debug, PartialEq)]
//!     pub enum Token<'src> {
//!         _ = r"[ \t\r\n]+",           // `_` skips
//!         Let = "let",                 // a plain string is literal text
//!         Equals = "=",
//!         Name(&'src str) = r"[a-z]+", // a raw string is a regex
//!         Int(i64) = r"[0-9]+",        // other payloads use `FromStr`
//!     }
//! }
//!
//! let tokens: Result<Vec<Token>, TokenError> = Token::lexer("let x = 42").collect();
//! assert_eq!(tokens?, [Token::Let, Token::Name("x"), Token::Equals, Token::Int(42)]);
//! # Ok::<(), TokenError>(())
//! ```
//!
//! - [`lex!`] has the reference for patterns, callbacks, modes and options.
//! - [`sample`] shows the types and methods that the macro generates.
//!
//! The manual, in the repository's `docs` folder, also has a tutorial and recipes.

#![cfg_attr(not(any(doc, test)), no_std)]

#[cfg(any(doc, test))]
pub mod sample;

// The manual's page links to other pages by these labels. Of two definitions the first holds, so here the
// links lead to the sample.
/// Declares an enum of tokens together with their patterns, and generates its lexer.
///
/// [backing up]: sample::TokenLexer::seek
/// [batches]: sample::Token::tokenize
/// [counted data]: sample::TokenMatch::take
/// [cursor]: sample::TokenCursor
/// [index]: sample::TokenIndex
/// [pushed input]: sample::TokenFeeder
/// [streams]: sample::TokenReader
/// [trivia]: sample::TokenCursor::trivia
///
#[doc = include_str!("../rules.md")]
#[doc(inline)]
pub use lexgen_proc_macro::lex;
