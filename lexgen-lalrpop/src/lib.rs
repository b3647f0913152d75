//! Replaces the built-in lexer of a [LALRPOP](https://docs.rs/lalrpop) parser with a generated one.
//!
//! The built-in lexer compiles its regexes each time a parser is made. [`compile_lexers`] does that
//! work once, in the build script. The grammar, the tokens, the errors and the types of your crate
//! stay as they are.
//!
//! This crate serves LALRPOP 0.20 to 0.23. It is independent of the LALRPOP project.

#![allow(rustdoc::private_intra_doc_links, reason = "only maintainers read the private docs")]

// The modules are listed in the order of the pipeline. Each uses only those above it.
mod search;

mod parser_file;

mod rules;

mod emit;

mod replace;

use std::path::PathBuf;

pub use lexgen_files::Error;

/// Gives a generated lexer to each parser of this crate that uses LALRPOP's built-in one. Call it in
/// build.rs, after LALRPOP has run.
///
/// ```no_run
/// # mod lalrpop { pub fn process_root() -> Result<(), Box<dyn std::error::Error>> { Ok(()) } }
/// fn main() -> Result<(), Box<dyn std::error::Error>> {
///     lalrpop::process_root()?;
///     lexgen_lalrpop::compile_lexers()?;
///     Ok(())
/// }
/// ```
///
/// The function edits the files that LALRPOP wrote, in `OUT_DIR` or in the crate's own folder. It
/// leaves alone a parser that has an external lexer, and one that it has edited before. It gives
/// Cargo no instructions, so the build script runs exactly as often as it did.
///
/// # Errors
///
/// Fails if it finds no parser at all, or if a parser is not as LALRPOP 0.20 to 0.23 write it. Such a
/// file is left as it was, so a build script that only prints the error still gets a working parser.
pub fn compile_lexers() -> Result<(), Error> {
    let folder = |variable| {
        std::env::var_os(variable).map(PathBuf::from).ok_or_else(|| {
            Error::new(format!(
                "`{variable}` is not set: call `compile_lexers` from a build script"
            ))
        })
    };
    replace::all_lexers(&folder("OUT_DIR")?, &folder("CARGO_MANIFEST_DIR")?)
}

/// Items for lexgen's own tests. They are not part of the public API.
#[doc(hidden)]
pub mod __private {
    pub use crate::replace::all_lexers;
}
