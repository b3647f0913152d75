//! Tokens to rules as written. `lex!` and rule files share one parser; `derive` is logos's syntax.
//!
//! syn reads the Rust in a rule set (literals, types, callbacks, `use` items). The structure
//! around them is read from token trees, which lets an error in one rule leave the others whole.

pub(crate) mod ast;
mod cursor;
#[cfg(feature = "derive")]
pub(crate) mod derive;
mod includes;
mod items;
mod macro_includes;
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
