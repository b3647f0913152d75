//! Lexers from published crates, and real text for each. Both come from the registry.

use std::path::Path;
use std::{env, fs};

use crate::grammar::Grammar;
use crate::{from_logos, registry};

/// An enum that derives `Logos`, and the files to scan with it.
pub struct Published {
    /// The lexer's name in the reports, which is also the name of its generated module.
    pub name: &'static str,
    /// The place where the lexer is defined: the crate, the file, and the name of the enum.
    lexer: [&'static str; 3],
    /// The crates that have text for the lexer, each with the ending of its files' names.
    texts: &'static [(&'static str, &'static str)],
    /// Whether the lexer is held out, which means that nothing in lexgen was tuned on it.
    pub is_held_out: bool,
}

const fn tuned_on(
    name: &'static str,
    lexer: [&'static str; 3],
    texts: &'static [(&'static str, &'static str)],
) -> Published {
    Published { name, lexer, texts, is_held_out: false }
}

const fn held_out(
    name: &'static str,
    lexer: [&'static str; 3],
    texts: &'static [(&'static str, &'static str)],
) -> Published {
    Published { name, lexer, texts, is_held_out: true }
}

#[rustfmt::skip]
static ALL: [Published; 13] = [
    tuned_on("beancount", ["beancount-parser-lima@0.16.3", "src/lexer.rs", "Token"],
        &[("beancount-parser@2.6.0", ".beancount")]),
    tuned_on("cynic", ["cynic-parser@0.11.2", "src/lexer/tokens.rs", "Token"],
        &[("graphql_client_codegen@0.16.0", ".graphql"), ("cynic-parser@0.11.2", ".graphql")]),
    tuned_on("databend", ["databend-common-ast@0.2.5", "src/parser/token.rs", "TokenKind"],
        &[("databend-common-ast@0.2.5", ".txt")]),
    tuned_on("nickel", ["nickel-lang-parser@0.4.0", "src/lexer.rs", "NormalToken"],
        &[("nickel-lang-core@0.19.0", ".ncl")]),
    tuned_on("pddl", ["pddl-parser@0.2.3", "src/lexer.rs", "Token"],
        &[("pddl-parser@0.2.3", ".pddl")]),
    tuned_on("protox", ["protox-parse@0.10.0", "src/lex/mod.rs", "Token"],
        &[("opentelemetry-proto@0.33.1", ".proto"), ("etcd-client@0.21.1", ".proto")]),
    tuned_on("starlark", ["starlark_syntax@0.14.2", "src/lexer.rs", "Token"],
        &[("starlark_syntax@0.14.2", ".star")]),
    tuned_on("taplo", ["taplo@0.14.0", "src/syntax.rs", "SyntaxKind"],
        &[("nickel-lang-core@0.19.0", "Cargo.lock"), ("nickel-lang-core@0.19.0", "Cargo.toml"),
          ("wit-component@0.264.0", "Cargo.toml"), ("wasmtime-wasi@48.0.12", "Cargo.lock"),
          ("wasmtime-wasi@48.0.12", "Cargo.toml"), ("vello_shaders@0.12.1", "Cargo.toml")]),
    tuned_on("wac", ["wac-parser@0.12.0", "src/lexer.rs", "Token"],
        &[("wac-parser@0.12.0", ".wac"), ("wit-component@0.264.0", ".wit"), ("wasmtime-wasi@48.0.12", ".wit")]),
    tuned_on("wgsl", ["wgsl-parse@0.4.0", "src/lexer.rs", "Token"],
        &[("vello_shaders@0.12.1", ".wgsl")]),
    held_out("bluejay", ["bluejay-parser@0.5.0", "src/lexer/logos_lexer.rs", "Token"],
        &[("apollo-parser@0.9.0-beta.2", ".graphql")]),
    held_out("lelwel", ["lelwel@0.10.4", "src/frontend/lexer.rs", "Token"],
        &[("lelwel@0.10.4", ".llw")]),
    held_out("wdl", ["wdl-grammar@0.27.1", "src/lexer/v1.rs", "Token"],
        &[("wdl-grammar@0.27.1", ".wdl")]),
];

impl Published {
    /// Returns the lexer's rules, without their callbacks.
    pub fn grammar(&self) -> Grammar {
        let [package, file, name] = self.lexer;
        let source = fs::read_to_string(registry::source(package).join(file));
        from_logos::read(self.name, &source.expect("the crate has that file"), name)
    }

    /// Returns the crate that has the lexer, as `name@version`.
    pub fn package(&self) -> &'static str {
        self.lexer[0]
    }

    /// Returns the text of each of the lexer's inputs.
    pub fn files(&self) -> Vec<String> {
        let mut files = Vec::new();
        for (package, ending) in self.texts {
            read_files(&registry::source(package), ending, &mut files);
        }
        files.iter().flat_map(|file| inputs_of(file)).map(|it| format!("{it}\n")).collect()
    }
}

/// Returns the published lexer that has this `name`.
pub fn named(name: &str) -> &'static Published {
    ALL.iter().find(|it| it.name == name).expect("a lexer has that name")
}

/// Returns the published lexers. In the build script of a debug build the list is empty, so that
/// running lints needs no download.
pub fn all() -> &'static [Published] {
    if env::var("PROFILE").as_deref() == Ok("debug") { &[] } else { &ALL }
}

/// Returns the parts of `file` to scan, which is usually the whole file. The test files of the
/// databend SQL parser hold each statement between two headings, followed by what it parses to.
fn inputs_of(file: &str) -> Vec<&str> {
    const HEADING: &str = "---------- Input ----------\n";
    match file.starts_with(HEADING) {
        true => {
            file.split(HEADING).filter_map(|it| Some(it.split_once("\n---------- ")?.0)).collect()
        }
        false => vec![file],
    }
}

/// Appends each text file under `folder` whose name has that `ending`, in the order of their paths.
pub fn read_files(folder: &Path, ending: &str, into: &mut Vec<String>) {
    let mut paths: Vec<_> =
        fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    for path in paths {
        if path.is_dir() {
            read_files(&path, ending, into);
        } else if path.to_string_lossy().ends_with(ending) {
            into.extend(fs::read_to_string(path));
        }
    }
}
