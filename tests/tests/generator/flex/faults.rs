//! Tests the importer's errors, on files that flex refuses too and on files that exceed a limit.

use lexgen_flex::Style;

use super::{import, judge};

const FAULTS: &[(&str, &str, &str)] = &[
    ("a b\n", "1:5", "the file ends before any `%%`"),
    ("%option caseles\n%%", "1:9", "did you mean `caseless`?"),
    ("%frobnicate\n%%", "1:1", "unknown directive"),
    ("%{\nint x;\n%%", "1:1", "this `%{` is not closed"),
    ("/* a\n%%", "1:1", "this comment is not closed"),
    ("A a\nA b\n%%", "2:1", "`A` is defined twice"),
    ("A\n%%", "1:1", "`A` has no pattern"),
    ("digit [0-9]\n%%\n{digt}+ ;\n", "3:1", "did you mean `digit`?"),
    ("A [a\n%%\n{A} ;\n", "1:3", "this `[` is not closed"),
    ("A a b\n%%\n{A} ;\n", "1:4", "a blank ends the pattern"),
    ("%x STR\n%%\n<STRG>a ;\n", "3:2", "did you mean `STR`?"),
    ("%x A\n%%\n<A>{\na ;\n", "3:4", "this scope is not closed"),
    ("%%\né(a ;\n", "2:2", "this `(` is not closed"),
    ("%%\na) ;\n", "2:2", "this `)` closes nothing"),
    ("%%\n\"a ;\n", "2:1", "this quote is not closed"),
    ("%%\n[z-a] ;\n", "2:2", "this range runs backwards"),
    ("%%\n[[:vowel:]] ;\n", "2:2", "unknown class `vowel`"),
    ("%%\na{3,2} ;\n", "2:2", "flex has no such count"),
    ("%%\na/b/c ;\n", "2:4", "one trailing context at most"),
    ("%%\n(a/b) ;\n", "2:3", "cannot stand in parentheses"),
    ("%%\n*a ;\n", "2:1", "unexpected `*`"),
    ("%%\n(?q:a) ;\n", "2:3", "expected `i`, `s`, `x` or `:`"),
    ("%%\na { f();\n", "2:3", "this `{` is not closed"),
    ("%top{\nf(a);\n%%", "1:5", "expected code in braces"),
    ("%%\na\n{\n  *p = 1;\n  ++n;\n}\n", "3:1", "is not the action of the rule above"),
];

fn places(file: &[u8]) -> Vec<String> {
    let message = import(file, Style::Named).unwrap_err().to_string();
    message.lines().filter_map(|line| Some(line.split_once("--> scanner.l:")?.1.into())).collect()
}

fn check(file: &[u8], place: &str, words: &str) {
    let message = import(file, Style::Named).unwrap_err().to_string();
    assert!(
        message.contains(&format!("scanner.l:{place}")) && message.contains(words),
        "{message}"
    );
}

#[test]
fn a_fault_has_its_line_and_column() {
    for (file, place, words) in FAULTS {
        assert_eq!(places(file.as_bytes()), [*place], "{file}");
        check(file.as_bytes(), &format!("{place}\n"), words);
        check(file.replace('\n', "\r\n").as_bytes(), &format!("{place}\n"), words);
    }
    check(b"%%\n\xE9\xE9(a ;\n", "2:3\n", "this `(` is not closed");
}

#[test]
fn all_faults_of_a_section_come_at_once() {
    let declarations = b"A\nB\n%option caseles\nC c\nC d\n%x 1\n%%\n{A} ;\n";
    assert_eq!(places(declarations), ["1:1", "2:1", "3:9", "5:1", "6:4"]);
    assert_eq!(places(b"%%\n\xE9(a ;\nb ;\n\xE9\xE9[b ;\n"), ["2:2", "4:3"]);
    assert_eq!(
        places(b"%x A\n%%\n<B,A,C>{\n  a) ;\n  b ;\n  *c ;\n}\n"),
        ["3:2", "3:6", "4:4", "6:3"]
    );
}

#[test]
fn a_fault_causes_no_others() {
    // The action of a faulty rule, with its closing brace, is not reported as further faults.
    assert_eq!(places(b"%%\na(b {\n  *p = 1;\n\n  ++n;\n}\nb ;\nc) ;\n"), ["2:2", "8:2"]);
    // A fault in the `<A>{` that opens a group of rules does not make its `}` a second fault.
    assert_eq!(places(b"%x A\n%%\n<A;>{\na ;\n}\n"), ["3:3"]);
    // A faulty definition is reported once, and not again at each use.
    assert_eq!(places(b"A [a\n%%\n{A} ;\n{A}b ;\n"), ["1:3"]);
}

#[test]
fn a_brace_under_a_rule_is_remarked_on() {
    let remarks = import(b"%%\na\n{\n  return 1;\n}\n", Style::Named).unwrap().remarks;
    let about_brace = remarks.iter().filter(|it| it.message.contains("opens a scope"));
    assert_eq!(about_brace.map(|it| it.line).collect::<Vec<_>>(), [3]);
}

#[test]
#[ignore = "needs flex"]
fn flex_refuses_them_too() {
    let folder = tempfile::tempdir().unwrap();
    for (file, ..) in FAULTS {
        // flex reports an undeclared start condition but still writes a scanner, so that message
        // counts as a refusal.
        let outcome = judge::generate(file.as_bytes(), &[], folder.path()).unwrap();
        assert!(outcome.is_none_or(|it| it.1.contains("undeclared start condition")), "{file}");
    }
}

#[test]
fn what_would_never_end_stops_at_a_limit() {
    let doubling = |glue: &str| {
        let line = |level: usize| format!("D{} {{D{level}}}{{D{level}}}{glue}\n", level + 1);
        format!("D0 a{glue}\n{}%%\n{{D60}} ;\n", (0..60).map(line).collect::<String>())
    };
    check(b"A {B}a\nB {A}\n%%\n{A} ;\n", "", "is defined by itself");
    check(doubling("").as_bytes(), "", "past the limit");
    check(doubling("$").as_bytes(), "", "past the limit");
    check(format!("%%\n{}a ;", "(".repeat(100_000)).as_bytes(), "2:", "past the limit");
    check(format!("%%\na{} ;", "+".repeat(100_000)).as_bytes(), "2:", "past the limit");
    check(b"%%\nb ;\n((a{999}){999}){999} ;", "3:1", "past the limit");
}
