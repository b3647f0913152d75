//! A flex file to a rule file.
//!
//! `read` gives the file as flex 2.6.4 understands it, `translate` decides what each rule
//! becomes, and `write` lays that out. The two dialects give the same text different meanings, so
//! no pattern is copied: each is parsed to a tree of bytes, and written anew.
//!
//! This crate is a part of lexgen, and promises nothing to any other user.

mod text;

mod regex;

mod ast;

mod read;

mod spell;

mod translate;

mod write;

mod import;

pub use self::import::{Imported, Remark, import_flex};
pub use self::translate::Style;
