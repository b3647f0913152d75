//! The interpreter, which scans by a scanner's tables without generating code. It uses the same
//! runtime as generated scanners do.

mod lexemes;
mod lists;
mod program;

pub use self::lexemes::{Lexeme, Lexemes, ScanError};
pub(crate) use self::program::Program;
