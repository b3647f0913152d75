//! Writing scanners from a build script.

use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use same_file::is_same_file;

use super::generate::generate;
use lexgen_automata::Options;
use lexgen_files::{Error, Source, write_output};

/// Each output that this process has written, with the rule file that it came from.
static WRITTEN: Mutex<Vec<(PathBuf, PathBuf)>> = Mutex::new(Vec::new());

/// For build scripts: writes the scanner for `name.lex` to `name.rs` in `OUT_DIR`, tells Cargo
/// to run again when the rules or their includes change, and returns the path written.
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
/// Fails if the rules cannot be read or have errors, or if the output cannot be written. Also fails
/// if the build script has already written the same output for another rule file; use [`build_as`]
/// to give one of them another name.
#[allow(clippy::needless_doctest_main, reason = "the example is a whole build script")]
pub fn build(rules: impl AsRef<Path>) -> Result<PathBuf, Error> {
    let rules = rules.as_ref();
    build_as(rules, Path::new(rules.file_name().unwrap_or_default()).with_extension("rs"))
}

/// Works like [`build`], but writes to the path `output` within `OUT_DIR`.
///
/// ```no_run
/// lexgen_core::build_as("src/sql/rules.lex", "sql.rs")?;
/// lexgen_core::build_as("src/shell/rules.lex", "shell.rs")?;
/// # Ok::<(), lexgen_core::Error>(())
/// ```
///
/// # Errors
///
/// Fails where [`build`] does, and if `output` leads out of `OUT_DIR`.
pub fn build_as(rules: impl AsRef<Path>, output: impl AsRef<Path>) -> Result<PathBuf, Error> {
    let rules = rules.as_ref();
    rerun_if_changed(rules);
    let generated = generate(&Source::read(rules)?, &Options::new())?;
    generated.includes.iter().for_each(|path| rerun_if_changed(path));
    for line in generated.warnings.iter().flat_map(|warning| warning.lines()) {
        println!("cargo:warning={line}");
    }

    let output = place_in_out_dir(output.as_ref())?;
    let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
    // Files are compared by identity and not by path, since a file system may ignore case.
    let is_same = |a: &Path, b: &Path| is_same_file(a, b).unwrap_or(false);
    let clash = written.iter().find(|it| is_same(&it.0, &output) && !is_same(&it.1, rules));
    if let Some((_, earlier)) = clash {
        let (earlier, rules) = (earlier.display(), rules.display());
        let name = Path::new(output.file_name().unwrap_or_default()).display();
        return Err(Error::new(format!(
            "`{earlier}` and `{rules}` would both be written to `{name}`; \
             name one output with `lexgen_core::build_as(\"{rules}\", \"other.rs\")`"
        )));
    }
    write_output(&output, generated.code.as_bytes(), rules, &generated.includes)?;
    written.push((output.clone(), std::path::absolute(rules).unwrap_or_else(|_| rules.into())));
    Ok(output)
}

/// Tells Cargo to run the build script again when the file at `path` changes.
fn rerun_if_changed(path: &Path) {
    println!("cargo:rerun-if-changed={}", path.display().to_string().replace(['\n', '\r'], " "));
}

/// Returns the path of `name` within `OUT_DIR`, and creates the folders that lead to it. Fails if
/// `name` is not a file inside `OUT_DIR`.
fn place_in_out_dir(name: &Path) -> Result<PathBuf, Error> {
    let out_dir = std::env::var_os("OUT_DIR").ok_or_else(|| {
        Error::new(
            "`OUT_DIR` is not set: call `build` from a build script, or else `generate`".into(),
        )
    })?;
    let output = Path::new(&out_dir).join(name);
    let is_inside =
        output.starts_with(&out_dir) && !name.components().any(|it| it == Component::ParentDir);
    let Some(folder) = output.parent().filter(|_| is_inside && name.file_name().is_some()) else {
        return Err(Error::new(format!(
            "`{}` is no file within `OUT_DIR`; give a name such as `lexer.rs`, \
             or write the result of `generate` where you like",
            name.display()
        )));
    };
    std::fs::create_dir_all(folder)
        .map_err(|error| Error::new(format!("cannot make `{}`: {error}", folder.display())))?;
    Ok(output)
}
