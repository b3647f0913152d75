//! Generates each grammar three times: as it is, under `safe`, and with `batch` and `stream`.

use std::path::PathBuf;
use std::{env, fs};

use common::grammar::{Grammar, NAMES};
use lexgen_core::{Source, automata::Options, generate};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo:rerun-if-changed=../../grammars");

    let out = PathBuf::from(env::var("OUT_DIR")?);
    for grammar in NAMES.map(Grammar::read) {
        for (variant, options) in
            [("plain", ""), ("safe", "safe, batch"), ("full", "batch, stream")]
        {
            let code = generate(
                &Source::new(grammar.name, &grammar.with_options(options)),
                &Options::new(),
            )?
            .code;
            fs::write(out.join(format!("{}_{variant}.rs", grammar.name)), code)?;
        }
    }
    Ok(())
}
