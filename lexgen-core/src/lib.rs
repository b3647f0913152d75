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

mod encoding;

pub mod automata;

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
mod report;

#[cfg(feature = "files")]
mod input;

#[cfg(feature = "files")]
mod output;

#[cfg(feature = "flex")]
mod flex;

#[cfg(feature = "files")]
mod api;

#[cfg(feature = "files")]
pub use crate::scanner::{Lexeme, Lexemes, ScanError};
#[cfg(feature = "files")]
pub use crate::{
    api::{Generated, Overlap, Scanner, Sizes, build, build_as, generate, rules_to_nfa},
    input::Source,
    report::Error,
};

/// For lexgen's other crates of the same version, and for nobody else.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "files")]
    use crate::automata::{Dfa, Error, Minimizer, Options};
    pub use crate::pipeline::expand;

    /// [`Dfa::minimize_with`], and the count of live states that it finds on the way.
    #[cfg(feature = "files")]
    pub fn minimize_and_count(
        dfa: &Dfa,
        minimizer: Minimizer,
        options: &Options,
    ) -> Result<(Dfa, usize), Error> {
        dfa.minimize_and_count(minimizer, options)
    }

    #[cfg(feature = "derive")]
    pub use crate::pipeline_for_derive::{DeriveOptions, expand_derive};
    #[cfg(feature = "files")]
    pub use crate::{
        api::rules_to_nfa_with_warnings,
        lookalike::find as find_lookalike,
        output::write_output,
        report::{is_control, printable},
    };
    #[cfg(feature = "flex")]
    pub use crate::{
        api::{Imported, Remark, import_flex},
        flex::Style,
    };
}
