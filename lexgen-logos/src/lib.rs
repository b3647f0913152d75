//! The interface of [logos](https://docs.rs/logos) 0.16, over the scanners of lexgen.
//!
//! This crate is independent of logos: it shares no code with it, and is neither made nor endorsed
//! by its authors. It lets a lexer that was written for logos 0.14 to 0.16 move to lexgen by one
//! line of Cargo.toml, where `URL` is that of lexgen's repository:
//!
//! ```toml
//! logos = { package = "lexgen-logos", git = "URL" }
//! ```
//!
//! ```
//! # extern crate lexgen_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip r"\s+")]
//! enum Token<'src> {
//!     #[token("=")]
//!     Equals,
//!     #[regex("[a-z]+")]
//!     Name(&'src str),
//!     #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
//!     Int(u8),
//! }
//!
//! # fn main() {
//! let items: Vec<_> = Token::lexer("x = 300").collect();
//! assert_eq!(items, [Ok(Token::Name("x")), Ok(Token::Equals), Err(())]);
//! # }
//! ```
//!
//! Under any other name than `logos`, say where the crate is: `#[logos(crate = lexgen_logos)]`.
//! `docs/moving-over.md` in the repository lists the known differences.
//!
//! # Callbacks
//!
//! A callback gets the [`Lexer`] just after its rule has matched. `V` is the type of the variant's
//! field, or `()`, and `E` is anything that converts into the enum's error.
//!
//! | It returns | The lexer yields |
//! |---|---|
//! | `V` | the variant |
//! | `Option<V>`, or `bool` for `()` | the variant, or the error for unmatched text |
//! | `Result<V, E>` | the variant, or that error |
//! | [`Filter<V>`], [`FilterResult<V, E>`] | the variant, nothing, or a `FilterResult`'s error |
//! | [`Skip`], `Result<Skip, E>`, if there is no field | nothing, or that error |
//! | any token, if there is no field; also in a `Result`, `Filter` or `FilterResult` | that token |
//!
//! The callback of a `skip` rule returns `()` or `Skip`, alone or in a `Result`.
//!
//! # Features
//!
//! | | |
//! |---|---|
//! | `export_derive` (default) | the derive macro |
//! | `std` (default) | lets a lexer allocate its memo, which otherwise has a fixed size |
//! | `forbid_unsafe` | no `unsafe` here or in generated code, and so no vector instructions |
//! | `debug` | the derive prints its rules and their priorities |
//! | `state_machine_codegen` | nothing: the generated code never recurses |
//!
//! The memo is a lexer's record of scans that read far and then failed. Without it, some input
//! would take quadratic time.

#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "std")]
extern crate std;

mod callback;
#[doc(hidden)]
pub mod internal;
mod lexer;
mod memo;
pub mod source;
mod spanned;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

#[cfg(feature = "export_derive")]
pub use lexgen_logos_derive::Logos;

pub use crate::callback::{Filter, FilterResult, Skip, skip};
pub use crate::lexer::{Lexer, Logos, Span};
pub use crate::source::Source;
pub use crate::spanned::SpannedIter;
