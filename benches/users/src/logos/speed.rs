//! Builds and runs a program that has each published crate twice: with logos and with lexgen-logos.
//!
//! Nothing in a crate is changed but its name and that dependency. Two functions are appended to it,
//! since its lexer may be private.

use std::process::Command;
use std::{env, fs};

use common::published;
use toml_edit::value;

use crate::copy::{self, CrateCopy};

/// For each lexer of `common::published` that is measured: its name, an expression for an iterator
/// over the tokens of `text`, and one that parses `text` and tells whether it is valid.
const ENTRIES: [[&str; 3]; 8] = [
    [
        "bluejay",
        "lexer::LogosLexer::new(text)",
        "<ast::definition::DefinitionDocument as ast::Parse>::parse(text).result.is_ok()
         || <ast::executable::ExecutableDocument as ast::Parse>::parse(text).result.is_ok()",
    ],
    [
        "cynic",
        "logos::Lexer::<lexer::Token>::new(text)",
        "parse_type_system_document(text).is_ok() || parse_executable_document(text).is_ok()",
    ],
    [
        "lelwel",
        "logos::Lexer::<frontend::lexer::Token>::new(text)",
        "let mut errors = Vec::new();
         frontend::parser::Parser::new(text, &mut errors).parse(&mut errors);
         errors.is_empty()",
    ],
    [
        "pddl",
        "logos::Lexer::<lexer::Token>::new(text)",
        "domain::domain::Domain::parse(text.into()).is_ok()
         || problem::Problem::parse(text.into()).is_ok()",
    ],
    ["protox", "logos::Lexer::<lex::Token>::new(text)", r#"parse("a.proto", text).is_ok()"#],
    [
        "starlark",
        "lexer::Lexer::new(text, &dialect::Dialect::Extended, codemap::CodeMap::new(String::new(), text.into()))",
        r#"syntax::AstModule::parse("a", text.into(), &dialect::Dialect::Extended).is_ok()"#,
    ],
    ["wac", "logos::Lexer::<lexer::Token>::new(text)", "Document::parse(text).is_ok()"],
    ["wgsl", "logos::Lexer::<lexer::Token>::new(text)", "parse_str(text).is_ok()"],
];

/// Measures the `wanted` lexers, or all if none is named, and tells whether that worked.
pub fn measure(wanted: &[&str]) -> bool {
    let (mut dependencies, mut rivals) = (String::new(), String::new());
    for entry @ [name, ..] in
        ENTRIES.iter().filter(|it| wanted.is_empty() || wanted.contains(&it[0]))
    {
        let sides = ["logos", "lexgen"].map(|library| {
            let label = format!("{name}_{library}");
            prepare(entry, &label, library == "lexgen");
            dependencies += &format!("{label} = {{ path = \"../{label}\" }}\n");
            format!("Functions {{ lex: {label}::lex_all, parse: {label}::parse_all }}")
        });
        rivals += &format!("({name:?}, [{}]),\n", sides.join(", "));
    }
    let folder = copy::home().join("speed");
    let manifest = format!(
        "[package]\nname = \"speed\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n\
         common = {{ path = \"../../../common\" }}\n{dependencies}"
    );
    let main = format!("use common::crates::*;\nfn main() {{ race(&[{rivals}]) }}\n");
    fs::create_dir_all(folder.join("src"))
        .and_then(|()| fs::write(folder.join("Cargo.toml"), manifest))
        .and_then(|()| fs::write(folder.join("src/main.rs"), main))
        .expect("the target folder is writable");
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.args(["run", "--quiet", "--release"]).current_dir(folder);
    cargo.status().expect("cargo runs").success()
}

/// Copies the crate of an entry under the name `label`, and appends the two functions to it.
fn prepare([name, lex, parse]: &[&str; 3], label: &str, uses_lexgen: bool) {
    let mut copy = CrateCopy::new(published::named(name).package(), label);
    copy.manifest["package"]["name"] = value(label);
    copy.manifest["lib"]["name"] = value(label);
    if uses_lexgen {
        super::switch::by_dependency(&mut copy);
    }
    copy.save();
    let path = copy.folder.join("src/lib.rs");
    let code = fs::read_to_string(&path).expect("the crate is a library");
    let code = format!(
        "#![allow(warnings)]\n{code}
        #[doc(hidden)] pub fn lex_all(text: &str) -> usize {{
            let mut count = 0;
            for item in {lex} {{ count += usize::from(std::hint::black_box(&item).is_ok()); }}
            count
        }}
        #[doc(hidden)] pub fn parse_all(text: &str) -> bool {{ {parse} }}\n"
    );
    fs::write(path, code).expect("the target folder is writable");
}
