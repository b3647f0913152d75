//! Finds shadowed rules: those that lose every match to an earlier or a longer one.
//!
//! The analysis uses the DFA before it is minimized, because the final states of that DFA still
//! know all the rules that match in them.

mod analysis;
mod explorer;
mod spellings;

pub use self::analysis::{Example, RuleOutcome, Shadowing};
pub use self::spellings::hidden_parts;
