//! Rule files to Rust files.

use std::path::{Path, PathBuf};

use super::run::run;
use super::{Error, Source, write_output};
use crate::automata::Options;
use crate::{emit, pipeline};

/// The source of a scanner.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generated {
    /// Formatted Rust, to be used as a `mod` file or with `include!`. The same rules always give the same bytes.
    pub code: String,
    /// What looks like a slip in the rules, rendered.
    pub warnings: Vec<String>,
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
/// With all that is wrong in the rules.
pub fn generate(rules: &Source, options: &Options) -> Result<Generated, Error> {
    let (code, warnings) = run(rules, options, |mut set, options, diagnostics| {
        let compiled = pipeline::compile(&mut set, options, diagnostics)
            .filter(|_| diagnostics.errors.is_empty())?;
        diagnostics.take(emit::scanner(&set, &compiled).into_file().map_err(Into::into))
    })?;
    Ok(Generated { code, warnings })
}

/// For build scripts: writes the scanner for `name.lex` to `name.rs` in `OUT_DIR`, tells Cargo
/// to run again when the rules change, and returns the path written.
///
/// ```no_run
/// // build.rs
/// fn main() -> Result<(), lexgen_core::Error> {
///     lexgen_core::build("src/rules.lex")?;
///     Ok(())
/// }
/// ```
///
/// The crate then says `include!(concat!(env!("OUT_DIR"), "/rules.rs"));`.
///
/// # Errors
///
/// If the rules cannot be read or are at fault, or the output cannot be written.
#[allow(clippy::needless_doctest_main, reason = "the example is a whole build script")]
pub fn build(rules: impl AsRef<Path>) -> Result<PathBuf, Error> {
    let rules = rules.as_ref();
    println!("cargo:rerun-if-changed={}", rules.display().to_string().replace(['\n', '\r'], " "));
    let generated = generate(&Source::read(rules)?, &Options::new())?;
    for line in generated.warnings.iter().flat_map(|warning| warning.lines()) {
        println!("cargo:warning={line}");
    }
    let folder = std::env::var_os("OUT_DIR").ok_or_else(|| {
        Error::new(
            "`OUT_DIR` is not set: call `build` from a build script, or else `generate`".into(),
        )
    })?;
    let output =
        Path::new(&folder).join(rules.file_name().unwrap_or_default()).with_extension("rs");
    write_output(&output, generated.code.as_bytes(), Some(rules))?;
    Ok(output)
}
