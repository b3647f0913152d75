//! Turns a rule file and the files that it includes into Rust tokens.

mod files;
pub(crate) mod rust_file;
pub(crate) mod tokens;

pub(crate) use self::files::Files;
