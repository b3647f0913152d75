//! Files as people save them, to text and then to Rust tokens.
//!
//! Every file is decoded here, so that no later pass meets an encoding or a kind of line end.

mod source;
pub(crate) mod tokens;

pub use self::source::Source;
