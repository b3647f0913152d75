//! Turns patterns as they are written into the languages that they match.
//!
//! Names are resolved and case is folded. Each rule's pattern then becomes a regex for Thompson's
//! construction or, if its matches depend on the surrounding text, a `Framed` automaton, which
//! reads that text too.

mod cost;
mod definitions;
#[cfg(feature = "derive")]
pub(crate) mod derive;
mod folding;
mod groups;
mod language;
mod lints;
mod only_text;
mod resolve;
mod tree;

pub(crate) use definitions::Definitions;
pub(crate) use groups::Group;
pub(crate) use language::RulePattern;
pub(crate) use lints::PatternLints;
pub(crate) use resolve::Resolver;
