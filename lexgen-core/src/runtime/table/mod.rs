//! The whole automaton as a table. It is slower than the generated code, but it can do everything:
//! back up, look ahead, wait for input, and remember failures so as to stay linear.

#[cfg(feature = "files")]
pub(crate) mod contexts;
#[cfg(feature = "files")]
pub(crate) mod empty;
#[cfg(feature = "files")]
pub(crate) mod extent;
#[cfg(feature = "files")]
pub(crate) mod far_guards;
#[cfg(feature = "files")]
pub(crate) mod guards;
pub(crate) mod layout;
#[cfg(feature = "files")]
pub(crate) mod list;
#[cfg(feature = "files")]
pub(crate) mod longest;
#[cfg(feature = "files")]
pub(crate) mod memo;
#[cfg(feature = "files")]
mod memo_back;
#[cfg(feature = "files")]
pub(crate) mod numbers;
#[cfg(feature = "files")]
pub(crate) mod rows;
#[cfg(feature = "files")]
pub(crate) mod trie;
#[cfg(feature = "files")]
pub(crate) mod walk;
