//! Tests the warnings for rules that are valid, but likely a mistake.

use lexgen_tests::scanner;
use lexgen_tests::user_crate::check;

/// Returns the lint name of each warning that `rules` draw, in order.
fn warnings(rules: &str) -> Vec<String> {
    let name = |warning: &String| match warning.split_once("`#[lex(allow(") {
        Some((_, rest)) => rest.split(')').next().unwrap().to_owned(),
        None => panic!("a warning does not say how to allow it:\n{warning}"),
    };
    scanner(rules).unwrap().warnings().iter().map(name).collect()
}

/// Mistakes that each draw one warning. The fields are the name of the lint, the definitions before
/// the enum, the rules before the mistake, and the rule with the mistake.
const MISTAKES: &[(&str, &str, &str, &str)] = &[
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
    ("stray_mode_change", "", "mode M {}", r#"A = "(" => push(M)"#),
    ("stray_mode_change", "", "mode M {}", r#"A = "(" => goto(Main)"#),
    ("stray_mode_change", "", "mode M {}", r#"_ = ")" => pop"#),
    ("stray_mode_change", "", r#"mode M {} A = ")" -> pop,"#, "pop"),
    ("stray_mode_change", "", r#"mode M {} A = ")" -> pop,"#, "push(M)"),
    ("idle_take", "", "", r#"A = "a" => |lexer| { lexer.take(3); }"#),
    ("class_slip", "", "", r#"A = r"[A-z]""#),
    ("class_slip", "", "", r#"A = r"[^0-F]""#),
    ("class_slip", "", "", r#"A = r"[*+-/]""#),
    ("class_slip", "", "", r#"A = r"[a-z.-_]""#),
    ("class_slip", "", "", r#"A = r"[\+-0-9]""#),
    ("class_slip", "", "", r#"A = r"[:alpha:]+""#),
    ("class_slip", "", "", r#"A = r"[^:space:]""#),
    ("class_slip", "", "", r#"A = r"[\u116C0-\u116C9]""#),
    ("class_slip", r#"let w = r"[a[A-z]]";"#, "", r#"A = r"{w}{w}""#),
    ("bare_dot", "", "", r#"A = r"[0-9]+(.[0-9]+)?""#),
    ("bare_dot", "", "", r#"A = r"\d+.?\d*""#),
    ("bare_dot", "", "", r#"A = r"0x[0-9a-f]+.[0-9a-f]+""#),
    ("bare_dot", r#"let d = r"[0-9]"; let n = r"{d}+";"#, "", r#"A = r"{n}.{n}""#),
    ("never_parses", "", "", r#"A(u32) = r"0x[0-9a-f]+""#),
    ("never_parses", "", "", r#"A(u8) = r"-[0-9]+""#),
    ("never_parses", "", "", r#"A(u8) = r"2[6-9][0-9]|256""#),
    ("never_parses", "", "", r#"A(i8) = "128" | "-129""#),
    ("never_parses", "", "", r#"A(usize) = r"[0-9]+\.[0-9]+""#),
    ("never_parses", "", "", r#"A(f64) = r"[0-9]+f""#),
    ("never_parses", "", "", r#"A(bool) = "True" | "False""#),
    ("never_parses", "", "", r#"A(char) = r"'.'""#),
    ("never_parses", "", "", r#"A { n: u8, x: Option<f32> } = r"(?<n>[0-9])(?<x>,[0-9])?""#),
    ("stacked_repeat", "", "", r#"A = r"[0-9]{1,3}+""#),
    ("stacked_repeat", "", "", r#"A = r"a[^b]*+b""#),
    ("stacked_repeat", "", "", r#"A = r"-?+a""#),
    ("idle_lookahead", "", "", r#"A = r"\s+(?!\S)|\s+""#),
    ("idle_lookahead", "", "", r#"A = r"a+(?=b)" | r"[a-z]+""#),
    ("lazy_name", r#"let note = r"\{.*?\}";"#, "", r#"A = r"[a-z]+{note}:""#),
    ("lazy_name", r#"let note = r"\{.*?\}";"#, "", r#"A = r"{note}(a|ab)""#),
];

#[test]
fn each_mistake_gets_one_warning_unless_it_is_allowed() {
    for (lint, definitions, earlier, rule) in MISTAKES.iter().copied() {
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
fn deny_makes_a_warning_an_error_and_the_nearest_level_holds() {
    let refusal = |on_enum: &str, on_rule: &str| {
        let rules = format!(r#"#[lex({on_enum})] enum T {{ #[lex({on_rule})] A = r"[A-z]" }}"#);
        scanner(&rules).err().map(|error| error.to_string())
    };
    for (on_enum, on_rule, is_refused) in [
        ("deny(class_slip)", "", true),
        ("deny(warnings)", "", true),
        ("", "deny(warnings)", true),
        ("allow(warnings)", "deny(class_slip)", true),
        ("deny(hidden)", "", false),
        ("deny(warnings), allow(class_slip)", "", false),
        ("deny(class_slip)", "allow(warnings)", false),
    ] {
        let refusal = refusal(on_enum, on_rule);
        assert_eq!(refusal.is_some(), is_refused, "{on_enum}; {on_rule}");
        assert!(refusal.is_none_or(|it| it.starts_with("error: this range also holds")));
    }
    for (lint, definitions, earlier, rule) in MISTAKES {
        let rules = format!("{definitions} enum T {{ {earlier} #[lex(deny({lint}))] {rule} }}");
        assert!(scanner(&rules).unwrap_err().to_string().contains("`deny` makes this"), "{rule}");
    }
}

#[test]
fn a_mode_that_is_never_entered_may_be_a_typo() {
    let due = |entered: &str, other: &str| {
        warnings(&format!(
            r#"enum T {{ A = "a" -> push({entered}), mode {entered} | {other} {{}} }}"#
        ))
    };
    for (entered, typo) in
        [("Str", "Sttr"), ("Comment", "Commnet"), ("Str", "main"), ("Regex", "Regez")]
    {
        assert_eq!(due(entered, typo), ["mode_typo"], "{typo}");
    }
    // These names do not look like typos of the entered mode. They draw no warning, since a parser
    // may enter a mode that no rule does.
    for (entered, other) in
        [("Str", "Str2"), ("DqString", "SqString"), ("Xb", "Xc"), ("Text", "Test")]
    {
        assert_eq!(due(entered, other), [""; 0], "{other}");
    }
    let by_callback =
        r#"enum T { A = "a" -> push(Str) => |lx| lx.set_mode(TMode::Strs), mode Str | Strs {} }"#;
    assert_eq!(warnings(by_callback), [""; 0]);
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
        r##"A = r"[ -~]a[!-/:-@\[-`{-~]", B = r"[-+*/][+\-/][#-\[]", C = r"[\x41-\x7a]\x{116C0}[[:alpha:]][*-/-]""##,
        r#"A = r"[0-9]\.[0-9]", B = r"[0-9].*[0-9];", C = r"\w.\w!", D = r"'.'[0-9]", E = r"(a{2})+b{2}{3}""#,
        r#"A(u8) = r"[0-9]{3}", B(i8) = "-128", C(f32) = r"\.[0-9]", D(char) = "é", E(bool) = nocase("true"), F(u8) = r"x(?<0>[0-9])", G(u32) = "0x1" => hex"#,
        r#"A = r"\s+(?!\S)|\s", B = r"a(?=b)|ac""#,
        r#"pop = "pop", A = "a" => push(stack), B = "b" => pop"#,
    ];
    for rules in rule_sets {
        assert_eq!(warnings(&format!("enum T {{ {rules} }}")), [""; 0], "{rules}");
    }
    let lazy =
        r#"let note = r"<.*?>"; let any = r".*?"; enum T { A = r"a{note}+", B = r"\[{any}\]" }"#;
    assert_eq!(warnings(lazy), [""; 0]);
    // The project's own rule files must draw no warning either. Examples that use `lex!` are not
    // listed, because they are built with warnings denied.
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
fn so_do_those_on_modes_classes_and_payloads() {
    let rules = r##"let note = r"\{.*?\}";
enum Token {
    Open = "(" => push(Inner),
    mode Inner | Main { Quote = "'" -> push(Inner), Close = ")" -> pop, pop }
    mode Innner { _ = " " }
    Name = r"[A-z][:digit:][*+-/][\u116C0-\u116C9]",
    Real = r"[0-9]+.[0-9]{1,3}+",
    Hex(u32) = r"#[0-9a-f]+",
    Blank = r"\s+(?!\S)|\s+",
    Label = r"@{note}:",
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
    assert!(verdict.builds, "{}", verdict.messages);
    insta::assert_snapshot!(verdict.messages);
}
