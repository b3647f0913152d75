//! Tokens to rules as written. This is the only parser: `lex!` and rule files both come here.
//!
//! syn reads the Rust in a rule set (literals, types, callbacks, `use` items). The structure
//! around them is read from token trees, which lets an error in one rule leave the others whole.

pub(crate) mod ast;
mod cursor;
mod items;
mod nesting;
mod pattern;
mod rule;
mod settings;

pub(crate) use items::parse;
#[cfg(feature = "files")]
pub(crate) use nesting::RUST_LIMIT;
