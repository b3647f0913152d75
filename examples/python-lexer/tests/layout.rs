//! Tests the lexer on small cases that need no Python installation. `compare.py` makes the full
//! comparison with Python.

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

#[test]
fn unclosed_triple_quotes_are_an_error() {
    assert_eq!(kinds("'''a' b'"), "! Name String Newline");
    assert_eq!(kinds("r\"\"\"\""), "! ! Newline");
    assert_eq!(kinds("'''''' ''''''''"), "String String String Newline");
}

#[test]
fn a_keyword_may_touch_a_number() {
    assert_eq!(
        kinds("1if 0x1for 1.else 1..real"),
        "Number Name Number Name Number Name Number Op Name Newline"
    );
}

#[test]
fn a_byte_order_mark_and_form_feeds_do_not_indent() {
    assert_eq!(
        kinds("\u{FEFF}\x0Cif a:\n b\n  \x0C c\n\x0Cd"),
        "Name Name Op Newline Indent Name Newline Name Newline Dedent Name Newline"
    );
}

#[test]
fn brackets_nest_as_deep_as_python_allows() {
    assert_eq!(kinds(&("(".repeat(200) + &")".repeat(200))), "Op ".repeat(400) + "Newline");
}
