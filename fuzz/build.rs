//! Generates the scanners that the target `scanners` runs.

use std::path::Path;
use std::{env, fs};

use lexgen_core::{Source, automata::Options, generate};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = env::var("OUT_DIR")?;
    for (name, path) in
        [("c", "../grammars/c.lex"), ("rust", "../grammars/rust.lex"), ("features", "features.lex")]
    {
        println!("cargo:rerun-if-changed={path}");
        let rules = fs::read_to_string(path)?.replace("pub enum", "#[lex(batch, stream)] pub enum");
        let code = generate(&Source::new(path, &rules), &Options::new())?.code;
        fs::write(Path::new(&out).join(format!("{name}.rs")), code)?;
    }
    Ok(())
}
