//! The whole automaton as a table. It is slower than the generated code, but it can do everything:
//! back up, look ahead, wait for input, and remember failures so as to stay linear.

#[cfg(feature = "files")]
pub mod contexts;
#[cfg(feature = "files")]
pub mod empty;
#[cfg(feature = "files")]
pub mod extent;
#[cfg(feature = "files")]
pub mod far_guards;
#[cfg(feature = "files")]
pub mod guards;
pub mod layout;
#[cfg(feature = "files")]
pub mod list;
#[cfg(feature = "files")]
pub mod longest;
#[cfg(feature = "files")]
pub mod memo;
#[cfg(feature = "files")]
mod memo_back;
#[cfg(feature = "files")]
pub mod numbers;
#[cfg(feature = "files")]
pub mod rows;
#[cfg(feature = "files")]
pub mod trie;
#[cfg(feature = "files")]
pub mod walk;
