//! Compiles a checked rule set to a scanner's automaton and tables. The function [`compile`] has
//! the steps in order.
//!
//! The automaton reads characters, or bytes if the rule set has the option `bytes`. UTF-8 is
//! decoded by one trie that all states share, which keeps a Unicode class as cheap as an ASCII one.

mod combine;
mod compile;
mod counted_lookahead;
mod error_ends;
mod keywords;
pub(crate) mod loops;
pub mod machine;
mod pack;
mod shadow;
mod subsets;
pub mod table;
mod unbounded;
mod unbuildable;

pub use self::combine::whole_tokens;
pub use self::compile::{Compiled, DEFAULT_MAX_STATES, compile};
pub use self::keywords::{Keyword, KeywordTable};
pub use self::pack::{ActionTables, Packed};
pub use self::shadow::{Example, RuleOutcome, Shadowing, hidden_parts};
pub use self::unbuildable::{Culprit, Unbuildable};
