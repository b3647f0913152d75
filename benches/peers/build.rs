//! Writes the logos scanners. In a release build, also compiles the scanners of re2c and flex, if
//! those tools are installed.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use common::grammar::{Grammar, NAMES};

fn main() {
    println!("cargo:rerun-if-changed=../../grammars");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    let write = |name: &str, code: String| {
        fs::write(out.join(name).with_extension("rs"), code).expect("OUT_DIR is writable")
    };
    let all = common::grammars(|_| true);
    all.iter().for_each(|grammar| write(grammar.name, grammar.to_logos("logos")));
    let names: String = all.iter().flat_map(|grammar| [grammar.name, ", "]).collect();
    write("with_logos", format!("with_logos!({names});"));

    let grammars = NAMES.map(Grammar::read);
    type Translate = fn(&Grammar) -> String;
    // Each tool is run with the option that gives its fastest code.
    let tools: [(&str, &str, Translate); 2] =
        [("re2c", "--computed-gotos", Grammar::to_re2c), ("flex", "-Cfa", Grammar::to_flex)];
    for (tool, option, translate) in tools {
        println!("cargo:rustc-check-cfg=cfg({tool})");
        if env::var("PROFILE").as_deref() != Ok("release")
            || Command::new(tool).arg("--version").output().is_err()
        {
            continue;
        }
        let mut build = cc::Build::new();
        for grammar in &grammars {
            let (spec, c) = (
                out.join(format!("{}.{tool}", grammar.name)),
                out.join(format!("{tool}_{}.c", grammar.name)),
            );
            fs::write(&spec, translate(grammar)).expect("OUT_DIR is writable");
            let status = Command::new(tool)
                .arg(option)
                .arg("-o")
                .arg(&c)
                .arg(&spec)
                .status()
                .expect("it ran before");
            assert!(status.success(), "{tool} refused {}", spec.display());
            build.file(c);
        }
        build.opt_level(2).warnings(false).compile(tool);
        println!("cargo:rustc-cfg={tool}");
    }
}
