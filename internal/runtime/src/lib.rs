//! The part of every scanner that does not depend on its rules.
//!
//! These files are compiled here, where the interpreter runs them, and the generator copies those
//! that a scanner needs into its private module. So `lexgen scan` and a compiled scanner cannot
//! drift apart. To learn how a token is found, read `table/longest.rs` and then `scan/code.rs`.
//!
//! Each folder uses only those above it:
//!
//! | | |
//! |---|---|
//! | `layout` | the numbers and formats that the generator and the runtime agree on |
//! | `base` | access to the input, and the floats in it |
//! | `vector` | runs of bytes, a block at a time |
//! | `keywords` | the perfect hash |
//! | `captures` | the groups in a token |
//! | `table` | the whole automaton as a table, and the longest match in linear time |
//! | `position` | lines, and the mode stack |
//! | `scan` | the cursor, which joins the generated code to the table |
//! | `stream`, `batch` | the two other ways to get tokens |
//! | `resume` | snapshots of a scan, and the index of restart points |
//! | `parser` | what the cursor for parsers keeps: its errors, and a second lexer |
//!
//! # How a scanner gets only what it needs
//!
//! A scanner describes itself by implementing the traits `Code`, `Table` and `Grammar` on a type of
//! size zero. Their methods return constants, which the compiler folds. A part that many scanners
//! can do without, such as the failure memo or the mode stack, is an associated type with a trait of
//! its own. `()` implements each such trait by doing nothing, so the part's file can be left out.
//! [`parts`] lists the files.
//!
//! # Writing code that is copied
//!
//! - A scanner gets all its files in one module, without their `use super` and `use crate` lines.
//!   So names are unique across the runtime, and none ends in a suffix of the generated types.
//! - A scanner that is written to a file keeps only the first paragraph of each file's header,
//!   and the comments on safety.
//! - Every user's debug build compiles this code. So it goes easy on generic helpers, and large
//!   functions with many callers force their inlining only where `debug_assertions` is off.
//! - Only `core` is used, unless a folder says otherwise, in editions 2021 and 2024 and on Rust 1.85.
//!
//! This crate is a part of lexgen, and promises nothing to any other user.

#![allow(rustdoc::private_intra_doc_links, reason = "only maintainers read these docs")]

pub mod layout;
pub mod parts;

// `lex!` only copies the text of the rest, and so need not compile it.
#[cfg(feature = "code")]
pub mod base;
#[cfg(feature = "code")]
pub mod batch;
#[cfg(feature = "code")]
pub mod captures;
#[cfg(feature = "code")]
pub mod keywords;
#[cfg(feature = "code")]
pub mod parser;
#[cfg(feature = "code")]
pub mod position;
#[cfg(feature = "code")]
pub mod resume;
#[cfg(feature = "code")]
pub mod scan;
#[cfg(feature = "code")]
pub mod stream;
#[cfg(feature = "code")]
pub mod table;
#[cfg(feature = "code")]
pub mod vector;
