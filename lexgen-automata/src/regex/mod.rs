//! From regexes to automata, and back.
//!
//! [`parse`] makes an [`expr`] tree by way of regex-syntax. [`thompson`] makes the tree's NFA,
//! which is all that a plain regex needs. A regex whose matches depend on their surroundings goes
//! on to [`frame`], which `framing` builds by simulating the NFA as `threads`.
//! `eliminate` goes the other way, from a DFA to a regex.

pub mod backtracking;
mod class_text;
pub mod context;
mod eliminate;
pub mod expr;
pub mod extensions;
pub mod flags;
pub mod frame;
mod framing;
mod from_regex;
pub mod lookahead;
mod needless_guards;
pub mod parse;
mod shrink;
mod term;
pub mod thompson;
mod threads;
mod utf8;
