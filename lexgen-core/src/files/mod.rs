//! Rule files: reading them as people save them, showing what is wrong, and writing the result.

mod build;
mod error;
mod output;
mod run;
mod scanner;
mod source;
mod tokens;

pub use self::build::{Generated, build, generate};
pub use self::error::{Error, is_control, printable};
pub use self::output::write_output;
pub use self::scanner::{Overlap, Scanner, Sizes, rules_to_nfa};
pub use self::source::Source;
