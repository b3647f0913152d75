//! The interpreter, which scans by a scanner's tables without generating code. It uses the same
//! runtime as generated scanners do.

mod ahead;
mod dense;
mod input;
mod lexemes;
mod lists;
mod program;
mod tokens;

pub use self::input::Input;
pub use self::lexemes::{Lexeme, Lexemes, ScanError};
pub(crate) use self::program::Program;
pub use self::tokens::{Snapshot, Token, Tokens};
