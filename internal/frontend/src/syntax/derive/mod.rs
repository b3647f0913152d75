//! Parses an enum under `#[derive(Logos)]` into a syntax tree of its rules.
//!
//! The parser accepts the syntax of logos 0.13 to 0.16, and is less strict than logos about order
//! and spacing.

mod arguments;
pub(crate) mod ast;
mod item;
mod settings;

pub(crate) use self::item::parse;
