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
        ("forms", "forms.lex"),
        ("counted", "counted.lex"),
    ] {
        println!("cargo:rerun-if-changed={path}");
        let rules = fs::read_to_string(path)?
            .replace("pub enum", "#[lex(batch, stream, feed, seek)] pub enum");
        let mut code = generate(&Source::new(path, &rules), &Options::new())?.code;
        // `tokenize` soon stops using its segment scanner on text like a fuzzer's. So the generated code
        // is patched to go on with it.
        code = replace(&code, "let cost = ", "let cost = usize::from(false) * ");
        // A fuzzer optimizes, though it turns debug assertions on.
        code = replace(&code, "!::core::cfg!(debug_assertions)", "true");
        // Some scanners are built without the widest vectors, so that the code for every processor is
        // fuzzed on one that has them all.
        if ["rust", "forms"].contains(&name) {
            code = replace(&code, "not(lexgen_no_avx512)", "any()");
        }
        if name == "forms" {
            code = replace(&code, "Avx2::detect()", "Avx2::detect().filter(|_| false)");
        }
        fs::write(Path::new(&out).join(format!("{name}.rs")), code)?;
    }
    Ok(())
}

fn replace(code: &str, old: &str, new: &str) -> String {
    assert!(code.contains(old), "the generated code no longer has `{old}`");
    code.replace(old, new)
}
