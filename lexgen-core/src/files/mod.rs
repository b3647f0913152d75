//! Rule files: reading them as people save them, showing what is wrong, and writing the result.

mod build;
mod error;
mod generate;
mod output;
mod run;
mod scanner;
mod source;
mod tokens;

pub use self::build::{build, build_as};
pub use self::error::{Error, is_control, printable};
pub use self::generate::{Generated, generate};
pub use self::output::write_output;
pub use self::scanner::{Overlap, Scanner, Sizes, rules_to_nfa, rules_to_nfa_with_warnings};
pub use self::source::Source;
