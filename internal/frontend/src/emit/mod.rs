//! A lexer to Rust.
//!
//! The output has two parts. The [`interface`] holds all that mentions the user's types: the enum,
//! the lexer, the callbacks; `derive` is its counterpart for `#[derive(Logos)]`. The private
//! [`module`] mentions none of them, and so is safe from the user's names and works inside a function
//! too. It holds the back end's engine, and the public types that need no more than that.
//!
//! Both are text, made from a [`template`] where they can be, so that a written file needs no
//! formatter and can have comments. The user's own Rust is kept apart until the [`output`] is put
//! together, so that rustc's errors point into the rules.

mod casts;
#[cfg(feature = "derive")]
pub(crate) mod derive;
mod enums;
#[cfg(feature = "files")]
mod excerpt;
mod features;
mod interface;
mod lints;
mod module;
mod names;
mod output;
mod scanner;
mod template;
mod units;

pub(crate) use self::output::Destination;
#[cfg(feature = "derive")]
pub(crate) use self::output::Output;
#[cfg(feature = "files")]
pub use self::scanner::file;
#[cfg(feature = "derive")]
pub(crate) use self::scanner::for_derive;
pub(crate) use self::scanner::scanner;
