//! Generates each grammar twice: with `batch` and `stream`, and under `safe`.

use std::path::PathBuf;
use std::{env, fs};

use common::grammar::{Grammar, NAMES};
use lexgen_core::{Source, automata::Options, generate};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo:rerun-if-changed=../../grammars");
    for k in ["BLANK", "ARMS", "NOSINGLE", "X"] { println!("cargo:rerun-if-env-changed={k}"); }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for grammar in NAMES.map(Grammar::read) {
        for (variant, options) in [("plain", ""), ("safe", "safe"), ("full", "batch, stream")] {
            let code = generate(&Source::new(grammar.name, &grammar.with_options(options)), &Options::new())?.code;
            fs::write(out.join(format!("{}_{variant}.rs", grammar.name)), code)?;
        }
    }
    Ok(())
}
