//! Interprets the patterns of `#[derive(Logos)]` as logos does.
//!
//! A regex has exactly the syntax and the default flags of the `regex` crate. Only the set of
//! strings that it matches counts, so a lazy repeat means the same as a greedy one.

mod meaning;
mod priority;
mod stray_bytes;
mod subpatterns;

pub(crate) use self::meaning::Meaning;
pub(crate) use self::subpatterns::Subpatterns;
