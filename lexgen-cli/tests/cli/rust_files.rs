//! Tests the commands on Rust files that hold their rules in `lex!`.

use crate::Folder;

const ONE: &str = r#"//! A lexer. This `lex! { }` is a comment.
use lexgen_macro::lex;

fn main() {
    let text = "lex! { }";
    lex! {
        enum Token<'a> { _ = " ", Word(&'a str) = r"[a-z]+" }
    }
}
"#;

const SEVERAL: &str = r#"
lexgen_macro::lex! { enum Token { Outer = "a" } }
mod inner {
    lexgen_macro::lex!(enum Token { Inner = "a" });
    lexgen_macro::lex![enum Faulty { A = r"(" }];
}
lexgen_macro::lex! { include "rules/other.lex"; }
"#;

#[test]
fn each_command_reads_the_macro() {
    let folder = Folder::new();
    folder.write("main.rs", ONE);
    assert_eq!(
        folder.feed(&["scan", "main.rs", "--format", "tsv"], "a bc").out,
        "0\t1\tWord\n2\t4\tWord\n"
    );
    assert!(folder.out(&["check", "main.rs"]).starts_with("rules"));
    assert!(folder.out(&["dfa", "main.rs", "--format", "table"]).contains("Word"));
    folder.out(&["equiv", "main.rs", "-e", " |[a-z]+"]);
    assert!(folder.out(&["main.rs"]).contains("struct TokenLexer"));
}

#[test]
fn an_error_is_at_its_line_of_the_rust_file() {
    let folder = Folder::new();
    folder.write("main.rs", ONE.replace("[a-z]+", "[a-z"));
    let error = folder.err(&["check", "main.rs"]);
    assert!(error.contains("main.rs:7:53") && error.contains("enum Token<'a>"), "{error}");
}

#[test]
fn the_name_chooses_among_several_and_includes_start_at_the_manifest() {
    let folder = Folder::new();
    ["src", "rules"].iter().for_each(|name| std::fs::create_dir(folder.path(name)).unwrap());
    folder.write("Cargo.toml", "");
    folder.write("src/lib.rs", SEVERAL);
    folder.write("rules/other.lex", "enum Other { Included = 'a' }");
    for (name, kind) in [("Token", "Outer"), ("inner::Token", "Inner"), ("Other", "Included")] {
        let run = folder.feed(&["scan", "src/lib.rs", "--name", name, "--format", "tsv"], "a");
        assert_eq!((run.out, run.err), (format!("0\t1\t{kind}\n"), String::new()));
    }
    let choices =
        "`--name Token` or `--name inner::Token` or `--name inner::Faulty` or `--name Other`";
    assert!(folder.err(&["check", "src/lib.rs"]).contains(choices));
    assert!(
        folder
            .err(&["check", "src/lib.rs", "--name", "Tok"])
            .contains("no `lex!` here declares `Tok`")
    );
    assert!(folder.err(&["check", "src/lib.rs", "--name", "Faulty"]).contains("src/lib.rs:5:44"));
    assert!(
        folder.out(&["src/lib.rs", "--name", "Other"]).contains("`lexgen lib.rs --name Other -o")
    );
}

#[test]
fn a_rust_file_without_the_macro_is_refused_but_a_rule_file_may_have_any_name() {
    let folder = Folder::new();
    folder.write("main.rs", "fn main() {}");
    assert!(folder.err(&["check", "main.rs"]).contains("`main.rs` has no `lex!`"));
    folder.write("rules.rs", folder.read("rules.lex"));
    assert_eq!(folder.out(&["check", "rules.rs"]), folder.out(&["check", "rules.lex"]));
}
