//! Files as people save them, and errors as people read them: with the line of the file, and safe
//! for a terminal.
//!
//! `lexgen-core` exports [`Source`] and [`Error`]. The rest promises nothing to any other user.

mod error;
mod output;
mod printable;
mod source;

pub use self::error::{Error, Report};
pub use self::output::write_output;
pub use self::printable::{is_control, printable};
pub use self::source::Source;
