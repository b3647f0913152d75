//! Generates the scanners that the target `scanners` runs.

use std::path::Path;
use std::{env, fs};

use lexgen_core::{Source, automata::Options, generate};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = env::var("OUT_DIR")?;
    for (name, path) in [
        ("c", "../grammars/c.lex"),
        ("rust", "../grammars/rust.lex"),
        ("features", "features.lex"),
        ("extras", "extras.lex"),
    ] {
        println!("cargo:rerun-if-changed={path}");
        let rules = fs::read_to_string(path)?
            .replace("pub enum", "#[lex(batch, stream, feed, seek)] pub enum");
        let mut code = generate(&Source::new(path, &rules), &Options::new())?.code;
        // So that both collectors are tried on a processor that has both.
        if name == "rust" {
            code = code.replace("not(lexgen_no_avx512)", "any()");
        }
        fs::write(Path::new(&out).join(format!("{name}.rs")), code)?;
    }
    Ok(())
}
