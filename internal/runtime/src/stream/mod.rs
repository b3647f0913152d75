//! Tokens from input that comes in pieces: read from an `io::Read`, or pushed in. Needs `alloc`.

pub(crate) mod buffer;
mod counted;
pub(crate) mod lines;
pub mod payloads;
pub mod pushed;
mod read;
pub mod supply;
pub mod window;
