//! Tokens from input that comes in pieces: read from an `io::Read`, or pushed in. Needs `alloc`.

mod advance;
mod locate;
pub(crate) mod payloads;
pub(crate) mod pushed;
pub(crate) mod supply;
mod waiting;
pub(crate) mod watch;
pub(crate) mod window;
