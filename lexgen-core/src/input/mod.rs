//! Files as people save them, to text and then to Rust tokens.

mod files;
pub(crate) mod tokens;

pub(crate) use self::files::Files;
