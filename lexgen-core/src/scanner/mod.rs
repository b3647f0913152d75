//! A checked rule set to a scanner's automaton and tables. [`compile`] has the steps in order.
//!
//! The automaton reads characters, or bytes under `bytes`. UTF-8 is decoded by one trie that all
//! states share, which keeps a Unicode class as cheap as an ASCII one.

mod combine;
mod compile;
mod error_ends;
#[cfg(feature = "files")]
mod interpreter;
mod keywords;
pub(crate) mod machine;
mod pack;
mod rivals;
mod shadow;
pub(crate) mod table;
mod unbounded;

#[cfg(feature = "files")]
pub(crate) use self::combine::whole_tokens;
pub(crate) use self::compile::{Compiled, compile};
#[cfg(feature = "files")]
pub(crate) use self::interpreter::Program;
#[cfg(feature = "files")]
pub use self::interpreter::{Lexeme, Lexemes, ScanError};
pub(crate) use self::keywords::{Keyword, KeywordTable};
pub(crate) use self::pack::Packed;
#[cfg(feature = "files")]
pub(crate) use self::shadow::Shadowing;
