//! The whole automaton as a table. It is slower than the generated code, but it can do everything:
//! back up, look ahead, wait for input, and remember failures so as to stay linear.

pub mod contexts;
pub mod extent;
pub mod list;
pub mod longest;
pub mod memo;
mod memo_back;
pub mod numbers;
pub mod optional;
pub mod rows;
pub mod trie;
pub mod waiting;
pub mod walk;
