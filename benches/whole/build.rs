//! Derives the lexers that are measured from the examples and from `grammars/`, so that they cannot
//! drift apart. Each gets the options that its measurement needs.

use std::path::PathBuf;
use std::{env, fs};

use common::grammar::Grammar;
use regex_lite::Regex;

fn main() {
    println!("cargo:rerun-if-changed=../../grammars");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    let in_an_editor = example("javascript-lexer/src/rules.rs");
    let javascript = replace(&in_an_editor, r"#\[lex\(batch, parser, resume, stream\)\]", "");
    let python = example("python-lexer/src/lib.rs");
    let with_cursor = |rules: &str| replace(rules, r"#\[lex\(batch", "#[lex(parser");
    let (c, rust) = (Grammar::read("c"), Grammar::read("rust"));
    let lexers = [
        ("javascript_kinds", without_values(&javascript)),
        ("javascript_callbacks", with_pushes_in_callbacks(&without_values(&javascript))),
        ("javascript_cursor", with_cursor(&javascript)),
        ("javascript_editor", replace(&in_an_editor, r"batch, |parser, |, stream", "")),
        ("javascript_values", javascript),
        ("python_cursor", with_cursor(&python)),
        ("python", python),
        ("c_cursor", in_macro(&c.with_options("parser"))),
        ("rust", example("rust-lexer/src/lib.rs")),
        ("c_in_one_mode", in_macro(&c.with_options("batch"))),
        ("c_in_two_modes", in_macro(&in_two_modes(&c.with_options("batch")))),
        ("rust_in_one_mode", in_macro(&rust.with_options("batch"))),
        ("rust_in_two_modes", in_macro(&in_two_modes(&rust.with_options("batch")))),
    ];
    for (name, code) in lexers {
        fs::write(out.join(name).with_extension("rs"), code).expect("the folder is writable");
    }
}

/// Reads a file of an example, without the inner attributes that `include!` refuses.
fn example(path: &str) -> String {
    let path = common::root().join("examples").join(path);
    println!("cargo:rerun-if-changed={}", path.display());
    let text = fs::read_to_string(path).expect("the example has that file");
    replace(&replace(&text, r"(?m)^(//|#)!.*\n", ""), r"#\[lex\(", "#[lex(batch, ")
}

/// Takes the payloads and the callbacks out of the rules for JavaScript.
fn without_values(rules: &str) -> String {
    let edits = [
        (r"(?m)(\w)(\(.*\)| \{ body.*\}) = ", "$1 = "),
        (r"\(\?<\w+>", "(?:"),
        (r" => \|lx\| .*,", ","),
        (r"(?m)^use .*\n|<'src>|error = Fault, ", ""),
        (r"!\(Fault::\w+\)", "!"),
        (r"Clone, PartialEq", "Clone, Copy, PartialEq"),
    ];
    edits.iter().fold(rules.into(), |rules, (pattern, new)| replace(&rules, pattern, new))
}

/// Rewrites the rules for JavaScript as many users would write them: callbacks make the pushes, and
/// a `..` rule keeps the escapes of a template for its text.
fn with_pushes_in_callbacks(rules: &str) -> String {
    let push = "-> goto($1) => |lx| lx.push_mode(TokenMode::$2),";
    let rules = replace(rules, r"-> goto\((\w+)\) -> push\((\w+)\),", push);
    replace(&rules, r"(?m)^ *TemplateText = ", r#".. = r"[^`\\$$]*\\(?s:.)" / r"[^`$$]", $0"#)
}

/// Puts all rules into both of two modes, and makes each token go to one of them. Neighbouring rules
/// go to different modes, so the mode is as hard to predict as the token.
fn in_two_modes(rules: &str) -> String {
    let (head, body) = rules.split_once("pub enum Token {").expect("the enum has that name");
    let rule = |(index, line): (usize, &str)| match line.strip_suffix(',') {
        Some(rule) if !rule.trim_start().starts_with(['_', '/']) => {
            format!("{rule} -> goto({}),\n", ["Main", "Other"][index % 2])
        }
        _ => format!("{line}\n"),
    };
    let body: String = body.lines().enumerate().map(rule).collect();
    format!("{head}pub enum Token {{ mode Main | Other {{{body}}}")
}

fn in_macro(rules: &str) -> String {
    format!("lexgen_macro::lex! {{\n{rules}\n}}")
}

/// Replaces each match of `pattern`, of which there must be one. So an example cannot change in a
/// way that silently makes the benchmark measure something else.
fn replace(text: &str, pattern: &str, new: &str) -> String {
    let regex = Regex::new(pattern).expect("the regex is valid");
    assert!(regex.is_match(text), "the rules no longer match `{pattern}`");
    regex.replace_all(text, new).into_owned()
}
