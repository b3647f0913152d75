//! Why a scanner could not be built.

use lexgen_automata::Error;

use crate::rules::RuleId;

/// The error for a scanner that exceeds a limit, with the part of the rules that is most to blame.
#[derive(Debug)]
pub struct Unbuildable {
    /// What is most to blame.
    pub culprit: Culprit,
    /// The error that says which limit was exceeded.
    pub error: Error,
}

/// The part of a rule set that a limit is reported on.
#[derive(Debug, Clone, Copy)]
pub enum Culprit {
    /// One rule.
    Rule(RuleId),
    /// The rules together.
    RuleSet,
    /// The size of the table.
    Table,
}

impl Culprit {
    pub(super) fn with(self, error: Error) -> Unbuildable {
        Unbuildable { culprit: self, error }
    }
}
