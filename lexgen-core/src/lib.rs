//! The engine of lexgen, a lexer generator for Rust.
//!
//! - [`build`] writes a scanner from a build script.
//! - [`Scanner`] tokenizes by a rule file without compiling anything.
//! - [`automata`] is the library underneath: NFAs and DFAs as values.
//!
//! To declare tokens inside Rust code, use `lex!` from the crate `lexgen-macro`.

// In the order of the pipeline. Each module uses only those above it.
pub mod automata {
    //! Finite automata as values: build them, determinize and minimize them, combine and compare them.
    //!
    //! This is the crate `lexgen-automata`, which can also be used alone.

    pub use lexgen_automata::{
        Alphabet, Counterexample, Dfa, DfaStateId, Error, Limit, Minimizer, Nfa, NfaBuilder,
        NfaStateId, Options, Symbol, SymbolSet, Tag, Words,
    };
    #[cfg(feature = "files")]
    pub use lexgen_automata::{RandomNfa, RandomWords, random_regex};
}

mod runtime;

mod lint;

mod diagnostic;

mod syntax;

mod pattern;

mod rules;

mod scanner;

mod emit;

mod pipeline;

#[cfg(feature = "derive")]
mod pipeline_for_derive;

#[cfg(feature = "files")]
mod input;

#[cfg(feature = "files")]
mod api;

#[cfg(feature = "files")]
pub use crate::api::{Generated, Overlap, Scanner, Sizes, build, build_as, generate, rules_to_nfa};
#[cfg(feature = "files")]
pub use crate::scanner::{Lexeme, Lexemes, ScanError};
#[cfg(feature = "files")]
pub use lexgen_files::{Error, Source};

/// For lexgen's other crates of the same version, and for nobody else.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "files")]
    pub use crate::api::{Finding, Review, review, rules_to_nfa_with_warnings};
    pub use crate::pipeline::expand;
    #[cfg(feature = "derive")]
    pub use crate::pipeline_for_derive::{DeriveOptions, expand_derive};
    pub use crate::runtime::table::layout::MOST_EMPTY_RULES;
}
