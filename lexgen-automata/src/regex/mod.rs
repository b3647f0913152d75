//! From regexes to automata, and back.
//!
//! [`parse`] makes an [`expr`] by way of regex-syntax. [`thompson`] makes its NFA, which is all
//! that a plain regex needs; one whose matches depend on their surroundings goes on to [`frame`].
//! [`eliminate`] goes the other way.

mod class_text;
pub mod context;
mod eliminate;
pub mod expr;
pub mod extensions;
pub mod flags;
pub mod frame;
mod from_regex;
mod ordered;
pub mod parse;
mod term;
pub mod thompson;
mod utf8;
