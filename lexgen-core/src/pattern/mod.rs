//! Patterns as written to what they mean: names are resolved, case is folded, and each rule's
//! pattern is either a regex for Thompson's construction or a framed automaton.

mod folding;
mod language;
mod references;
mod resolve;
mod tree;

pub(crate) use language::{Condition, Language};
pub(crate) use resolve::Resolver;
