//! Finds the groups in a token, in a second pass over its text. The back end's `captures` has a
//! note on why.

pub mod finder;
mod search;
