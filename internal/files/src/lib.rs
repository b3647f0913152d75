//! Reads and writes text files, and renders errors that quote the faulty line and are safe to print
//! on a terminal.
//!
//! `lexgen-core` exports [`Source`], [`Error`] and [`Diagnostic`]. The rest promises nothing to any other user.

#![allow(rustdoc::private_intra_doc_links, reason = "only maintainers read these docs")]

mod error;
mod output;
mod printable;
mod source;

pub use self::error::{Diagnostic, Error, Report};
pub use self::output::{back_up, write_output};
pub use self::printable::{is_control, printable};
pub use self::source::Source;
