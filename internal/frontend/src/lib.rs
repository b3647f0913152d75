//! The front ends of lexgen, which read rules as they are written, have the back end compile them,
//! and write a lexer in Rust.
//!
//! This crate parses the syntax of `lex!`, of rule files and of `#[derive(Logos)]`. It reports what
//! is wrong with the rules as [`Diagnostic`]s, which a macro turns into compiler errors and
//! `lexgen-core` turns into text.
//!
//! This crate is a part of lexgen, and promises nothing to any other user.

#![allow(rustdoc::private_intra_doc_links, reason = "only maintainers read these docs")]

// The modules are listed in the order of the pipeline. Each uses only those above it.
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
#[cfg(feature = "derive")]
pub use self::syntax::derive::ast::Dialect;
pub use self::syntax::{Includes, RUST_LIMIT, Tokenizer};
