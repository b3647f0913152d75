//! Generated code under the lints of the crate that it lands in.

use std::collections::BTreeSet;
use std::process::Command;

use lexgen_tests::compiled::succeed;
use lexgen_tests::generate;
use lexgen_tests::user_crate::{check, check_with};

const CLIPPY_GROUPS: &str = "clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction";

/// The lints that the test's own program sets off, outside the generated code. The first of them is
/// the warning for an `allow` of a lint whose group is forbidden.
const OF_THE_TEST: &str = "forbidden_lint_groups, unknown_lints, unused_attributes, unused_crate_dependencies, \
    clippy::blanket_clippy_restriction_lints, clippy::inline_modules";

/// The lints that find something in the enums as this test writes them, and would in plain Rust too.
const OF_THE_ENUMS: [&str; 10] = [
    "clippy::arbitrary_source_item_ordering",
    "clippy::exhaustive_enums",
    "clippy::min_ident_chars",
    "clippy::missing_docs_in_private_items",
    "clippy::pub_with_shorthand",
    "clippy::single_char_lifetime_names",
    "missing_copy_implementations",
    "missing_debug_implementations",
    "missing_docs",
    "variant_size_differences",
];

/// Lints that real crates forbid. No `allow` in generated code may name them, or a group that has
/// them.
const FORBIDDEN: &str = "unused_must_use, unused_unsafe, deprecated, overflowing_literals, \
    unconditional_recursion, non_ascii_idents, clippy::correctness, clippy::unwrap_used, \
    clippy::expect_used, clippy::panic, clippy::todo, clippy::unimplemented, clippy::exit, \
    clippy::dbg_macro, clippy::print_stdout, clippy::mem_forget";

/// More lints that a crate can forbid if its scanner comes from `lex!` and not from a generated
/// file.
const FORBIDDEN_AROUND_A_MACRO: &str = "unused, dead_code, unreachable_pub, unsafe_code, \
    nonstandard_style, rust_2018_idioms, unused_qualifications, \
    unused_results, clippy::all, clippy::indexing_slicing, clippy::as_conversions";

/// Returns rule sets, with public and private enums, whose scanners together contain all the
/// support code that lexgen can copy into a scanner.
fn rule_sets() -> Vec<String> {
    let rich = r#"
        _ = r"\s+",
        Key = "if" | "in" | "do" | nocase("ask") | "internationalization",
        Name(&'a str) = r"\p{L}+",
        Number(u8) = r"^[0-9]+\b" / !".",
        Pair { key: &'a str, value: Option<u8> } = r"<(?<key>\w+)(=(?<value>[0-9]+))?>",
        Call = "@" / r" *;",
        Called(u8) = "$" => crate::one,
        .. = "\\",
        ! = "??" => |_| (),
        Declared(u8),
        Real(f64) = r"%?[0-9]+\.[0-9]+",
        Quote = "\"" -> push(Inner),
        mode Inner { End = eof, _ = "" / counted("!") -> pop }"#;
    let plain = r#"_ = r" +", Key = "if" | "in" | "do" | "fn", Name = r"[a-z]+", Note = r"/\*[^!]*!", Mark = "/""#;
    let published = ["c", "json", "rust", "sql"].map(|name| {
        let rules = std::fs::read_to_string(format!("../grammars/{name}.lex")).unwrap();
        rules.lines().filter(|line| !line.starts_with("//")).collect::<Vec<_>>().join("\n")
    });
    let many: String = (0..300).map(|it| format!("K{it} = \"k{it}\",")).collect();
    let made_up = [
        format!(
            "#[lex(batch, stream, feed, seek, take, parser, resume, bom, merge_errors, queue, state = u8)]
            pub enum Token<'a> {{ #[lex(trivia)] Blank = \"~\", #[lex(trivia)] Key = \"~~\", {rich} }}"
        ),
        format!(
            "#[derive(Debug, Clone, PartialEq)] #[lex(safe, stream)] enum Token<'a> {{ {rich} }}"
        ),
        format!("#[lex(batch, bytes, feed, parser, resume)] pub(crate) enum Token {{ {plain} }}"),
        format!("#[lex(batch, seek, parser, resume, state = crate::Private)] pub enum Token {{ {plain} }}"),
        format!("enum Token {{ {many} }}"),
        r#"pub enum Token { A = "a" }"#.into(),
        r#"#[lex(error = Option<TokenError>)] enum Token { A = "a", !(None::<TokenError>) = "b" }"#
            .into(),
        r#"enum Token { TokenA = "a" => |_| (), TokenB([u8; 999]), TokenC = "c" }"#.into(),
    ];
    made_up.into_iter().chain(published).collect()
}

/// Every lint of rustc that can be set on a stable compiler.
fn rustc_lints() -> Vec<String> {
    let help = String::from_utf8(succeed(Command::new("rustc").arg("-Whelp")).stdout).unwrap();
    let table = help.split("Lint groups").next().unwrap().lines();
    let name = |line: &str| match line.split_whitespace().take(2).collect::<Vec<_>>()[..] {
        [name, "allow" | "warn" | "deny"] => Some(name.replace('-', "_")),
        _ => None,
    };
    table.filter_map(name).filter(|name| name != "warnings").collect()
}

/// Returns the lints that fire in `modules` under `#![deny]` of every lint and `#![forbid]` of
/// those in `forbidden`.
fn lints_in(modules: &[String], forbidden: &str, edition: &str) -> BTreeSet<String> {
    let all = rustc_lints().join(", ");
    let mut program = format!(
        "//! A crate.\n#![deny({all}, {CLIPPY_GROUPS})]\n#![allow({OF_THE_TEST})]\n#![forbid({forbidden})]\n\
         /// A callback.\n#[inline] pub const fn one<Any>(_: &mut Any) -> u8 {{ 1 }}\n\
         /// A state.\n#[derive(Clone, Default, PartialEq)] struct Private;\n"
    );
    let own_lines = program.lines().count();
    for (index, module) in modules.iter().enumerate() {
        let visibility = if module.contains("pub enum Token") { "pub" } else { "" };
        program += &format!("/// A lexer.\n{visibility} mod lexer{index} {{\n{module}\n}}\n");
    }
    let flags = [edition, "--crate-type=lib", "--error-format=json"];
    let messages = check_with("clippy-driver", &program, &flags).messages;
    assert!(messages.contains("missing_docs"), "the lints did not run:\n{messages}");
    let name = |line: &str| {
        let message: serde_json::Value = serde_json::from_str(line).unwrap();
        let code = message["code"]["code"].as_str()?;
        assert!(!code.starts_with("E0"), "{}", message["rendered"].as_str().unwrap());
        let span = &message["spans"][0];
        let is_ours = span["line_start"].as_u64()? > own_lines as u64
            && !span["text"][0]["text"].as_str()?.contains(" mod lexer");
        let is_ours = is_ours && !OF_THE_ENUMS.contains(&code);
        is_ours
            .then(|| code.to_owned())
            .inspect(|_| eprintln!("{}", message["rendered"].as_str().unwrap()))
    };
    messages.lines().filter_map(name).collect()
}

fn macro_calls() -> Vec<String> {
    rule_sets().iter().map(|rules| format!("lexgen_macro::lex! {{ {rules} }}")).collect()
}

fn files() -> Vec<String> {
    rule_sets().iter().map(|rules| generate(rules)).collect()
}

#[test]
fn a_macro_sets_off_no_lint() {
    assert_eq!(lints_in(&macro_calls(), FORBIDDEN, "--edition=2024"), BTreeSet::new());
}

#[test]
fn a_file_sets_off_no_lint() {
    assert_eq!(lints_in(&files(), FORBIDDEN, "--edition=2021"), BTreeSet::new());
}

#[test]
fn a_macro_builds_silently_where_whole_groups_are_forbidden() {
    let modules =
        macro_calls().into_iter().enumerate().map(|(n, call)| format!("pub mod m{n} {{ {call} }}"));
    let program = format!(
        "#![forbid({FORBIDDEN}, {FORBIDDEN_AROUND_A_MACRO})] #[derive(Clone, Default, PartialEq)] struct Private;
        pub const fn one<T>(_: &mut T) -> u8 {{ 1 }}
        lexgen_macro::lex! {{ enum Unread {{ A(u8) = \"1\", B }} }}
        #[must_use] pub fn count() -> usize {{ Unread::lexer(\"\").count() }} {}",
        modules.collect::<String>()
    );
    assert_eq!(check_with("clippy-driver", &program, &["--crate-type=lib"]).messages, "");
    // A few pedantic lints fire even in a macro's expansion, so the generated code allows them.
    // Under `forbid`, that `allow` may draw a warning but must not fail the build.
    let pedantic =
        format!("#![forbid(warnings, clippy::pedantic)] {} fn main() {{}}", macro_calls()[2]);
    assert!(check_with("clippy-driver", &pedantic, &[]).builds);
}

#[test]
fn a_callback_is_linted_as_the_users_own_code() {
    let rules = |on_enum: &str, on_rule: &str| {
        format!(
            r#"{on_enum} pub enum Token {{
                {on_rule} Word = "a" => |lx| {{ let typo = 1; lx.slice().parse::<u8>(); }},
                {on_rule} Int(u8) = "1" => |lx| lx.slice().parse::<u8>().unwrap(),
            }}"#
        )
    };
    let allow = "#[allow(unused, clippy::unwrap_used)]";
    for (on_enum, on_rule, is_reported) in [("", "", true), (allow, "", false), ("", allow, false)]
    {
        let rules = rules(on_enum, on_rule);
        for code in [format!("lexgen_macro::lex! {{ {rules} }}"), generate(&rules)] {
            let flags = ["--crate-type=lib", "-Wclippy::unwrap_used"];
            let messages = check_with("clippy-driver", &code, &flags).messages;
            for finding in ["unused variable: `typo`", "must be used", "used `unwrap()`"] {
                assert_eq!(messages.contains(finding), is_reported, "{finding}:\n{messages}");
            }
            assert!(is_reported || messages.is_empty(), "{messages}");
        }
    }
}

#[test]
fn what_the_rules_deprecate_or_leave_out_draws_no_warning() {
    let rules = [
        r#"pub enum Old { #[deprecated] A = "a", #[deprecated] B(u8) = "1" => |_| 1 }"#,
        r#"use missing::Crate; #[cfg(any())] #[lex(stream)] pub enum Absent { A(Crate) = "a" => missing }"#,
    ];
    for rules in rules {
        for code in [format!("lexgen_macro::lex! {{ {rules} }}"), generate(rules)] {
            assert_eq!(check(&format!("{code} fn main() {{}}")).messages, "", "{rules}");
        }
    }
}
