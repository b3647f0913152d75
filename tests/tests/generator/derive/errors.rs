//! Tests that the derive explains each error and warning, and points at the attribute at fault.

use lexgen_tests::user_crate::check;

use super::refusal;

#[test]
fn errors_point_at_the_rule_and_cause_no_others() {
    let verdict = check(include_str!("../../../data/programs/faulty_derive.rs"));
    // Drop the lines that give a position inside lexgen-logos, or edits to that library would
    // change the snapshot.
    let lines = verdict.messages.lines().filter(|line| !line.contains("--> lexgen-logos/"));
    let messages = lines.collect::<Vec<_>>().join("\n");
    insta::assert_snapshot!(messages);
}

#[test]
fn a_warning_points_at_the_rule() {
    let verdict = check(include_str!("../../../data/programs/derive_warning.rs"));
    assert!(verdict.builds);
    insta::assert_snapshot!(verdict.messages);
}

#[test]
fn each_fault_gets_its_cure() {
    let on_a_variant = [
        (r#"#[token("")]"#, "with `+` in place of `*`"),
        (r#"#[regex("a*")]"#, "can match the empty string"),
        (r#"#[regex("a(b")]"#, r#"unclosed group\nnote: at "(b""#),
        (r#"#[regex("a(?=b)")]"#, "look at `remainder` in a callback"),
        (r#"#[regex("^a")]"#, "remove the anchor"),
        (r#"#[regex(r"a\b")]"#, r"write `(?-u:\b)`"),
        (r#"#[regex(r"(?-u)\xFF")]"#, "#[logos(utf8 = false)]"),
        (r#"#[regex("(?&digit)")]"#, "#[logos(subpattern digit = "),
        (r#"#[regex("(a{1000}){1000}{1000}")]"#, "check the rest in a callback\""),
        (r#"#[token("a")] #[regex("[ab]")]"#, r#"two rules for `A` both match "a""#),
        (r#"#[token('a')]"#, "in double quotes"),
        (r#"#[token(concat!("a"))]"#, "cannot see into constants or macros"),
        (r#"#[token = "a"]"#, r#"as in `#[token("if")]`"#),
        (r#"#[token("a", priorty = 3)]"#, "did you mean `priority`?"),
        (r#"#[token("a", priority = -1)]"#, "a whole number"),
        (r#"#[token("a", priority = 1, priority = 2)]"#, "set twice"),
        (r#"#[token("a", ignore(cases))]"#, "did you mean `case`?"),
        (r#"#[token("a", ignore())]"#, "`case` or `ascii_case`"),
        (r#"#[token("a", f, g)]"#, "has a callback already"),
        (r#"#[token("a", |lexer|)]"#, "write a closure"),
        (r#"#[token("a", allow_greedy = 1)]"#, "`true` or `false`"),
        ("#[error]", "remove it"),
    ];
    let on_the_enum = [
        ("#[logos]", "needs parentheses"),
        ("#[logos(extra = u8)]", "did you mean `extras`?"),
        ("#[logos(extras = u8, extras = u8)]", "set twice"),
        ("#[logos(error = u8, error(u8, f))]", "set twice"),
        (r#"#[logos(skip = " ")]"#, r#"write `skip "regex"`"#),
        ("#[logos(source = Rope)]", "`source = str` or `source = [u8]`"),
        (r#"#[logos(utf8 = true, skip b"\xFF")]"#, "not UTF-8"),
        (r#"#[logos(crate = "logos")]"#, "expected a path"),
        ("#[logos(type T = u8)]", "has no type parameter `T`"),
        ("#[logos(lifetime = 'a)]", "or `lifetime = none`"),
        (r#"#[logos(subpattern a = "(?&a)")]"#, "never itself"),
        (r#"#[logos(subpattern a = "x", subpattern a = "y")]"#, "defined twice"),
        (r#"#[logos(subpattern digit = "0", skip "(?&digits)")]"#, "did you mean `digit`?"),
    ];
    let doubling = (1..40).map(|n| format!(r#"subpattern p{n} = "(?&p{0})(?&p{0})","#, n - 1));
    let doubling =
        format!(r#"#[logos(subpattern p0 = "a", {})] enum T {{}}"#, doubling.collect::<String>());
    let whole = [
        ("struct T;", "only for an enum"),
        ("enum T<X> { A(X) }", "#[logos(type X = ...)]"),
        ("enum T<'a, 'b> { A(&'a &'b u8) }", "`#[logos(lifetime = 'b)]`"),
        (r#"enum T { #[token("a")] A(u8, u8) }"#, "as in `A((u8, u8))`"),
        (r#"enum T { #[token("a")] A { x: u8 } }"#, "one without a name"),
        (
            r#"enum T { #[regex("(?i)is|sb|kb|ab", priority = 4)] A, #[regex("[a-zA-Z]+")] B, #[regex("ſ.")] C }"#,
            r#"rule `A` and rule `C` both match "ſb""#,
        ),
        (&doubling, "repeat a subpattern with a count"),
    ];
    let on_a_variant = on_a_variant.map(|(rule, cure)| (format!("enum T {{ {rule} A }}"), cure));
    let on_the_enum = on_the_enum.map(|(setting, cure)| (format!("{setting} enum T {{}}"), cure));
    let whole = whole.map(|(item, cure)| (item.to_owned(), cure));
    for (item, cure) in on_a_variant.into_iter().chain(on_the_enum).chain(whole) {
        let message = refusal(&item).unwrap_or_default();
        assert!(message.contains(cure), "{item}\n{message}");
    }
}

#[test]
fn a_tie_that_only_keywords_hide_is_none() {
    let rules = r#"
        #[token("if")] #[token("in")] #[token("do")] #[token("of")] Keyword,
        #[regex("[a-z]+")] Name,"#;
    let with = |text: &str| format!(r#"enum T {{ {rules} #[regex("{text}|0", priority = 2)] A }}"#);
    assert_eq!(refusal(&with("if")), None);
    assert!(refusal(&with("is")).unwrap().contains(r#"both match "is""#));
}
