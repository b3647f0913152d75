//! Tests which files are edited, which are left alone, and which are refused.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen_lalrpop::__private::all_lexers;
use tempfile::TempDir;

use crate::agreement::SAMPLES;

fn written(name: &str, extension: &str) -> String {
    fs::read_to_string(Path::new(env!("OUT_DIR")).join(name).with_extension(extension)).unwrap()
}

fn first_replaced() -> &'static str {
    SAMPLES.iter().find(|it| it.is_replaced).unwrap().name
}

/// Returns a parser as LALRPOP wrote it.
pub fn original() -> String {
    written(first_replaced(), "built_in")
}

/// Returns what the build script made of [`original`].
fn replaced() -> String {
    written(first_replaced(), "rs")
}

/// Returns [`original`] as that `version` of LALRPOP would have it, with one more row in its table.
fn with_row(version: &str, row: &str) -> String {
    let text = original().replacen("bool)] = &[\n", &format!("bool)] = &[\n{row}\n"), 1);
    // Only 0.20.0 anchors its regexes.
    let text = if version == "0.20.0" { text } else { text.replace("\"^(", "\"(") };
    format!("// auto-generated: \"lalrpop {version}\"\n{}", text.split_once('\n').unwrap().1)
}

/// A folder with a crate in `crate`, and its `OUT_DIR` in `out`.
struct Project(TempDir);

impl Project {
    fn new(files: &[(&str, &str)]) -> Self {
        let project = Self(tempfile::tempdir().unwrap());
        for (name, text) in files {
            fs::create_dir_all(project.path(name).parent().unwrap()).unwrap();
            fs::write(project.path(name), text).unwrap();
        }
        project
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn compile(&self) -> Result<(), String> {
        all_lexers(&self.path("out"), &self.path("crate")).map_err(|error| error.to_string())
    }
}

#[test]
fn parsers_are_found_in_out_dir_and_in_the_source_tree() {
    let (original, replaced) = (original(), replaced());
    let edited = ["out/a.rs", "out/deep/b.rs", "crate/src/c.rs", "crate/generated/d.rs"];
    let foreign =
        ["crate/target/c.rs", "crate/member/c.rs", "crate/.git/c.rs", "crate/src/copied.rs"];
    let empty = [
        "crate/src/c.lalrpop",
        "crate/d.lalrpop",
        "crate/target/CACHEDIR.TAG",
        "crate/member/Cargo.toml",
    ];
    let parsers = edited.iter().chain(&foreign).map(|&name| (name, &*original));
    let project = Project::new(&parsers.chain(empty.map(|name| (name, ""))).collect::<Vec<_>>());
    project.compile().unwrap();
    edited.iter().for_each(|name| assert!(project.read(name) == replaced, "{name}"));
    foreign.iter().for_each(|name| assert!(project.read(name) == original, "{name}"));
}

#[test]
fn lalrpop_still_finds_its_header() {
    assert!(original().lines().take(3).eq(replaced().lines().take(3)));
}

#[test]
fn a_second_run_changes_nothing_and_a_later_version_writes_the_lexer_again() {
    let replaced = replaced();
    let stale = replaced
        .replace("by lexgen-lalrpop ", "by lexgen-lalrpop 0.0.0-")
        .replace("fn scan", "fn old");
    let project = Project::new(&[("out/a.rs", &replaced), ("out/b.rs", &stale)]);
    let modified = || fs::metadata(project.path("out/a.rs")).unwrap().modified().unwrap();
    let before = modified();
    project.compile().unwrap();
    assert_eq!(modified(), before);
    assert!(stale != replaced && project.read("out/b.rs") == replaced);
}

#[test]
fn a_parser_from_a_windows_checkout_is_read() {
    let project =
        Project::new(&[("out/a.rs", &format!("\u{FEFF}{}", original().replace('\n', "\r\n")))]);
    project.compile().unwrap();
    assert!(project.read("out/a.rs") == replaced());
}

#[test]
fn an_external_lexer_is_left_alone_in_any_version() {
    let parser = "// auto-generated: \"lalrpop 0.19.8\"\nextern crate lalrpop_util as ___lalrpop_util;\n\
                  const TEXT: &str = \"\nmod __intern_token {\n\";\n";
    let project = Project::new(&[("out/a.rs", parser)]);
    project.compile().unwrap();
    assert_eq!(project.read("out/a.rs"), parser);
}

#[test]
fn a_call_before_lalrpop_is_an_error() {
    let error = Project::new(&[("crate/src/a.lalrpop", "")]).compile().unwrap_err();
    assert!(error.contains("after LALRPOP has run"), "{error}");
}

#[test]
fn what_is_not_recognized_is_refused_and_left_as_it_was() {
    let original = original();
    let cases = [
        (
            with_row("0.19.12", ""),
            "LALRPOP 0.19.12 wrote this parser, and only 0.20 to 0.23 are served",
        ),
        (with_row("0.24.0", ""), "only 0.20 to 0.23"),
        (with_row("0.23.0", "(\"a\", maybe),"), "expected a regex in quotes"),
        (with_row("0.23.0", "(\"(a\", true),"), "this regex cannot be read"),
        (with_row("0.23.0", "(\"a$\", true),"), "has an anchor"),
        (with_row("0.23.0", "(\"((a{999}){999}){999}\", true),"), "too large to compile"),
        (with_row("0.20.0", "(\"^(a|ab)\", false),"), "cargo update -p lalrpop"),
        (original.replace(".iter().copied()", ".iter().rev().copied()"), "MatcherBuilder::new("),
        (original.replacen("builder: ", "matcher: ", 1), "before it"),
        (original.replace("intern_token {", "lexer {"), "expected a module"),
        (original[..original.find("bool)] = &[").unwrap() + 12].into(), "not as LALRPOP writes it"),
        (original.lines().next().unwrap().into(), "extern crate lalrpop_util"),
        (replaced().replace("// The end of what", "// What"), "delete it"),
    ];
    for (text, expected) in cases {
        let project = Project::new(&[("out/a.rs", &text), ("out/b.rs", &original)]);
        let error = project.compile().expect_err(expected);
        assert!(error.contains(expected) && error.contains("a.rs:"), "{error}");
        assert!(project.read("out/a.rs") == text && project.read("out/b.rs") == replaced());
    }
}

#[test]
fn a_regex_whose_first_match_is_its_longest_is_served_in_the_oldest_version() {
    let row = r#"("^((?:ab|a)[0-9]+(?:\\.[0-9]+)?|\"(?:[^\"\\\\]|\\\\.)*\")", false),"#;
    let project = Project::new(&[("out/a.rs", &with_row("0.20.0", row))]);
    assert_eq!(project.compile(), Ok(()));
}

#[test]
fn a_lexer_compiles_in_every_edition_under_strict_lints() {
    let rows =
        ["::core::", "if", "in", "fn", "for", "[a-z:]+", r"/\\*[^/]*/", r"\\p{Greek}+", " +"];
    let rows = rows.map(|regex| format!("(\"{regex}\", false),\n")).concat();
    let project = Project::new(&[("out/a.rs", &with_row("0.23.0", &rows))]);
    project.compile().unwrap();
    let parser = project.read("out/a.rs");
    let module =
        &parser[parser.rfind("\nmod _").unwrap()..parser.find("// The end of what").unwrap()];
    let user = format!(
        "//! A crate.\n#![no_std]\n#![forbid(unsafe_code)]\n#![deny(warnings, missing_docs, rust_2018_idioms, \
         unreachable_pub, unused_qualifications, unused_results, missing_debug_implementations)]\n{module}"
    );
    let util = "pub enum ParseError<L, T, E> { InvalidToken { location: L }, Other(T, E) }\n\
                pub mod lexer { pub struct Token<'a>(pub usize, pub &'a str); }";
    let check = |name: &str, text: &str, flags: &[&str]| {
        fs::write(project.path(name), text).unwrap();
        let mut rustc = Command::new("rustc");
        rustc
            .args([name, "--crate-type=lib", "--emit=metadata"])
            .args(flags)
            .current_dir(&project.0);
        let output = rustc.output().unwrap();
        assert!(output.status.success(), "{flags:?}: {}", String::from_utf8_lossy(&output.stderr));
    };
    check("lalrpop_util.rs", util, &[]);
    for edition in ["2015", "2018", "2021", "2024"] {
        check(
            "user.rs",
            &user,
            &["--edition", edition, "--extern=lalrpop_util=liblalrpop_util.rmeta"],
        );
    }
}
