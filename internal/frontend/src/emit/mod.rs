//! Writes a lexer as Rust code.
//!
//! The output has two parts. The [`interface`] holds all that mentions the user's types: the enum,
//! the lexer and the callbacks. For `#[derive(Logos)]`, the module `derive` writes that part. The
//! private [`module`] holds the engine, which is the scanning code and tables, and the public types
//! that depend only on the engine. It mentions none of the user's types, so the user's names cannot
//! clash with it and it also works inside a function.
//!
//! Both parts are built as text, from a [`template`] where possible, so that a generated file needs
//! no formatter and can have comments. The user's own Rust is kept as tokens until the [`output`]
//! is put together, so that rustc's errors point into the rules.

mod casts;
#[cfg(feature = "derive")]
pub(crate) mod derive;
mod enums;
#[cfg(feature = "files")]
mod excerpt;
mod features;
mod interface;
mod kind_sets;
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
