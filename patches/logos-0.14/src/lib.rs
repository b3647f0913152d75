//! This is not logos. It is a part of lexgen that stands in for logos 0.14 under `[patch.crates-io]`.
//!
//! The package is independent of logos: it shares no code with it, and is neither made nor endorsed by
//! its authors. Its items are those of [`lexgen_logos`], with a derive that reads an enum as 0.14 does.

#![no_std]

pub use lexgen_logos::*;
#[cfg(feature = "export_derive")]
pub use lexgen_logos_derive::LogosOf0_14 as Logos;

#[doc(hidden)]
pub mod internal {
    pub use lexgen_logos::__private::before_0_16::LexerInternal;
}
