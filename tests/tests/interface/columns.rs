//! Tests the option `columns`, which chooses what `line_col` counts.

use lexgen_tests::{Trickle, scanner};

/// Checks the positions that the lexer, forward and backward, the reader and the interpreter give
/// for each character of a text. `$width` measures the part of a line before a token.
macro_rules! check {
    ([$($option:tt)*], $as_input:expr, $width:expr) => {{
        lexgen_macro::lex! {
            #[lex($($option)*, stream, seek)]
            enum Token { Any = r"(?su:.)" }
        }
        let text = format!("a😀é\n語😀😀b{}c\n", "😀".repeat(200));
        let position = |(offset, _)| {
            let line = text[..offset].rsplit('\n').next().unwrap();
            (1 + text[..offset].matches('\n').count(), 1 + $width(line))
        };
        let expected: Vec<_> = text.char_indices().map(position).collect();

        let mut lexer = Token::lexer($as_input(&text));
        assert_eq!(Vec::from_iter(std::iter::from_fn(|| lexer.next().map(|_| lexer.line_col()))), expected);
        for (offset, character) in text.char_indices().rev().filter(|it| it.1 != '😀') {
            lexer.seek(offset);
            assert_eq!(lexer.line_col(), position((offset, character)));
        }
        let mut reader = Token::reader(Trickle(text.as_bytes(), 3));
        assert_eq!(Vec::from_iter(std::iter::from_fn(|| reader.next().map(|_| reader.line_col()))), expected);
        let rules = format!(r#"#[lex({})] enum T {{ Any = r"(?su:.)" }}"#, stringify!($($option)*));
        let interpreter = scanner(&rules).unwrap();
        let mut lexemes = interpreter.scan(text.as_bytes());
        assert_eq!(Vec::from_iter(std::iter::from_fn(|| lexemes.next().map(|_| lexemes.line_col()))), expected);
    }};
}

#[test]
fn each_unit_is_counted_as_the_standard_library_counts_it() {
    let (utf16, chars) = (|it: &str| it.encode_utf16().count(), |it: &str| it.chars().count());
    check!([columns = utf16], String::as_str, utf16);
    check!([columns = chars], String::as_str, chars);
    check!([columns = bytes], String::as_str, str::len);
    check!([bytes, columns = utf16], String::as_bytes, utf16);
    check!([bytes], String::as_bytes, str::len);
}
