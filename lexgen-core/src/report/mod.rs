//! Errors and warnings as a person reads them: with the line of the file, and safe for a terminal.

mod error;
mod printable;

pub use self::error::Error;
pub(crate) use self::error::Report;
pub use self::printable::{is_control, printable};
