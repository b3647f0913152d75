//! Rules whose subsets, guards or groups are many, although their scanner is small.

use lexgen_tests::compiled::Program;
use lexgen_tests::random::Sample;
use lexgen_tests::{effort, generate, interpret, scanner};

#[test]
fn rules_with_a_small_dfa_give_the_scanner_of_their_plain_form() {
    for (wasteful, plain) in [
        (r#"r"(?s)<.*<.{24}.*>""#, r#"r"(?s)<[^<]*<.{24,}>""#),
        (r#"r"\b[ab]*a[ab]{30}[ab]*\b""#, r#"r"\bb*a[ab]{30,}\b""#),
        (r#"r"[ab]*a[ab]{30}[ab]*" / "!""#, r#"r"b*a[ab]{30,}" / "!""#),
        (r#"r"[ab]*a[ab]{30}[ab]*" - r"a+""#, r#"r"b*a[ab]{30,}" - r"a+""#),
    ] {
        let code = |pattern| {
            generate(&format!(r#"enum T {{ Long = {pattern}, Name = r"[a-z]+", Less = "<" }}"#))
        };
        assert!(code(wasteful) == code(plain), "{wasteful}");
    }
}

#[test]
fn a_rule_that_such_a_rule_hides_is_still_reported() {
    let rules =
        r#"enum T { Long = r"[ab]*a[ab]{30}[ab]*", Hidden = r"[ab]*a[ab]{31}[ab]*", Short = "b" }"#;
    let faults = scanner(rules).unwrap_err().diagnostics();
    assert_eq!(faults.len(), 1);
    assert!(
        faults[0].message.contains("`Hidden`") && format!("{:?}", faults[0]).contains("`Long`"),
        "{faults:?}"
    );
}

#[test]
fn the_rule_that_is_too_large_is_blamed_and_not_one_that_only_seems_so() {
    let refusal = |rules| {
        scanner(&format!("#[lex(max_states = 5000)] enum T {{ {rules} }}")).unwrap_err().to_string()
    };
    let error = refusal(r#"Seems = r"[a-d]*[ac][a-d]{30}[a-d]*", Is = r"x[ab]*a[ab]{14}""#);
    assert!(error.contains("rule `Is` is past"), "{error}");
    // Each of the long words must wait to see whether `Open` wins, and `Early` has no part in that.
    let words: String = (0..60).map(|n| format!(r#"W{n} = "a{}","#, "b".repeat(n))).collect();
    let error = refusal(&format!(
        r#"Early = "x" / counted("y"), {words} Open = r"a[a-z]{{200}}" / counted("!")"#
    ));
    assert!(error.contains("rule `Open` is past"), "{error}");
}

#[test]
fn optional_groups_may_come_in_any_order() {
    let flags = "dgimsuvyxnabcefh";
    let fields: String = flags.chars().map(|it| format!("{it}: Option<&'s str>,")).collect();
    let groups: Vec<_> = flags.chars().map(|it| format!("(?<{it}>{it}[0-9]*)")).collect();
    let rules =
        format!(r#"pub enum T<'s> {{ Flags {{ {fields} }} = r"/(?:{})*" }}"#, groups.join("|"));
    assert_eq!(interpret(&scanner(&rules).unwrap(), &b"/hd/"[..]), "Flags@0..3 Flags@3..4");
    let main = r#"pub mod scanner; fn main() {
        for scanner::T::Flags { d, g, h, .. } in scanner::T::lexer("/h1d22h3i//g").flatten() {
            print!("{:?}", [d, g, h].map(|it| it.unwrap_or("-")).concat());
        }
    }"#;
    let program = Program::compile(
        &[("scanner.rs".into(), generate(&rules)), ("main.rs".into(), main.into())],
        &[],
    );
    assert_eq!(program.run(), r#""d22-h3""---""-g-""#);
}

/// One rule with many subsets makes lexgen minimize each of the others too.
#[test]
fn random_rules_scan_alike_when_they_are_minimized_one_by_one() {
    for seed in 0..30 * effort() {
        let mut sample = if seed % 2 == 0 { Sample::new(seed) } else { Sample::with_extras(seed) };
        let body = sample
            .text
            .find("enum ")
            .map(|at| at + sample.text[at..].find('{').unwrap() + 1)
            .unwrap();
        let mut text = sample.text.clone();
        text.insert_str(body, r#" Wasteful = r"\x01[ab]*a[ab]{30}[ab]*","#);
        let [plain, minimized] = [&sample.text, &text].map(|rules| scanner(rules).unwrap());
        for length in 0..30 {
            let input = sample.input(length);
            assert_eq!(interpret(&minimized, &input[..]), interpret(&plain, &input[..]), "{text}");
        }
    }
}
