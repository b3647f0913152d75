//! Tests the rule file that the importer writes, and its remarks on what the user must still do.

use lexgen_flex::Style;
use lexgen_tests::compiled::Program;
use lexgen_tests::{generate, interpret};

use super::{checked, import};

const SAMPLE: &str = include_str!("../../../data/sample.l");

/// Imports `file`, and returns the rule file followed by one line for each remark.
fn shown(file: &[u8], style: Style) -> String {
    let imported = import(file, style).unwrap();
    checked(&imported.rules);
    imported.remarks.iter().fold(imported.rules.clone(), |text, remark| {
        let level = if remark.is_task { "to do" } else { "note" };
        text + &format!("{level}: {}: {}\n", remark.line, remark.message)
    })
}

/// Imports a flex file made of `declarations` and the single rule `line`. Returns the resulting
/// rules on one line, and the messages of the tasks that are left to the user.
fn rule(declarations: &str, line: &str) -> (String, Vec<String>) {
    let imported =
        import(format!("{declarations}\n%%\n{line}\n").as_bytes(), Style::Named).unwrap();
    checked(&imported.rules);
    let body = imported.rules.split_once("enum Token {\n").unwrap().1.split("// flex ends").next();
    let rules = body
        .unwrap()
        .lines()
        .map(str::trim)
        .filter(|it| it.contains(" = ") && !it.starts_with("//"));
    let tasks = imported.remarks.into_iter().filter(|it| it.is_task).map(|it| it.message);
    (rules.collect::<Vec<_>>().join(" "), tasks.collect())
}

#[test]
fn a_file_with_every_feature() {
    insta::assert_snapshot!(shown(SAMPLE.as_bytes(), Style::Named));
}

#[test]
fn the_result_compiles_in_both_styles() {
    let empty = "%x A\n%%\n";
    let odd_names = "%x type Self Main gen a_b AB\nfn a\neof b\n%%\n<*>{fn} return Self;\n{eof} return type;\nc return Error;";
    let mut files = Vec::new();
    for file in [SAMPLE, empty, odd_names] {
        for style in [Style::Named, Style::Numbered] {
            let rules = import(file.as_bytes(), style).unwrap().rules;
            files.push((format!("scanner{}.rs", files.len()), generate(&rules)));
        }
    }
    let modules: String = (0..files.len()).map(|it| format!("pub mod scanner{it};\n")).collect();
    files.push(("main.rs".into(), modules + "fn main() {}"));
    Program::compile(&files, &["--emit=metadata"]);
}

#[test]
fn line_ends_and_byte_order_marks_change_nothing() {
    let expected = shown(SAMPLE.as_bytes(), Style::Named);
    let utf16 = format!("\u{FEFF}{SAMPLE}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let others =
        [SAMPLE.replace('\n', "\r\n"), SAMPLE.replace('\n', "\r"), format!("\u{FEFF}{SAMPLE}")];
    for file in others.map(String::into_bytes).into_iter().chain([utf16]) {
        assert_eq!(shown(&file, Style::Named), expected);
    }
}

#[test]
fn latin_1_patterns_stay_bytes_and_comments_become_text() {
    let rules = import(b"/* caf\xE9 */\n%%\ncaf\xE9 return A;", Style::Named).unwrap().rules;
    assert!(rules.starts_with("// café\n"), "{rules}");
    assert_eq!(interpret(&checked(&rules), &b"caf\xE9"[..]), "A@0..4");
}

#[test]
fn text_that_means_something_else_here_is_respelled() {
    for (pattern, expected) in [
        (r"\<a\>", r#""<a>""#),
        (r"\b", r#""\x08""#),
        (r"\d+", r#"r"d+""#),
        ("a+?b", r#"r"(a+)?b""#),
        (r#""a+"*b"#, r#"r"(a\+)*b""#),
        ("[a&&b]", r#"r"[a&\&b]""#),
        ("[^:]", r#"r"[^:]""#),
        ("[a-z]{-}[b-y]", r#"r"[az]""#),
        ("^a", r#"r"(?-R)^a""#),
        ("a^$b", r#""a^$b""#),
        ("a$", r#""a" / counted("\n")"#),
        ("a|b/c|d", r#""a" | "b" / counted("c" | "d")"#),
        ("(?i:if)", r#"nocase_ascii("if")"#),
        (r"[ \t]*", r#"r"[ \t]+""#),
        ("a?b?", r#"r"a?b?" - """#),
    ] {
        assert_eq!(rule("", &format!("{pattern} ;")).0, format!("_ = {expected},"), "{pattern}");
    }
}

/// flex warns of dangerous trailing context in this rule. On `zxxy` its scanner takes `zxx`,
/// although the context `xy*` does not follow that. The imported rule must take `zx`.
#[test]
fn dangerous_trailing_context_is_cut_in_the_right_place() {
    let rules = import(b"%%\nzx*/xy* return A;\n. return B;", Style::Named).unwrap().rules;
    assert_eq!(interpret(&checked(&rules), &b"zxxy"[..]), "A@0..2 B@2..3 B@3..4");
}

const DECLARATIONS: &str = "%x A B
%{
#define ENTER(condition) yy_push_state(condition, yyscanner)
#define OPEN ENTER(A); \\
    return OPENING
#define FOREVER FOREVER; BEGIN(A)
#ifdef FAST
#define PERHAPS BEGIN(A)
#endif
#define TWICE BEGIN(A)
#undef TWICE
#define TWICE BEGIN(B)
%}";

#[test]
fn plain_actions_are_translated() {
    for (action, expected) in [
        ("", r#"_ = "abc","#),
        ("{ /* no */ }", r#"_ = "abc", // no"#),
        ("return (token::ELSE_IF);", r#"ElseIf = "abc","#),
        ("return ';';", r#"Semi = "abc","#),
        ("{ BEGIN A; break; }", r#"_ = "abc" -> goto(A),"#),
        ("BEGIN(A); BEGIN(0);", r#"_ = "abc" -> goto(Main),"#),
        ("yy_push_state(A); BEGIN(B); return X;", r#"X = "abc" -> push(B),"#),
        ("yymore();", r#".. = "abc","#),
        ("yyless(1); return X;", r#"X = "a" / counted("bc"),"#),
        ("yyless(0); BEGIN(A);", r#"_ = "" / counted("abc") -> goto(A),"#),
        ("ENTER(B);", r#"_ = "abc" -> push(B),"#),
        ("OPEN;", r#"Opening = "abc" -> push(A),"#),
    ] {
        assert_eq!(
            rule(DECLARATIONS, &format!("abc {action}")),
            (expected.into(), vec![]),
            "{action}"
        );
    }
}

#[test]
fn nothing_is_guessed_of_other_actions() {
    let unsure = "may or may not change the start condition";
    for (action, variant, reason) in [
        ("count++;", "Abc", "runs C code, and has no `return`"),
        ("{ value = atoi(yytext); return INT; }", "Int", "runs C code"),
        ("if (x) return A; else return B;", "Abc", "runs C code"),
        ("return parser::make_NAME(yytext);", "Name", "runs C code"),
        ("if (x) BEGIN(A);", "Abc", unsure),
        ("if (x) { f(); } else BEGIN(A);", "Abc", unsure),
        ("if (x) return X; BEGIN(A);", "X", unsure),
        ("BEGIN(A); if (x) BEGIN(B);", "Abc", unsure),
        ("BEGIN(saved);", "Abc", "names no declared start condition in its `BEGIN`"),
        ("{\n#if X\nBEGIN(A);\n#endif\n}", "Abc", unsure),
        ("if (x) ENTER(A);", "Abc", unsure),
        ("PERHAPS;", "Abc", unsure),
        ("TWICE;", "Abc", unsure),
        ("FOREVER;", "Abc", unsure),
        ("BEGIN(A); REJECT;", "Abc", "uses `REJECT`"),
        ("BEGIN(A); unput('a');", "Abc", "uses `unput`"),
        ("BEGIN(A); input();", "Abc", "reads on by itself"),
        (
            "BEGIN(A); yyless(yyleng - 1);",
            "Abc",
            "calls `yyless` under a condition, or with no constant",
        ),
        ("yyless(0);", "Abc", "calls `yyless(0)` without a sure change of condition"),
        ("yyterminate();", "Abc", "ends the scan"),
    ] {
        let expected =
            (format!("{variant} = \"abc\","), vec![format!("the action of `{variant}` {reason}")]);
        assert_eq!(rule(DECLARATIONS, &format!("abc {action}")), expected, "{action}");
    }
}

#[test]
fn nothing_is_left_out_in_silence() {
    for (file, remark) in [
        (
            "%{\n#define yyterminate() return END\n%}\n%%",
            "to do: 1: this code defines `yyterminate`",
        ),
        ("%{\n#define YY_BREAK return A;\n%}\n%%", "to do: 1: this code defines `YY_BREAK`"),
        ("%x A\n%s A\n%%\na ;", "note: 2: this start condition is declared twice"),
        ("%%\n[+-] return *yytext;", "note: 2: `Char` stands for several characters"),
        ("%%\n(12|3)4+ yyless(1); return A;", "note: 2: `A` has a callback"),
    ] {
        let shown = shown(file.as_bytes(), Style::Named);
        assert!(shown.contains(remark), "{shown}");
    }
}

#[test]
fn a_mistake_in_the_flex_file_is_kept_and_pointed_out() {
    let file = b"D [0-9]\nREAL {D}+.{D}+\n%%\n[A-z]+ return NAME;\n{REAL} return REAL;\n";
    let imported = import(file, Style::Named).unwrap();
    checked(&imported.rules);
    let mistakes = imported.remarks.iter().filter(|it| it.message.contains("a likely mistake"));
    assert_eq!(mistakes.map(|it| it.line).collect::<Vec<_>>(), [2, 4]);
}
