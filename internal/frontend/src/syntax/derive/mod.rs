//! An enum under `#[derive(Logos)]` to its rules as written.
//!
//! It accepts all that logos 0.14 to 0.16 do, and is less strict about order and spacing.

mod arguments;
pub(crate) mod ast;
mod item;
mod settings;

pub(crate) use self::item::parse;
