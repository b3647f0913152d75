//! Generates four scanners for each grammar: with no options, with the options `safe` and `batch`,
//! with `batch` and `stream`, and through the derive of lexgen-logos.
//!
//! `GRAMMARS=c,taplo` builds and measures only the named grammars.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use lexgen_core::{Source, automata::Options, generate};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo:rerun-if-changed=../../grammars");
    println!("cargo:rerun-if-env-changed=GRAMMARS");
    if cfg!(feature = "no-avx512") {
        println!("cargo:rustc-cfg=lexgen_no_avx512");
    }

    let (out, mut names) = (PathBuf::from(env::var("OUT_DIR")?), String::new());
    let is_wanted =
        |name: &str| env::var("GRAMMARS").map_or(true, |list| list.split(',').any(|it| it == name));
    for grammar in common::grammars(is_wanted) {
        let path = |variant: &str| out.join(format!("{}_{variant}.rs", grammar.name));
        for (variant, options) in
            [("plain", ""), ("safe", "safe, batch"), ("full", "batch, stream")]
        {
            let source = Source::new(grammar.name, &grammar.with_options(options));
            let generated = generate(&source, &Options::new()).unwrap_or_else(|it| panic!("{it}"));
            fs::write(path(variant), generated.code)?;
        }
        fs::write(path("derive"), grammar.to_logos("lexgen_logos"))?;
        write!(names, "{}, ", grammar.name)?;
    }
    Ok(fs::write(out.join("suites.rs"), format!("suites!({names});"))?)
}
