//! Takes each parser file of a crate through the passes.

use std::path::Path;

use lexgen_files::{Error, Source, write_output};

use crate::{emit, parser_file, rules, search};

/// Replaces the built-in lexers in the parsers that LALRPOP has written to `out_dir` or `crate_dir`.
///
/// # Errors
///
/// Fails if there is no parser, and reports each file that is refused. The others are still edited.
pub fn all_lexers(out_dir: &Path, crate_dir: &Path) -> Result<(), Error> {
    let parsers = search::parsers(out_dir, crate_dir);
    if parsers.is_empty() {
        return Err(Error::new(format!(
            "there is no parser from LALRPOP in `{}`, and none with its grammar in `{}`; \
             call `compile_lexers` after LALRPOP has run",
            out_dir.display(),
            crate_dir.display()
        )));
    }
    let errors: Vec<Error> = parsers.iter().filter_map(|path| one_lexer(path).err()).collect();
    if errors.is_empty() { Ok(()) } else { Err(Error::of_all(errors)) }
}

fn one_lexer(path: &Path) -> Result<(), Error> {
    let source = Source::read(path)?;
    let lexer = parser_file::read(source.text()).map_err(|report| source.error(vec![*report]))?;
    // Cargo may run a build script after every edit of the crate, so work that is done is not repeated.
    let Some(lexer) = lexer.filter(|it| it.replaced_by != Some(emit::VERSION)) else {
        return Ok(());
    };
    let scanner = rules::compile(&lexer).map_err(|report| source.error(vec![*report]))?;
    let edited = emit::file(source.text(), &lexer, &scanner);
    write_output(path, edited.as_bytes(), &path.with_extension("lalrpop"), &[])
}
