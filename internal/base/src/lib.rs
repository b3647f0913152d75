//! The few things that every other crate of lexgen needs.
//!
//! This crate is a part of lexgen, and promises nothing to any other user.

pub mod encoding;
mod id;
pub mod lookalike;
pub mod wording;
