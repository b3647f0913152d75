//! This is not logos. It is a part of lexgen that stands in for logos 0.16 under `[patch.crates-io]`.
//!
//! The package is independent of logos: it shares no code with it, and is neither made nor endorsed by
//! its authors. Its items are those of [`lexgen_logos`].

#![no_std]

pub use lexgen_logos::*;
