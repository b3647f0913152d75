//! Needs no Python. `compare.py` makes the full comparison.

use python_lexer::Token;

fn kinds(text: &str) -> String {
    Token::lexer(text)
        .map(|token| token.map_or("!", |token| token.kind().name()))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn blocks_open_and_close() {
    let text = "if a:\n    if b:\n\tc\n\n  # note\n    d\ne";
    let expected = "Name Name Op Newline Indent Name Name Op Newline Indent Name Newline Nl Comment Nl \
                    Dedent Name Newline Dedent Name Newline";
    assert_eq!(kinds(text), expected);
    assert_eq!(kinds("if a:\r\n  b\r\n"), "Name Name Op Newline Indent Name Newline Dedent");
    assert_eq!(
        kinds("if a:\n    b\n  c\n"),
        "Name Name Op Newline Indent Name Newline Dedent ! Name Newline"
    );
}

#[test]
fn brackets_and_backslashes_join_lines() {
    assert_eq!(
        kinds("(1,\n  [2]) \\\n  + 3\n"),
        "Op Number Op Nl Op Number Op Op Op Number Newline"
    );
    assert_eq!(kinds("f(\n"), "Name Op Nl !");
}

#[test]
fn strings_end_at_their_first_closer() {
    assert_eq!(
        kinds(r#"Rb'''a''\'''' + """b""" '' 1_0.e-3j"#),
        "String Op String String Number Newline"
    );
}

#[test]
fn all_three_line_ends_are_alike() {
    for end in ["\n", "\r\n", "\r"] {
        let kinds = |text: &str| kinds(&text.replace('\n', end));
        assert_eq!(
            kinds("if a: # note\n \n  (b\n) \\\n+ c\nd\n"),
            "Name Name Op Comment Newline Nl Indent Op Name Nl Op Op Name Newline Dedent Name Newline"
        );
        assert_eq!(kinds("'a\\\nb' '''c\nd'''"), "String String Newline");
        assert_eq!(kinds("x'a\nb'"), "Name ! Name Newline Name ! Newline");
        assert_eq!(kinds("x\"a\nb\""), "Name ! Name Newline Name ! Newline");
    }
    assert_eq!(kinds("a\r\r\nb\n\rc"), "Name Newline Nl Name Newline Nl Name Newline");
}

#[test]
fn backslashes_join_lines_in_the_margin() {
    for end in ["\n", "\r\n", "\r"] {
        let kinds = |text: &str| kinds(&text.replace('\n', end));
        assert_eq!(kinds("x = 1\n\\\ny = 2\n"), "Name Op Number Newline Name Op Number Newline");
        assert_eq!(kinds("x\n\\\n  "), "Name Newline");
        assert_eq!(
            kinds("if a:\n  \\\nb\n\\\nc\n"),
            "Name Name Op Newline Indent Name Newline Dedent Name Newline"
        );
        for (margin, tokens) in [
            ("\\\n  ", ""),
            ("  \\\n", ""),
            ("  \\\n      ", ""),
            ("\\\n  \\\n    ", ""),
            (" \x0C\\\n  ", ""),
            ("    \\\n\n  ", "Nl "),
            ("    \\\n # note\n  ", "Comment Nl "),
        ] {
            assert_eq!(
                kinds(&format!("if a:\n  b\n{margin}c\n")),
                format!("Name Name Op Newline Indent Name Newline {tokens}Name Newline Dedent"),
                "{margin:?}"
            );
        }
    }
}
