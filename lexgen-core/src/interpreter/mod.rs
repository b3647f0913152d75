//! Scans by the tables, with the runtime that generated scanners have.

mod lexemes;
mod lists;
mod program;

pub use self::lexemes::{Lexeme, Lexemes, ScanError};
pub(crate) use self::program::Program;
