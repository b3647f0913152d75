//! Tests the rule file that the importer writes, and its remarks on what the user must still do.

use lexgen_flex::{Counts, Style};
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
    let body = imported.rules.split_once("enum Token").unwrap().1.split("// flex ends").next();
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
#define LEAVE do { yy_pop_state(); } while (0)
#define COUNT lines++
#define END 0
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
        ("BEGIN(A); yy_push_state(B); return X;", r#"X = "abc" -> goto(A) -> push(B),"#),
        ("yy_pop_state(); yy_pop_state();", r#"_ = "abc" -> pop -> pop,"#),
        ("yymore();", r#".. = "abc","#),
        ("yyless(1); return X;", r#"X = "a" / counted("bc"),"#),
        ("yyless(0); BEGIN(A);", r#"_ = "" / counted("abc") -> goto(A),"#),
        ("ENTER(B);", r#"_ = "abc" -> push(B),"#),
        ("OPEN;", r#"Opening = "abc" -> push(A),"#),
        ("continue;", r#"_ = "abc","#),
        ("yyless(yyleng - 1); return X;", r#"X = "ab" / counted("c"),"#),
        ("yyless(YYLeng() - 3); BEGIN(A);", r#"_ = "" / counted("abc") -> goto(A),"#),
        ("return yy::parser::make_NAME(loc);", r#"Name = "abc","#),
        ("return parser::make_NAME(yytext, yylloc);", r#"Name(&'src [u8]) = "abc","#),
        ("return (int)*yytext;", r#"CharA = "abc","#),
        ("yylval->h = 0x10; return X;", r#"X(i32) = "abc" => |_| 16,"#),
        ("LEAVE;", r#"_ = "abc" -> pop,"#),
    ] {
        assert_eq!(
            rule(DECLARATIONS, &format!("abc {action}")),
            (expected.into(), vec![]),
            "{action}"
        );
        assert_eq!(counts(action), Counts { rules: 1, decisions: 0, side_effects: 0 }, "{action}");
    }
}

fn counts(action: &str) -> Counts {
    import(format!("{DECLARATIONS}\n%%\nabc {action}\n").as_bytes(), Style::Named).unwrap().counts
}

#[test]
fn more_changes_of_condition_than_a_rule_holds_are_left_to_decide() {
    assert_eq!(counts(&"yy_push_state(A); ".repeat(16)).decisions, 0);
    let (rule, tasks) = rule(DECLARATIONS, &format!("abc {}", "yy_push_state(A); ".repeat(17)));
    assert_eq!(rule, r#"_ = "abc","#);
    assert!(
        tasks[0].contains("changes the start condition more often than a rule can"),
        "{tasks:?}"
    );
}

#[test]
fn a_side_effect_is_marked_apart() {
    for (action, expected) in [
        ("count++;", r#"_ = "abc","#),
        ("ECHO;", r#"_ = "abc","#),
        ("COUNT; BEGIN(A);", r#"_ = "abc" -> goto(A),"#),
        ("line++; yymore();", r#".. = "abc","#),
        ("while (f()) { if (g()) break; } BEGIN(A);", r#"_ = "abc" -> goto(A),"#),
        ("value = atoi(yytext); return INT;", r#"Int = "abc","#),
        ("if (x) { f(); return X; } return X;", r#"X = "abc","#),
        ("if (x) throw Fault(); return X;", r#"X = "abc","#),
        ("return parser::make_NAME(intern(yytext), loc);", r#"Name = "abc","#),
        ("return parser::make_NAME(name);", r#"Name = "abc","#),
        ("yylval = yytext;", r#"_ = "abc","#),
    ] {
        let line = format!("abc {action}");
        assert_eq!(rule(DECLARATIONS, &line), (expected.into(), vec![]), "{action}");
        assert_eq!(counts(action), Counts { rules: 1, decisions: 0, side_effects: 1 }, "{action}");
        let shown = shown(format!("{DECLARATIONS}\n%%\n{line}").as_bytes(), Style::Named);
        assert!(shown.contains(&format!("// SIDE EFFECT: {action}\n")), "{shown}");
    }
}

#[test]
fn a_value_becomes_a_payload_only_if_rust_reads_it_as_c_does() {
    for (lines, expected) in [
        ("-?[0-9]+ yylval = atoi(yytext); return N;", "N(i32)"),
        ("[0-9]+ yylval.n = strtoull(yytext, NULL, 10); return N;", "N(u64)"),
        ("[0-9]+\\.[0-9]*(e[0-9]+)? yylval.d = std::stod(yytext); return N;", "N(f64)"),
        ("[0-9]+ yylval = atol(yytext); return N;\nnone yylval = 0; return N;", "N(i64) N(i64)"),
        ("[a-z]+ yylval.s = strdup(yytext); return N;", "N(&'src [u8])"),
        ("[0-9]+u? yylval = atoi(yytext); return N;", "N"),
        ("-?[0-9]+ yylval = strtoul(yytext, 0, 10); return N;", "N"),
        ("[0-9]+ yylval = strtol(yytext, NULL, 0); return N;", "N"),
        ("[0-9]+ yylval = atoi(yytext); yylval *= 2; return N;", "N"),
        ("[0-9]+ yytext[1] = 0; yylval = atoi(yytext); return N;", "N"),
        ("[0-9]{2,} yylval = atoi(yytext); yyless(1); return N;", "N"),
        ("[0-9]+ yylval = atoi(yytext); return N;\nnone return N;", "N N"),
        ("[0-9]+ yylval.i = atoi(yytext); return N;\na yylval.s = yytext; return N;", "N N"),
        ("x yymore();\n[0-9]+ yylval = atoi(yytext); return N;", ".. N"),
    ] {
        assert_eq!(heads(lines), expected, "{lines}");
    }
}

/// Returns what stands before the `=` of each rule that `lines` become.
fn heads(lines: &str) -> String {
    let rules = import(format!("%%\n{lines}\n").as_bytes(), Style::Named).unwrap().rules;
    checked(&rules);
    let lines = rules.split("// flex ends").next().unwrap().lines().map(str::trim);
    let heads =
        lines.filter(|it| !it.starts_with("//")).filter_map(|it| Some(it.split_once(" = ")?.0));
    heads.collect::<Vec<_>>().join(" ")
}

#[test]
fn payloads_and_cuts_have_their_values_in_a_compiled_scanner() {
    let file = "%%\n0x[0-9a-f]+ yylval = strtol(yytext, NULL, 16); return INT;\n\
        [0-9]+ yylval = atol(yytext); return INT;\n\
        [0-9]+\\.[0-9]+ yylval.d = atof(yytext); return REAL;\n\
        yes yylval.b = true; return FLAG;\n\
        [a-z]+ yylval.s = strdup(yytext); return NAME;\n\
        #+ return HASH;\n!(#|!)+ yyless(yyleng - 1); return BANG;\n. ;";
    let rules = import(file.as_bytes(), Style::Named).unwrap().rules;
    let main = r#"pub mod scanner; fn main() {
        print!("{:?}", scanner::Token::lexer(b"0x1f 12 1.5 yes a !!#").flatten().collect::<Vec<_>>());
    }"#;
    let program = Program::compile(
        &[("scanner.rs".into(), generate(&rules)), ("main.rs".into(), main.into())],
        &[],
    );
    assert_eq!(program.run(), "[Int(31), Int(12), Real(1.5), Flag(true), Name([97]), Bang, Hash]");
}

#[test]
fn names_do_not_mislead() {
    for (lines, expected) in [
        ("while |\nif |\nelse return keyword(yytext);", "While If Else"),
        ("while |\nif return KEYWORD;", "Keyword Keyword"),
        ("a if (bad) return ERROR; f();", "A"),
        ("a if (bad) return ERROR; return GOOD;", "Good"),
        ("<<EOF>> if (bad) return ERROR; yyterminate();", "_"),
        ("a return a::X;\nb return b::X;\nc return b::Y;", "AX BX Y"),
        ("a return yy::parser::token::X;\nb return yy::parser::make_X(loc);", "X X"),
        ("(?i:a) return *yytext;\n\"+\" return *yytext;", "Char Plus"),
        ("a yymore();\nb return *yytext;", ".. Char"),
        ("a if (x) yymore();\nb return *yytext;", "_ Char"),
    ] {
        assert_eq!(heads(lines), expected, "{lines}");
    }
}

#[test]
fn a_rule_for_all_conditions_is_in_every_mode() {
    let rules = import(b"%x A\n%%\n<*>a return X;\nb BEGIN(A);", Style::Named).unwrap().rules;
    assert!(rules.contains("mode * {\n        X = "), "{rules}");
    assert_eq!(interpret(&checked(&rules), &b"abab"[..]), "X@0..1 X@2..3 !@3..4");
}

#[test]
fn a_rule_behind_a_reject_is_told_from_one_that_never_wins() {
    let file =
        b"%%\n[a-z]+ if (x) REJECT; return NAME;\nif return IF;\n[0-9] return D;\n0 return ZERO;";
    let shown = shown(file, Style::Named);
    assert!(shown.contains("to do: 3: this rule wins only after a `REJECT`"), "{shown}");
    assert!(shown.contains("note: 5: this rule can never win"), "{shown}");
}

#[test]
fn nothing_is_guessed_of_other_actions() {
    let unsure = "may or may not change the start condition";
    for (action, variant, reason) in [
        ("if (x) return A; else return B;", "Abc", "chooses what to return"),
        ("if (x) return ERROR; return X;", "X", "chooses what to return"),
        ("if (x) break; return X;", "X", "chooses what to return"),
        ("return keyword(yytext);", "Abc", "computes its token"),
        ("if (x) yyterminate();", "_", "may end the scan"),
        ("goto again;", "_", "uses `goto`"),
        ("yyrestart(file);", "_", "changes what is scanned next"),
        (
            "yyerror(\"no\");",
            "_",
            "seems to report an error, for which the rule would begin with `!`",
        ),
        ("TOKEN(X);", "_", "may return through a macro that is defined elsewhere"),
        ("if (x) BEGIN(A);", "_", unsure),
        ("if (x) { f(); } else BEGIN(A);", "_", unsure),
        ("if (x) return X; BEGIN(A);", "Abc", unsure),
        ("if (x) continue; BEGIN(A);", "_", unsure),
        ("BEGIN(A); if (x) BEGIN(B);", "_", unsure),
        ("BEGIN(saved);", "_", "names no declared start condition in its `BEGIN`"),
        ("{\n#if X\nBEGIN(A);\n#endif\n}", "_", unsure),
        ("if (x) ENTER(A);", "_", unsure),
        ("if (x) LEAVE;", "_", unsure),
        ("PERHAPS;", "_", unsure),
        ("TWICE;", "_", unsure),
        ("FOREVER;", "_", unsure),
        ("BEGIN(A); REJECT;", "_", "uses `REJECT`"),
        ("BEGIN(A); unput('a');", "_", "uses `unput`"),
        ("BEGIN(A); input();", "_", "reads on by itself"),
        (
            "BEGIN(A); yyless(yyleng - n);",
            "_",
            "calls `yyless` under a condition, or with no constant",
        ),
        ("yyless(yyleng - 4);", "_", "calls `yyless` in a way that no rule can say"),
        ("yyless(0);", "_", "calls `yyless(0)` without a sure change of condition"),
        ("yyterminate();", "Abc", "ends the scan"),
        ("return END;", "Abc", "ends the scan"),
        ("return 0x0;", "Abc", "ends the scan"),
        ("return parser::make_YYEOF(loc);", "Abc", "ends the scan"),
    ] {
        let subject = if variant == "_" { "this rule".into() } else { format!("`{variant}`") };
        let expected =
            (format!("{variant} = \"abc\","), vec![format!("the action of {subject} {reason}")]);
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
