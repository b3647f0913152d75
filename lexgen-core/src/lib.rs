//! The engine of lexgen, a lexer generator for Rust.
//!
//! - [`build`] writes a scanner from a build script.
//! - [`Scanner`] tokenizes by rules that arrive at run time, as text or through a [`ScannerBuilder`].
//! - [`automata`] is the library underneath: NFAs and DFAs as values.
//!
//! To declare tokens inside Rust code, use `lex!` from the crate `lexgen-macro`.

// The modules are listed in the order of the pipeline. Each uses only those above it.
pub mod automata {
    //! Finite automata as values: build, determinize, minimize, combine and compare them.
    //!
    //! This is the crate `lexgen-automata`, which can also be used alone.

    pub use lexgen_automata::{
        Alphabet, Counterexample, Dfa, DfaStateId, Error, Limit, Minimizer, Nfa, NfaBuilder,
        NfaStateId, Options, Symbol, SymbolSet, Tag, Words,
    };
    #[cfg(feature = "files")]
    pub use lexgen_automata::{RandomNfa, RandomWords, random_regex};
}

#[cfg(feature = "files")]
mod interpreter;

#[cfg(feature = "files")]
mod input;

#[cfg(feature = "files")]
mod api;

#[cfg(feature = "files")]
pub use crate::api::{
    Generated, Overlap, Scanner, ScannerBuilder, Sizes, build, build_as, generate, rules_to_nfa,
};
#[cfg(feature = "files")]
pub use crate::interpreter::{Input, Lexeme, Lexemes, ScanError, Snapshot, Token, Tokens};
#[cfg(feature = "files")]
pub use lexgen_files::{Diagnostic, Error, Source};

/// Items for lexgen's other crates of the same version. They are not part of the public API.
#[doc(hidden)]
#[cfg(feature = "files")]
pub mod __private {
    pub use crate::api::{Finding, Review, review, rules_to_nfa_with_warnings};
    pub use lexgen_backend::scanner::DEFAULT_MAX_STATES;
}
