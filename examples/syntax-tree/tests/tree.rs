//! Tests that the tree has the right shape and holds all of the text.

use syntax_tree::parse;

#[test]
fn lists_become_nodes() {
    let expected = r###"File@0..9
  List@0..8
    Open@0..1 "("
    Atom@1..2 "f"
    Trivia@2..3 " "
    List@3..7
      Open@3..4 "("
      Error@4..6 "##"
      Close@6..7 ")"
    Close@7..8 ")"
  Error@8..9 ")"
"###;
    assert_eq!(format!("{:#?}", parse("(f (##)))").0), expected);
}

#[test]
fn all_faults_come_in_one_run() {
    let expected = [
        (0..1, "expected `(` or an atom, found `)`"),
        (5..7, "this is no token"),
        (10..10, "expected `(`, `)` or an atom, found the end of the input"),
    ];
    assert_eq!(parse(") (a ## (b").1, expected.map(|(span, message)| (span, message.into())));
    assert_eq!(parse("(a) ; b").1, []);
}

#[test]
fn nothing_is_lost() {
    let deep = "(".repeat(100_000) + &")".repeat(99_990);
    for text in ["", "\u{FEFF}", "\u{FEFF}(a ; é\r\n \"b\\\"\" \"open", &deep] {
        assert_eq!(parse(text).0.to_string(), text);
    }
}
