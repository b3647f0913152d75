//! Finds and reports shadowed rules: those that lose every match to an earlier or a longer one.
//!
//! It works on the DFA before minimizing, whose final states still know all the rules that match.

mod analysis;
pub(super) mod priorities;
mod report;

pub(crate) use self::analysis::Shadowing;
pub(super) use self::report::report;
