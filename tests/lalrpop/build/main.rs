//! Has LALRPOP write a parser for each of some seeded random grammars. Keeps each as it was written,
//! and gives a copy of it a generated lexer.

mod grammar;

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use grammar::Grammar;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo:rerun-if-env-changed=LEXGEN_EFFORT");
    let count = 16 * env::var("LEXGEN_EFFORT").map_or(Ok(1), |effort| effort.parse())?;
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    fs::remove_dir_all(&out_dir)?;
    fs::create_dir(&out_dir)?;

    let mut list = String::new();
    for seed in 0..count {
        let (grammar, path) = (Grammar::new(seed), out_dir.join(format!("seed_{seed}.lalrpop")));
        fs::write(&path, &grammar.text)?;
        let mut lalrpop = lalrpop::Configuration::new();
        lalrpop.emit_whitespace(seed % 3 != 1).emit_comments(seed % 5 == 2).process_file(path)?;
        let parser = out_dir.join(format!("seed_{seed}.rs"));
        // The other extension hides the copy from `compile_lexers`.
        fs::copy(&parser, parser.with_extension("built_in"))?;
        writeln!(list, "seed_{seed}: {:?},", grammar.words)?;
    }
    fs::write(out_dir.join("samples.rs"), format!("samples! {{\n{list}}}\n"))?;

    // Under LALRPOP 0.20.0 some of these grammars are rightly refused. The tests count them.
    let faults = lexgen_lalrpop::compile_lexers().err().map_or(Vec::new(), |it| it.diagnostics());
    match faults.iter().find(|it| !it.message.contains("depends on the version of lalrpop-util")) {
        Some(fault) => Err(format!("{fault:?}").into()),
        None => Ok(()),
    }
}
