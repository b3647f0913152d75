//! Finds the groups in a token. See the note on groups after the match, in `pattern/captures`.

#[cfg(feature = "files")]
pub mod finder;
pub mod layout;
#[cfg(feature = "files")]
mod search;
