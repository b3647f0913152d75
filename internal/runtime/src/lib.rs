//! The part of every scanner that does not depend on its rules.
//!
//! These files have two lives. They are compiled here, where the interpreter runs them, and `emit`
//! copies those that a scanner needs into its private module. So `lexgen scan` and a compiled
//! scanner cannot drift apart. Each folder uses only those above it:
//!
//! | | |
//! |---|---|
//! | [`base`] | typed numbers, and access to the input |
//! | [`vector`] | runs of bytes, a block at a time |
//! | [`keywords`] | the perfect hash |
//! | [`captures`] | the groups in a token |
//! | [`table`] | the whole automaton as a table, and the longest match in linear time |
//! | [`position`] | lines, and the mode stack |
//! | [`scan`] | the cursor, which joins the generated code to the table |
//! | [`stream`], [`batch`] | the two other ways to get tokens |
//!
//! No type of the public interface is here: errors and lexers are the front end's, in
//! `emit/templates`. Input comes only through [`base::input::Input`], and vectors only through
//! `Run::length_in` and `widest_collector`, so another source or instruction set is one more file.
//!
//! # Writing for both lives
//!
//! - A scanner gets all its files in one module, without their `use super` and `use crate` lines.
//!   So names are unique across the runtime, and none ends in a suffix of the generated types.
//! - Lines between `//# if feature` and `//# end` are left out of scanners without that feature.
//!   Lines that start with `//|` are code in scanners only.
//! - A function that is not inlined names the scanner's `TABLES` in such a line, so that the compiler
//!   can fold the table's layout into it.
//! - Every user's debug build compiles this code. So it goes easy on generic helpers, and large
//!   functions with many callers force their inlining only where `debug_assertions` is off.
//! - Where a parser asks for tokens in many places, `Code::settle` stays a function. All that is quick
//!   is inlined before it: blanks, tokens of one byte, and the loop over skipped tokens.
//! - Only `core` is used, unless a file says otherwise, in editions 2021 and 2024 and on Rust 1.85.
//!
//! `lex!` compiles only the files named `layout`, `ids` and `change`, which the generator shares.

#![allow(
    dead_code,
    missing_docs,
    private_interfaces,
    reason = "much of it is called only by generated code"
)]

pub mod base;
pub mod batch;
pub mod captures;
pub mod keywords;
pub mod position;
#[cfg(feature = "files")]
pub mod scan;
#[cfg(feature = "files")]
pub mod stream;
pub mod table;
#[cfg(feature = "files")]
mod vector;
