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
    assert_eq!(format!("{:#?}", parse("(f (##)))").unwrap()), expected);
}

#[test]
fn nothing_is_lost() {
    let deep = "(".repeat(100_000) + &")".repeat(99_990);
    for text in ["", "\u{FEFF}", "\u{FEFF}(a ; é\r\n \"b\\\"\" \"open", &deep] {
        assert_eq!(parse(text).unwrap().to_string(), text);
    }
}
