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
    ] {
        println!("cargo:rerun-if-changed={path}");
        let rules = fs::read_to_string(path)?
            .replace("pub enum", "#[lex(batch, stream, feed, seek)] pub enum");
        let mut code = generate(&Source::new(path, &rules), &Options::new())?.code;
        // `tokenize` switches to the lanes, its branch-free scanner, only after more text than a
        // fuzzer makes. So the generated code is patched to use them on the first block of text.
        let choice = "let by_lanes = ";
        assert_eq!(code.contains(choice), code.contains("struct LaneTable"));
        code = code.replace(choice, &format!("{choice}self.bytes == 0 || "));
        // One scanner is built without AVX-512, so that the AVX2 code of `tokenize` is fuzzed too
        // on a processor that has both.
        if name == "rust" {
            code = code.replace("not(lexgen_no_avx512)", "any()");
        }
        fs::write(Path::new(&out).join(format!("{name}.rs")), code)?;
    }
    Ok(())
}
