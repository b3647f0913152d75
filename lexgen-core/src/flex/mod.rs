//! A flex file to a rule file.
//!
//! `read` gives the file as flex 2.6.4 understands it, `translate` decides what each rule
//! becomes, and `write` lays that out. The two dialects give the same text different meanings, so
//! no pattern is copied: each is parsed to a tree of bytes, and written anew.

mod text;

mod regex;

mod ast;

mod read;

mod spell;

mod translate;

mod write;

pub(crate) use self::read::read;
pub(crate) use self::text::Text;
pub use self::translate::Style;
pub(crate) use self::translate::{Translation, translate};
pub(crate) use self::write::write;
