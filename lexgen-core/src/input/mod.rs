//! Files as people save them, to text and then to Rust tokens.

mod files;
mod source;
pub(crate) mod tokens;

pub(crate) use self::files::Files;
pub use self::source::Source;
