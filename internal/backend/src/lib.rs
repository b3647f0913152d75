//! The back end: from a [set of rules](rules) to the automaton and the tables of a [`scanner`], and
//! from those to its [`code`].
//!
//! Nothing here knows how the rules were written. So no Rust syntax comes in, and what is wrong
//! goes out as values that name rules by their indices.
//!
//! This crate is a part of lexgen, and promises nothing to any other user.

// In the order of the pipeline. Each module uses only those above it.
pub mod captures;

pub mod rules;

pub mod scanner;

pub mod code;
