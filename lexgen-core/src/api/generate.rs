//! Generates the Rust source of a scanner from a rule file.

use std::path::{Path, PathBuf};

use super::run::{Outcome, run};
use lexgen_automata::Options;
use lexgen_files::{Error, Source};
use lexgen_frontend::pipeline;

/// The source of a scanner.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generated {
    /// Formatted Rust, to be used as a `mod` file or with `include!`. The same rules in a
    /// file of the same name always give the same bytes.
    pub code: String,
    /// The warnings about likely mistakes in the rules, each formatted for printing.
    pub warnings: Vec<String>,
    /// The files that the rules include, directly or not.
    pub includes: Vec<PathBuf>,
}

/// Generates the scanner for a rule file.
///
/// ```
/// use lexgen_core::{Source, automata::Options, generate};
///
/// let rules = Source::new("bits.lex", r#"pub enum Bit { Zero = "0", One = "1" }"#);
/// assert!(generate(&rules, &Options::new())?.code.contains("pub struct BitLexer"));
/// # Ok::<(), lexgen_core::Error>(())
/// ```
///
/// # Errors
///
/// Fails if the rules have errors. The error reports all that were found.
pub fn generate(rules: &Source, options: &Options) -> Result<Generated, Error> {
    let Outcome { result: code, warnings, includes } =
        run(rules, options, |mut spec, options, diagnostics| {
            let compiled = pipeline::compile(&mut spec, options, diagnostics)
                .filter(|_| diagnostics.errors.is_empty())?;
            // The header of the output names the rule file without its folder, so that the output
            // does not depend on the working directory.
            let name = Path::new(rules.name()).file_name().unwrap_or_default().to_string_lossy();
            let choice = rules.enum_name().map_or(String::new(), |it| format!(" --name {it}"));
            Some(lexgen_frontend::file(&spec, &compiled, &format!("{name}{choice}")))
        })?;
    Ok(Generated { code, warnings: warnings.render(), includes })
}
