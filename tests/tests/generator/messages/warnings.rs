//! What is said about rules that are valid, but likely a slip.

use lexgen_tests::scanner;
use lexgen_tests::user_crate::check;

/// The names of the warnings, in order.
fn warnings(rules: &str) -> Vec<String> {
    let name = |warning: &String| {
        Some(warning.split_once("`#[lex(allow(")?.1.split_once(')')?.0.to_owned())
    };
    scanner(rules).unwrap().warnings().iter().filter_map(name).collect()
}

/// The warning that is due, and definitions, earlier rules and the rule at fault.
const SLIPS: [(&str, &str, &str, &str); 29] = [
    ("literal_regex", "", "", r#"A = "[a-z]+""#),
    ("literal_regex", "", "", r#"_ = "[ \t]+""#),
    ("literal_regex", "", "", r##"A = "#[^\n]""##),
    ("literal_regex", "", "", r#"A = nocase("0x[0-9a-f]")"#),
    ("literal_regex", "", "", r#"A = "//.*""#),
    ("literal_regex", "", "", r#"A = "\\d+""#),
    ("literal_regex", "", "", r#"A = "\\p{L}""#),
    ("literal_regex", "", "", r#"A = "true|false""#),
    ("literal_regex", "", "", r#"A = "(?i)select""#),
    ("literal_regex", "", "", r#"A = "a" / "[0-9]""#),
    ("literal_regex", r#"let d = r"[0-9]";"#, "", r#"A = "{d}+""#),
    ("literal_regex", r#"let d = "[0-9]"; let n = r"{d}{d}";"#, "", r#"A = r"-{n}" | nocase(n)"#),
    ("hidden", "", r#"Name = r"[a-zA-Z]+","#, r#"A = nocase("using")"#),
    ("hidden", "", r#"Name = r"[a-zA-Z]+","#, r#"A = r"(?i)key""#),
    ("hidden", r#"let k = r"(?i:k)";"#, r#"Name = r"[a-zA-Z]+","#, r#"A = r"{k}ey""#),
    ("hidden", "", r#"Name = r"[a-zA-Z]+","#, r#"A = nocase("ask") / " ""#),
    ("hidden", "", r#"Name = r"\p{Ll}+","#, r#"A = nocase("да")"#),
    ("idle_lazy", "", "", r#"A = r"<.*?" / ">""#),
    ("idle_lazy", "", "", r##"A = r"#.*?\n?""##),
    ("idle_lazy", "", "", r#"A = r"[0-9]+?""#),
    ("idle_lazy", "", "", r#"A = r"(?U)a+""#),
    ("idle_lazy", "", "", r#"A = r"<.*?[^>]*>""#),
    ("idle_lazy", "", "", r#"A = "b" | r"<.*?>|a.??""#),
    ("idle_lazy", "", "", r#"A = r"a[0-9]{4}?""#),
    ("idle_lazy", r#"let any = r".*?";"#, r#"B = r"<{any}>","#, r#"A = r"@{any}""#),
    ("unused_group", "", "", r#"A = r"(?<key>\w+)=""#),
    ("unused_group", r#"let k = r"(?P<key>a)";"#, "", r#"A = r"{k}={k}""#),
    ("boundary_name", r#"let start = "a";"#, "", r#"A = r"\b{start}[0-9]""#),
    ("boundary_name", r#"let end = "a";"#, "", r#"A = r"[0-9]\b{end}""#),
];

#[test]
fn each_slip_gets_one_warning_unless_it_is_allowed() {
    for (lint, definitions, earlier, rule) in SLIPS {
        let rules = |on_enum: &str, on_rule: &str| {
            format!(
                "{definitions} #[lex(allow({on_enum}))] enum T {{ {earlier} #[lex(allow({on_rule}))] {rule} }}"
            )
        };
        let other = if lint == "hidden" { "idle_lazy" } else { "hidden" };
        assert_eq!(warnings(&rules(other, other)), [lint], "{rule}");
        assert_eq!(warnings(&rules(lint, "")), [""; 0], "{rule}");
        assert_eq!(warnings(&rules("", &format!("{other}, {lint}"))), [""; 0], "{rule}");
    }
}

#[test]
fn allow_covers_only_its_own_rule() {
    let rules = r#"let d = "[0-9]"; enum T { #[lex(allow(literal_regex))] A = d, B = r"-{d}", C = r"\+{d}" }"#;
    assert_eq!(warnings(rules), ["literal_regex"]);
}

#[test]
fn sound_rules_get_none() {
    let rule_sets = [
        r#"A = "[", B = "[]", C = "\\d", D = "a-z", E = ".*", F = "->*", G = "[*]", H = "[]?", I = "..*", J = "||", K = "{x}", L = "(?i)", M = "[^", N = "a|b""#,
        r#"A = nocase("using"), Name = r"[a-zA-Z]+""#,
        r#"Name = r"[a-z]+", A = nocase("using")"#,
        r#"Name = r"[a-zA-Z]+", A = nocase("größe"), B = "→""#,
        r#"A = r"(?s)/\*.*?\*/", B = r"<.*?(?=>)", C = r"@.*?$", D = r"%.*?(\n|\z)", E = r"(?U)!a{2}.*!""#,
        r#"A = r"\b{start}a\b{end}", B = r"(b)(?:c)""#,
    ];
    for rules in rule_sets {
        assert_eq!(warnings(&format!("enum T {{ {rules} }}")), [""; 0], "{rules}");
    }
    // The examples that use `lex!` are built with warnings denied.
    for path in [
        "grammars/c.lex",
        "grammars/json.lex",
        "grammars/rust.lex",
        "grammars/sql.lex",
        "examples/json-tool/src/rules.lex",
        "examples/build-with-binary/src/rules.lex",
        "fuzz/extras.lex",
        "fuzz/features.lex",
    ] {
        assert_eq!(
            warnings(&std::fs::read_to_string(format!("../{path}")).unwrap()),
            [""; 0],
            "{path}"
        );
    }
}

#[test]
fn messages_name_the_cure() {
    let rules = r##"let end = ";";
enum Token {
    Digits = "[0-9]+",
    Name = r"[a-zA-Z]+",
    Using = nocase("using"),
    Tag = r"@.*?" / ";",
    Remark = r"#.*?\n?",
    Label = r"(?<name>[a-z]+):",
    Code = r"[0-9]+\b{end}",
}"##;
    insta::assert_snapshot!(scanner(rules).unwrap().warnings().join("\n\n"));
}

#[test]
fn warnings_past_the_twentieth_are_counted() {
    let rules: String = (0..25).map(|index| format!("A = \"{index}[a-z]\",")).collect();
    let scanner = scanner(&format!("enum T {{ {rules} }}")).unwrap();
    assert_eq!(scanner.warnings()[20..], ["warning: 5 more warnings are not shown"]);
}

#[test]
fn the_macro_warns_at_the_rule_and_builds_on() {
    assert!(check(include_str!("../../../data/programs/denied_lints.rs")).builds);
    let verdict = check(include_str!("../../../data/programs/denied_warnings.rs"));
    insta::assert_snapshot!(verdict.messages);
}
