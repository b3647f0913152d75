//! Tests the error messages for faulty rules.

use lexgen_core::automata::Options;
use lexgen_core::{Scanner, Source};
use lexgen_tests::user_crate::check;
use lexgen_tests::{interpret, scanner};

fn refusal(rules: &str) -> String {
    scanner(rules).expect_err("the rules should be refused").to_string()
}

#[test]
fn the_macro_points_at_the_rule_and_causes_no_other_errors() {
    let rules = check(include_str!("../../../data/programs/faulty_rules.rs"));
    insta::assert_snapshot!("faulty_rules", rules.messages);
    let callbacks = check(include_str!("../../../data/programs/faulty_callbacks.rs"));
    insta::assert_snapshot!("faulty_callbacks", callbacks.messages);
}

#[test]
fn all_errors_come_in_one_run() {
    insta::assert_snapshot!(refusal(include_str!("../../../data/faulty.lex")));
}

#[test]
fn mistakes_get_their_cure() {
    let cases = [
        (r#"enum T { A = "a" -> pop() }"#, "write `pop`, or `pop(A | B)`"),
        (r#"enum T { A = "a" -> pop(Main, Main) }"#, "write `pop`, or `pop(A | B)`"),
        (r#"enum T { A = "a" -> pop(Main | Mian) }"#, "did you mean `Main`?"),
        (r#"enum T { A = "a" -> stay -> pop }"#, "`stay` cannot go with a mode change"),
        (r#"enum T { mode * -> goto(Other) { _ = "a" } }"#, "`mode Other { ... }`"),
        (r#"enum T { mode * | Main { A = "a" } }"#, "`*` already stands for every mode"),
        (r#"enum T { mode * Main { A = "a" } }"#, "expected `->` or `{`"),
        (r#"enum T { mode * -> pop { _ = "" } }"#, "changes no mode"),
        (r#"enum T { A = "\d+" }"#, "write a regex as a raw string"),
        ("enum T { A = \u{201C}a\u{201D} }", "a curly quote (U+201C)"),
        ("enum T { A = \"a\u{201D} }", "a curly quote (U+201D)"),
        ("enum T { A =\u{A0}\"a\u{A0}\" }", "rules.lex:1:13"),
        ("%{\n#include <x.h>\n%}\n%%\n[a-z]+ return ID;\n", "lexgen import"),
        ("D [0-9]\n%%\n{D}+ { return 1; }\n", "this is a flex file"),
        ("/*\n%% as in flex\n*/\nenum T { A = r\"(\" }", "unclosed group"),
        ("/// It represents one.\nenum T { A = 5, B(u8) = \"1\" }", "needs a `repr`"),
        (r#"let x = "a" => f; enum T { A = x }"#, "only a rule has a callback"),
        (r#"enum T { A { x: u8, r#x: u8 } = r"(?<x>1)" }"#, "there is a field `r#x` already"),
        (r#"enum T { A() = "a" }"#, "remove the empty brackets"),
        (r#"enum T { #[token("a")] A }"#, "this is how logos writes a rule"),
        (r#"enum T { A = 'ab' }"#, "double quotes"),
        (r#"enum T { A = "a"i }"#, "nocase"),
        (r#"enum T { A = b"\xFF" }"#, "#[lex(bytes)]"),
        (r#"enum T { A(&str) = "a" }"#, "enum T<'src>"),
        (r#"enum T<X> { A = "a" }"#, "write `<'src>`"),
        (r#"enum T { A = "a", B = "b" "#, "this `{` is not closed"),
        (r#"enum T { A = 'a'..='z' }"#, "r\"[a-z]\""),
        (r#"enum T { lexer = "a" }"#, "would hide the function"),
        (r#"enum T { A = "a"+ }"#, "repetition is written inside a regex"),
        (r#"enum T { #[cfg(test)] A = "a" }"#, "cannot be conditional"),
        (r#"#[lex(stream)] enum T<'s> { A(Vec<&'s str>) = "a" => f }"#, "a stream cannot lend"),
        (r#"#[lex(bytes)] enum T { A = r"a(?u)\b" }"#, "(?-u:\\b)"),
        (r#"enum T { A = eof, B = eof }"#, "`A` takes the end of the input first"),
        (r#"enum T { A = "a" / "b", B = "ab" }"#, "a longer match follows"),
        (r#"enum T { A = "a" / r"(?s).", B = r"a\z", C = "a" }"#, "hidden by `A`, `B`"),
        (r#"enum T { A = r"\b" }"#, "can match the empty string"),
        (r#"let x = r"a$" - "b"; enum T { A = r"{x}+" }"#, "cannot stand inside a regex"),
        ("let a = \"a\"\nenum T { A = a }", "end the definition with `;`"),
        (r#"enum T { A = r"(?=a)" }"#, "can match the empty string"),
        (r#"enum T { A = r"(?!a)a" }"#, "matches nothing"),
        (r#"enum T { A(u8) = r"(?=(?<0>1))[0-9]" }"#, "move it out of the lookahead"),
        (r#"enum T { A(u8) = r"(?<0>1(?=1x)1|1)1?" }"#, "depend on the text around the token"),
        (r#"enum T { A = first(r"(ab)++") }"#, "only one character or class can be repeated"),
        (r#"enum T { A = first(r"(?>ab)c") }"#, "atomic groups are not supported"),
        (r#"enum T { A = first(r"a+") / "a" }"#, "matches nothing"),
        (r#"enum T { A = first(r"a$" - "b") }"#, "move the operator out"),
        (
            r#"let x = first("a"); enum T { A = r"{x}b" }"#,
            "put `first(...)` around the whole regex",
        ),
        (r#"enum T { !(Bad) = "a" }"#, "`#[lex(error = MyError)]`"),
        (r#"#[lex(error = E)] enum T { !() = "a" }"#, "`!(error) = pattern`"),
        (r#"#[lex(error = E)] enum T { !(E::A, E::B) = "a" }"#, "with one expression"),
        (r#"enum T { !{ x: u8 } = "a" }"#, "an error rule has no payload"),
        (r#"enum T { A = "a" ! = "b" }"#, "add the missing comma"),
        (r#"enum T { A = "a", ! = "a" }"#, "this `!` rule can never win"),
        (r#"#[lex(columns = utf8)] enum T { A = "a" }"#, "`chars`, `utf16` or `bytes`"),
        (r#"enum T { A = first(r"a\Z") }"#, "the end of the input is `\\z`"),
        (r#"enum T { A = first(r"ab{,3}") }"#, "as in `{0,3}`"),
        (r#"enum T { A = first(r"(?a)\w") }"#, "`(?-u:\\w)`"),
        (r#"enum T { A = first(r"(?P<q>a)(?P=q)") }"#, "backreferences are not supported"),
        (r#"enum T { A = first(r"a(?#note)") }"#, "under `(?x)`"),
        (r#"enum T { A = first(r"[^[]") }"#, "even inside a class"),
        (r#"enum T { A = first("a", "b") }"#, "alternatives are joined by `|`"),
        (r#"#[lex(error = E)] enum T { !E::A = "a" }"#, "`!(error) = pattern`"),
        (r#"enum T { A = "a" -> push(Main) goto(Main) }"#, "follows a `->` of its own"),
        (r#"enum T { A = "a" -> push(Main | Main) }"#, "a rule enters one mode"),
        (r#"enum T { mode Main { A = "a" } -> pop }"#, "stands before its braces"),
        (r#"enum T { mode Main => pop { A = "a" } }"#, "`mode A -> pop { ... }`"),
        (r#"enum T { A = r"(?<=a)b" }"#, "in place of lookbehind"),
        (r#"enum T { #[lex(allow(hiden))] A = "a" }"#, "did you mean `hidden`?"),
        (r#"enum T { #[lex(nocase)] A = "a" }"#, "put `#[lex(...)]` on the enum"),
        (r#"enum T { A => "a" }"#, "found `=>`"),
        (
            r#"let digits = r"[0-9]+"; enum T { A = "0x" digits }"#,
            "patterns are joined inside a regex",
        ),
        (
            r#"let D = r"[0-9]"; enum T { A = "0x" D => f, B = "b" }"#,
            "patterns are joined inside a regex",
        ),
        (r#"enum T { A = "a" Declared }"#, "add the missing comma"),
        (r#"enum T { A = "a" => |lx| lx., B = "b" }"#, "a callback is a closure"),
        (r#"enum T { A(Option<u8>) = "a" }"#, "no group fills the field"),
        ("// nothing", "there is no enum here"),
    ];
    for (rules, cure) in cases {
        assert!(refusal(rules).contains(cure), "{rules}\n{}", refusal(rules));
    }
}

#[test]
fn rules_that_one_rule_hides_are_one_error_with_one_move() {
    // `Name` comes first and so wins over every keyword. A keyword with a `k` would draw only a
    // warning, since it can still match with the Kelvin sign. The error lists it too, because
    // moving `Name` cures both.
    let keywords: String =
        (0..64).map(|n| format!("K{n} = nocase(\"{}{n}\"),\n", ['a', 'k'][n % 2])).collect();
    let name = r#"Name = r"[a-zA-Z0-9]+","#;
    let message = refusal(&format!("enum T {{\n{name}\n{keywords}}}"));
    assert_eq!(message.matches("error").count(), 1, "{message}");
    assert!((0..64).all(|n| message.contains(&format!("`K{n}`"))), "{message}");
    assert!(
        message.contains("rules.lex:2:1") && message.contains("move `Name` below `K63`"),
        "{message}"
    );
    assert!(scanner(&format!("enum T {{ {keywords}{name} }}")).unwrap().warnings().is_empty());

    // `C` and `D` never win, and moving `A` down is no cure: `B` would still win over them, or `A`
    // itself would never win. So the message must suggest moving `C` and `D` up.
    for rules in
        [r#"A = r"[a-z]+", B = r"[a-z0-9]+", C = "c", D = "d""#, r#"A = r"[cd]", C = "c", D = "d""#]
    {
        assert!(refusal(&format!("enum T {{ {rules} }}")).contains("move these rules above `A`"));
    }
}

#[test]
fn names_are_trees_and_braces_are_not_always_names() {
    let cases = [
        (r#"let ab = "a" | "b"; enum T { A = r"x{ab}+" }"#, "xabx", "A@0..3 !@3..4"),
        (r#"let a = r"a"; enum T { A = r"(?i){a}b" }"#, "aBAb", "A@0..2 !@2..3 !@3..4"),
        (r#"let no = r"[^a]"; enum T { A = nocase(no) }"#, "Ab", "!@0..1 A@1..2"),
        (
            r#"let w = r"[a-z]+" - "if"; enum T { A = nocase(r"<{w}>") }"#,
            "<IF><Id>",
            "!@0..1 !@1..2 !@2..3 !@3..4 A@4..8",
        ),
        (r#"let L = "x"; let A = "y"; enum T { A = r"\p{L}\x{A}[{z}]\{L}" }"#, "é\n{{L}", "A@0..7"),
        ("let a = \"x\"; enum T { A = r\"(?x) [y] # {b} [\n {a}\" }", "yx", "A@0..2"),
        (
            r#"enum T { A = r"a+?b*" / r"[bc]", B = r"[a-c]" }"#,
            "ababc",
            "B@0..1 B@1..2 A@2..4 B@4..5",
        ),
        (r#"enum T { A = "a" / ("\n" | eof), B = "a" | eof }"#, "aa", "B@0..1 A@1..2 B@2..2"),
        (r#"enum T { A = "a", mode Main | M { B = "a" } }"#, "a", "A@0..1"),
    ];
    for (rules, text, tokens) in cases {
        assert_eq!(interpret(&scanner(rules).unwrap(), text.as_bytes()), tokens, "{rules}");
    }
}

#[test]
fn limits_name_the_rule_at_fault() {
    let doubling: String =
        (0..60).map(|n| format!("let a{} = r\"{{a{n}}}{{a{n}}}\";", n + 1)).collect();
    let choices: String =
        (0..60).map(|n| format!("let a{} = a{n} | (a{n} & a{n});", n + 1)).collect();
    let chain: String = (0..5000).map(|n| format!("let a{n} = a{};", n + 1)).collect();
    let nested = |open: &str, inner: &str, close: &str| {
        format!("{}{inner}{}", open.repeat(100_000), close.repeat(100_000))
    };
    let cases = [
        (
            r#"enum T { Name = r"[c-z]+", Big = r"[ab]*a[ab]{40}", Dot = "." }"#.to_owned(),
            "rule `Big` is past the limit",
        ),
        (r#"enum T { Big = r"[ab]*a[ab]{40}$" }"#.into(), "rule `Big` is past the limit"),
        (
            r#"#[lex(max_states = 20000)] enum T { C = "c", Big = r"(?:(?!a[ab]{40}c)[ab])+", D = "d" }"#.into(),
            "rule `Big` is past the limit",
        ),
        (r#"enum T { Big = r"((a{999}){999}){999}" }"#.into(), "rule `Big` is past the limit"),
        (
            format!("let a0 = \"a\"; {doubling} enum T {{ Big = a60 }}"),
            "rule `Big` is past the limit",
        ),
        (
            format!("let a0 = \"a\"; {choices} enum T {{ Big = a60 }}"),
            "rule `Big` is past the limit",
        ),
        (format!("{chain} let a5000 = \"a\"; enum T {{ Big = a0 }}"), "nesting limit"),
        (
            format!("enum T {{ Big = {} }}", nested("(", "\"a\"", ")")),
            "rule `Big` is past the nesting limit",
        ),
        (
            format!("enum T {{ Big = r\"{}\" }}", nested("(", "a", ")")),
            "in rule `Big`: this regex is past the nesting limit",
        ),
        (format!("enum T {{ Big = \"a\" => |_| {} }}", nested("(", "1", ")")), "nesting limit"),
        (format!("enum T {{ Big = \"a\" => |_| {} }}", nested("!", "1", "")), "nesting limit"),
        (format!("enum T {{ Big({}) }}", nested("A<B, ", "u8", ">")), "nesting limit"),
    ];
    for (rules, message) in cases {
        let refusal = refusal(&rules);
        assert!(
            refusal.contains(message) && refusal.len() < 20_000,
            "{}",
            &refusal[..refusal.len().min(2000)]
        );
    }
}

#[test]
fn rules_just_within_the_nesting_limits_fit_the_stack() {
    let nested = |open: &str, inner: &str, close: &str, depth| {
        format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
    };
    let chain: String = (0..590).map(|n| format!("let a{n} = r\"{{a{}}}\";", n + 1)).collect();
    for rules in [
        format!("{chain} let a590 = r\"{}\"; enum T {{ A = a0 }}", nested("(", "a", ")", 240)),
        format!(
            "enum T {{ A = {} }}",
            nested("(", &format!("r\"{}\"", nested("(a", "b", ")+?c", 80)), ")", 128)
        ),
        format!("enum T {{ A = \"a\" => |_| {} }}", nested("{", "1", "}", 125)),
        format!("enum T {{ A = \"a\" => |_| {} }}", nested("!", "1", "", 630)),
        format!("enum T {{ A = \"a\" => |_| {} }}", nested("return ", "1", "", 630)),
        format!("enum T {{ A({}) }}", nested("B<", "u8", ">", 310)),
    ] {
        assert!(lexgen_tests::generate(&rules).contains("enum T"));
    }
}

#[test]
fn a_chain_of_names_of_any_length_fits_the_stack() {
    let links: String = (0..60_000).map(|it| format!("let a{} = a{it};", it + 1)).collect();
    let rules = format!("let a0 = \"[a-z]+\"; {links} enum T {{ A = a60000 }}");
    assert_eq!(scanner(&rules).unwrap().warnings().len(), 1);
}

#[test]
fn too_many_modes_are_one_error() {
    let block = |n: usize| format!("mode M{n} {{ A = \"a\" -> push(M{}) }}", (n + 1) % 4100);
    let message =
        refusal(&format!("enum T {{ {} }}", (0..4100).map(block).collect::<Vec<_>>().join("\n")));
    assert!(message.starts_with("error: `M4095` is past the limit of 4096 modes"), "{message}");
    assert_eq!(message.matches("error").count(), 1, "{message}");
}

#[test]
fn max_states_moves_the_limit() {
    assert!(scanner(r#"enum T { A = r"[01]{0,14}1[01]{0,14}" }"#).is_ok());
    let rules = r#"#[lex(max_states = 100)] enum T { A = r"[ab]*a[ab]{8}" }"#;
    assert!(refusal(rules).contains("the limit of 100 DFA states"));
    assert!(
        Scanner::new(&Source::new("rules.lex", rules), &Options::new().max_states(1000)).is_ok()
    );
}

#[test]
fn a_build_script_shows_the_rendered_error() {
    let error = lexgen_core::build("data/faulty.lex").unwrap_err();
    assert!(format!("{error:?}").contains("error: unknown name `digt`\n"));
}
