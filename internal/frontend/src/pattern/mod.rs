//! Patterns as written to what they mean: names are resolved, case is folded, and each rule's
//! pattern is either a regex for Thompson's construction or a framed automaton.

mod definitions;
#[cfg(feature = "derive")]
pub(crate) mod derive;
mod folding;
mod groups;
mod language;
mod lints;
mod resolve;
mod tree;

pub(crate) use definitions::Definitions;
pub(crate) use groups::Group;
pub(crate) use language::RulePattern;
pub(crate) use lints::PatternLints;
pub(crate) use resolve::Resolver;
