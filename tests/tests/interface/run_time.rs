//! Tests scanners whose rules arrive at run time.

use lexgen_core::automata::Options;
use lexgen_core::{Scanner, ScannerBuilder, Source, Token};
use lexgen_tests::scanner;

/// Writes `tokens` as `name@0..3`, with `_` for skipped text and `!` for an error.
fn spelled(scanner: &Scanner, tokens: impl Iterator<Item = Token>) -> String {
    let name = |it: &Token| {
        it.kind.map_or(if it.is_skipped { "_" } else { "!" }, |it| &scanner.kinds()[it])
    };
    Vec::from_iter(tokens.map(|token| format!("{}@{:?}", name(&token), token.span))).join(" ")
}

#[test]
fn a_builder_takes_any_names_and_any_text() {
    let names = ["if", "self", "a.b", "a-b", "", "9", "_", "lexer", "mode", "größe", "Self"];
    let add = |builder: ScannerBuilder, (index, name)| builder.literal(name, format!("<{index}>"));
    let scanner = (names.into_iter().enumerate().fold(ScannerBuilder::new(), add))
        .regex("a.b", "\"#+\r\\\r")
        .literal("if", "\"\\\n")
        .goto("in a string")
        .modes(["in a string", "Main"])
        .skip(" ")
        .push("Main")
        .build(&Options::new())
        .unwrap();
    assert_eq!(scanner.kinds(), names);
    assert_eq!(Vec::from_iter(scanner.modes()), ["Main", "in a string"]);
    let tokens = scanner.tokens("<3>\"##\r\r\"\\\n< <9>").with_skipped();
    assert_eq!(
        spelled(&scanner, tokens),
        "a-b@0..3 a.b@3..8 if@8..11 !@11..12 _@12..13 größe@13..16"
    );
}

#[test]
fn a_builders_warnings_speak_of_its_calls() {
    let builder = ScannerBuilder::new().skip(" ").regex("a name", "[A-z]+");
    let scanner = builder.build(&Options::new()).unwrap();
    let [warning] = scanner.warnings() else { panic!("{:?}", scanner.warnings()) };
    assert!(warning.contains(r#"2 | regex("a name", r"[A-z]+")"#), "{warning}");
    assert!(!warning.contains("mode Main") && !warning.contains("#[lex"), "{warning}");
}

#[test]
fn a_builders_faults_speak_of_its_calls() {
    let faults = |builder: ScannerBuilder| {
        let found = builder.build(&Options::new()).unwrap_err().diagnostics().into_iter();
        Vec::from_iter(found.map(|it| {
            format!("{}:{} {}; {}", it.file, it.line, it.message, it.help.unwrap_or_default())
        }))
    };
    let patterns = ScannerBuilder::new()
        .regex("a name", "(?x)[a-z]\n+")
        .literal("key.if", "if")
        .skip("{digit}");
    let expected = [
        "rules:2 rule `key.if` can never win: it is hidden by `a name`; move this rule above `a name`, or remove it",
        "rules:3 unknown name `digit`; ",
    ];
    assert_eq!(faults(patterns.clone()), expected);
    assert!(
        patterns
            .build(&Options::new())
            .unwrap_err()
            .to_string()
            .contains(r#"2 | literal("key.if", "if")"#)
    );
    let expected = [
        "rules:1 no rule is in the mode `Main`, in which a scan starts; add rules before the first call of `mode`",
        "rules:1 the mode `no such` has no rules; call `mode` with that name, and add its rules",
        "rules:2 this rule is in no mode; give `modes` at least one name",
    ];
    assert_eq!(
        faults(
            ScannerBuilder::new().mode("root").skip("a").push("no such").modes([""; 0]).skip("b")
        ),
        expected
    );
}

#[test]
fn errors_of_error_rules_are_merged_in_memory_too() {
    let scanner = scanner(r#"#[lex(merge_errors)] enum T { ! = "x", A = "a" }"#).unwrap();
    assert_eq!(spelled(&scanner, scanner.tokens("aaxxxaa")), "A@0..1 A@1..2 !@2..5 A@5..6 A@6..7");
}

#[test]
fn faults_come_as_values() {
    let rules = "enum T {\n  É = unknown }";
    let [only] = &scanner(rules).unwrap_err().diagnostics()[..] else { panic!("one fault") };
    assert_eq!((&rules[only.span.clone()], only.line, only.column), ("unknown", 2, 7));
    assert!(only.file == "rules.lex" && only.help.is_some());

    let stray = ScannerBuilder::new().pop().build(&Options::new()).unwrap_err().diagnostics();
    assert!(stray[0].message.contains("the rule before them") && stray[0].file.is_empty());
}

#[test]
fn bytes_that_are_not_utf8_keep_their_offsets() {
    let text = scanner(r#"enum T { Word = r"\w+", Quoted = r"'[^']*'" }"#).unwrap();
    let input = b"\xC3\xA9\xFF'\xE2\x82'a\xC3";
    assert_eq!(spelled(&text, text.tokens(input)), "Word@0..2 !@2..3 Quoted@3..7 Word@7..8 !@8..9");
    let bytes = ScannerBuilder::new()
        .bytes()
        .regex("high", r"[\x80-\xFF]+")
        .build(&Options::new())
        .unwrap();
    assert_eq!(spelled(&bytes, bytes.tokens(&input[..4])), "high@0..3 !@3..4");
}

#[test]
fn a_bad_offset_or_a_foreign_snapshot_is_an_error() {
    let [one, other] = [0, 1].map(|_| scanner(r#"enum T { A = "é" }"#).unwrap());
    let snapshot = one.tokens("").snapshot();
    let resume = |scanner: &Scanner, offset| {
        scanner
            .tokens("éé")
            .resume(offset, &snapshot)
            .map(Iterator::count)
            .map_err(|it| it.to_string())
    };
    assert_eq!(resume(&one.clone(), 2), Ok(1));
    assert!(resume(&other, 2).unwrap_err().contains("from another scanner"));
    assert!(resume(&one, 1).unwrap_err().contains("inside a character"));
    assert!(resume(&one, 5).unwrap_err().contains("past the end"));
}

#[test]
fn threads_share_a_scanner() {
    let scanner = std::sync::Arc::new(scanner(r#"enum T { A = "a" }"#).unwrap());
    assert_eq!(std::thread::spawn(move || scanner.tokens("aaa").count()).join().unwrap(), 3);
}

#[test]
fn states_without_a_dense_row_are_left_to_the_packed_table() {
    let letters: String = ('a'..='z').map(|it| format!("L{it} = \"{it}!\",")).collect();
    let scanner = scanner(&format!(r#"enum T {{ {letters} Run = r"-{{1,20000}}" }}"#)).unwrap();
    assert_eq!(
        spelled(&scanner, scanner.tokens(&"-".repeat(30_000))),
        "Run@0..20000 Run@20000..30000"
    );
}

#[test]
fn a_strangers_rules_read_no_file() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, r#"enum T { A = "a" }"#).unwrap();
    let include = format!("include {:?};", file.path());
    for (name, text) in [("a.lex", include.clone()), ("a.rs", format!("lex! {{ {include} }}"))] {
        let source = Source::new(name, &text);
        assert!(Scanner::new(&source, &Options::new()).is_ok());
        let found =
            Scanner::new(&source.without_includes(), &Options::new()).unwrap_err().diagnostics();
        assert_eq!(
            Vec::from_iter(found.iter().map(|it| &it.message)),
            ["these rules may not include a file"]
        );
    }
}

#[test]
fn a_strangers_rules_share_one_small_budget() {
    let build = |rules: &str| {
        let source =
            Source::new("a.lex", &format!("#[lex(max_states = 99999999)] enum T {{ {rules} }}"));
        Scanner::new(&source.without_includes(), &Options::new().max_states(5000))
    };
    let costly =
        |index| format!("R{index} = r\"<{index}>[ab]*a[ab]{{9}}\" & r\"<{index}>a{{10}}\",");
    assert!(build(&costly(0)).is_ok());
    for (rules, limit) in [
        (r#"A = r"[ab]*a[ab]{20}""#.into(), "5000 DFA states"),
        (r#"A = r"(a{999}){999}""#.into(), "200000 NFA states"),
        ((0..2000).map(costly).collect::<String>(), "5000000 "),
        (format!("A = r\"{}\"", r"\w".repeat(6000)), "5000000 "),
        (format!("A = r\"(?i){}\"", r"\p{Any}".repeat(300)), "5000000 "),
        (
            format!(
                "A = r\"{}\"",
                String::from_iter(('一'..).take(4000).map(|it| format!("[^{it}]")))
            ),
            "5000000 ",
        ),
    ] {
        let fault = build(&rules).unwrap_err().diagnostics().remove(0);
        assert!(
            fault.message.contains(limit) && !format!("{fault:?}").contains("raise"),
            "{fault:?}"
        );
    }
}
