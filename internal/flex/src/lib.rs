//! Translates a flex file into a rule file, which is lexgen's own input format.
//!
//! `read` parses the file as flex 2.6.4 understands it, `translate` decides what each rule becomes,
//! and `write` lays out the result. The two dialects give the same text different meanings, so no
//! pattern is copied: each is parsed to a tree over bytes, and written anew.
//!
//! This crate is a part of lexgen, and promises nothing to any other user.

#![allow(rustdoc::private_intra_doc_links, reason = "only maintainers read these docs")]

mod text;

mod regex;

mod ast;

mod read;

mod spell;

mod translate;

mod write;

mod import;

pub use self::import::{Imported, Remark, Settings, import_flex};
pub use self::translate::{Counts, Style};
