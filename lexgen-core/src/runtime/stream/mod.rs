//! Tokens from an `io::Read`. Needs `std`.

pub(crate) mod payloads;
pub(crate) mod window;
