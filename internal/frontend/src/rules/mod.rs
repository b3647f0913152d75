//! Turns rules as they were written into a checked [`Specification`], which has the variants, the
//! modes, and for each rule a language and an action, which is what it does with a match.
//!
//! The later passes see only the specification, whether it came from `lex!`, a rule file or a
//! derive. The modules `empty_matches`, `hidden` and `ties` run when a scanner is compiled. They
//! report rules that are well formed but cannot work in a scanner.

mod captures;
mod check;
#[cfg(feature = "derive")]
pub(crate) mod derive;
mod fields;
mod for_parsers;
mod lints;
mod mode_lints;
mod modes;
mod settings;
mod specification;
mod variants;

pub(crate) mod empty_matches;
pub(crate) mod hidden;
pub(crate) mod ties;

pub(crate) use self::check::{check, options_for};
#[cfg(feature = "derive")]
pub(crate) use self::fields::borrowing;
pub(crate) use self::fields::{Field, Form};
pub use self::specification::{Origin, Specification};
pub(crate) use self::specification::{PARSER_SUFFIXES, RESUME_SUFFIXES, SUFFIXES};
pub(crate) use self::variants::Variant;
