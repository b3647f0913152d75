//! The back end: from a [set of rules](rules) to the automaton and the tables of a [`scanner`], and
//! from those to its [`code`].
//!
//! Nothing here knows how the rules were written. No Rust syntax comes in, and problems are
//! returned as values that name rules by their indices, for the front end to report.
//!
//! This crate is internal to lexgen, and its API is not stable.

#![allow(rustdoc::private_intra_doc_links, reason = "only maintainers read these docs")]

// The modules are in the order of the pipeline. Each uses only those above it.
pub mod captures;

pub mod rules;

pub mod scanner;

pub mod code;
