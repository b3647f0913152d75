//! From regexes to automata, and back.
//!
//! [`parse`] makes an [`expr`] by way of regex-syntax. [`thompson`] makes its NFA, which is all
//! that a plain regex needs; one whose matches depend on their surroundings goes on to [`frame`].
//! [`eliminate`] goes the other way.

mod class_text;
pub(crate) mod context;
mod eliminate;
pub(crate) mod expr;
pub(crate) mod extensions;
pub(crate) mod flags;
pub(crate) mod frame;
mod from_regex;
mod ordered;
pub(crate) mod parse;
mod term;
pub(crate) mod thompson;
mod utf8;
