//! The patterns of `#[derive(Logos)]`, as logos reads them.
//!
//! A regex has exactly the syntax and the default flags of the `regex` crate. Only its set of
//! strings counts, so a lazy repeat means what a greedy one does.

mod meaning;
mod stray_bytes;
mod subpatterns;

pub(crate) use self::meaning::Meaning;
pub(crate) use self::subpatterns::Subpatterns;
