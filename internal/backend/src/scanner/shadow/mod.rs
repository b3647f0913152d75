//! Finds shadowed rules: those that lose every match to an earlier or a longer one.
//!
//! It works on the DFA before minimizing, whose final states still know all the rules that match.

mod analysis;
mod spellings;

pub use self::analysis::{Example, RuleOutcome, Shadowing};
pub use self::spellings::hidden_parts;
