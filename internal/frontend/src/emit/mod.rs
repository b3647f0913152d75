//! A scanner to Rust.
//!
//! The output has two parts. The [`interface`] holds all that mentions the user's types: the enum,
//! the lexer, the callbacks; `derive` is its counterpart for `#[derive(Logos)]`. The [`engine`] is a
//! private module that mentions none of them, and so is safe from the user's names and works inside
//! a function too. It holds the code that the [`plan`] lays out, the tables, and the parts of the
//! runtime that the rules' [`features`] need.
//!
//! Both are text, made from a [`template`] where they can be, so that a written file needs no
//! formatter and can have comments. The user's own Rust is kept apart until the [`output`] is put
//! together, so that rustc's errors point into the rules.

mod byte_set;
mod casts;
#[cfg(feature = "derive")]
pub(crate) mod derive;
mod engine;
#[cfg(feature = "files")]
mod excerpt;
mod features;
mod interface;
mod lints;
mod names;
mod output;
mod plan;
mod scanner;
mod template;
mod units;
mod writer;

pub(crate) use self::output::{Destination, Output};
#[cfg(feature = "files")]
pub use self::scanner::file;
#[cfg(feature = "derive")]
pub(crate) use self::scanner::for_derive;
pub(crate) use self::scanner::scanner;
