//! The front ends: from rules as written, by way of the back end, to a lexer in Rust.
//!
//! All that knows of Rust's syntax is here. What is wrong with the rules goes out as
//! [`Diagnostic`]s, which a macro turns into compiler errors and `lexgen-core` into text.
//!
//! This crate is a part of lexgen, and promises nothing to any other user.

// In the order of the pipeline. Each module uses only those above it.
mod lint;

mod diagnostic;

mod syntax;

mod pattern;

mod rules;

pub mod pipeline;

mod emit;

mod macros;

pub use self::diagnostic::{Diagnostic, Diagnostics, Place};
#[cfg(feature = "files")]
pub use self::emit::file;
pub use self::lint::Lint;
#[cfg(feature = "derive")]
pub use self::macros::derive::{DeriveOptions, expand_derive};
pub use self::macros::lex::expand;
pub use self::rules::{Origin, Specification};
pub use self::syntax::{Includes, RUST_LIMIT, Tokenizer};
