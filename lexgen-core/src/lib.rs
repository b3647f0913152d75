//! The engine of lexgen, a lexer generator for Rust.
//!
//! - [`build`] writes a scanner from a build script.
//! - [`Scanner`] tokenizes by a rule file without compiling anything.
//! - [`automata`] is the library underneath: NFAs and DFAs as values.
//!
//! To declare tokens inside Rust code, use `lex!` from the crate `lexgen-macro`.

// In the order of the pipeline. Each module uses only those above it.
mod id;

#[cfg(feature = "files")]
mod lookalike;

pub mod automata;

mod runtime;

mod lint;

mod diagnostic;

mod syntax;

mod pattern;

mod scanner;

mod emit;

mod pipeline;

#[cfg(feature = "files")]
mod files;

#[cfg(feature = "files")]
pub use crate::files::{
    Error, Generated, Overlap, Scanner, Sizes, Source, build, build_as, generate, rules_to_nfa,
};
#[cfg(feature = "files")]
pub use crate::scanner::{Lexeme, Lexemes, ScanError};

/// For `lexgen-macro` and `lexgen-cli` of the same version, and for nobody else.
#[doc(hidden)]
pub mod __private {
    pub use crate::emit::Output;
    #[cfg(feature = "files")]
    pub use crate::files::{is_control, printable, rules_to_nfa_with_warnings, write_output};
    #[cfg(feature = "files")]
    pub use crate::lookalike::find as find_lookalike;
    pub use crate::pipeline::expand;
}
