//! Parses tokens into a syntax tree of the rules. `lex!` and rule files share one parser, and the
//! module `derive` parses the syntax of logos.
//!
//! syn reads the Rust in a rule set (literals, types, callbacks, `use` items). The structure around
//! that Rust is read directly from token trees, so that an error in one rule does not keep the
//! other rules from being read.

pub(crate) mod ast;
mod cursor;
#[cfg(feature = "derive")]
pub(crate) mod derive;
mod includes;
mod items;
mod macro_includes;
mod mode_changes;
mod nesting;
mod options;
mod pattern;
mod rule;
mod settings;
mod variant;

pub use includes::{Includes, Tokenizer};
pub(crate) use items::parse;
pub(crate) use macro_includes::InMacro;
pub use nesting::RUST_LIMIT;
