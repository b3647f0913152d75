//! Tokens from input that comes in pieces: read from an `io::Read`, or pushed in. Needs `alloc`.

mod advance;
mod locate;
pub mod payloads;
pub mod pushed;
pub mod supply;
mod waiting;
pub mod watch;
pub mod window;
