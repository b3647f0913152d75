//! Files that flex refuses too, and those past a limit.

use lexgen_core::__private::Style;

use crate::{import, judge};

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
];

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
        check(file.as_bytes(), &format!("{place}\n"), words);
        check(file.replace('\n', "\r\n").as_bytes(), &format!("{place}\n"), words);
    }
    check(b"%%\n\xE9\xE9(a ;\n", "2:3\n", "this `(` is not closed");
}

#[test]
#[ignore = "needs flex"]
fn flex_refuses_them_too() {
    let folder = tempfile::tempdir().unwrap();
    for (file, ..) in FAULTS {
        // It reports an undeclared condition, and yet writes a scanner.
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
