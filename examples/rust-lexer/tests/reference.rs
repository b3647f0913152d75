//! Tests forms that the Rust Reference allows and that real code seldom has.

use rust_lexer::Token::{self, *};
use rust_lexer::TokenErrorKind;

fn tokens(text: &str) -> Vec<(Token, &str)> {
    Token::lexer(text).spanned().map(|(token, span)| (token.unwrap(), &text[span])).collect()
}

#[test]
fn comments_nest_to_any_depth() {
    for depth in [1, 257, 100_000] {
        let comment = "/*".repeat(depth) + &" */".repeat(depth);
        assert_eq!(tokens(&format!("a{comment}b{comment}")), [(Ident, "a"), (Ident, "b")]);
        let error = Token::lexer(&format!("/*{comment}")).next().unwrap().unwrap_err();
        assert_eq!((error.kind(), error.span()), (TokenErrorKind::UnexpectedEnd, 0..2));
    }
}

#[test]
fn a_shebang_is_skipped() {
    for mark in ["", "\u{FEFF}"] {
        for rest in [
            "",
            "/",
            "/bin/run",
            " /usr/bin/env run",
            "\trun\r",
            "run\r[",
            "//bin/run",
            "/*",
            "/* [ */ run",
            "/* /* */ [",
            "/*! */ [",
            "/** */ [",
            "\u{A0}[",
            "\u{FEFF}[",
            "#![",
        ] {
            assert_eq!(tokens(&format!("{mark}#!{rest}")), [], "{rest:?}");
            assert_eq!(tokens(&format!("{mark}#!{rest}\nx")), [(Ident, "x")], "{rest:?}");
        }
        for doc in ["///", "/// a", "///**/", "//!", "//! a"] {
            assert_eq!(tokens(&format!("{mark}#!{doc}\n[")), [(Punct, "[")], "{doc:?}");
        }
    }
}

#[test]
fn an_inner_attribute_is_no_shebang() {
    for mark in ["", "\u{FEFF}"] {
        for gap in [
            "",
            " ",
            "\r\n\n",
            "\u{200E}",
            "//\n",
            "// a\n",
            "//// a\n",
            "/**/",
            "/***/",
            "/*** a */",
            " /* /*! a */\n*/ // b\n",
        ] {
            let expected = [(Punct, "#"), (Punct, "!"), (Punct, "[")];
            assert_eq!(tokens(&format!("{mark}#!{gap}[")), expected, "{gap:?}");
        }
    }
}

#[test]
fn a_shebang_stands_only_at_the_start() {
    for before in [" ", "\n", "/**/", "#!run\n"] {
        assert_eq!(tokens(&format!("{before}#!x")), [(Punct, "#"), (Punct, "!"), (Ident, "x")]);
    }
}

#[test]
fn a_byte_order_mark_stands_only_at_the_start() {
    let items: Vec<_> = Token::lexer("r\"\"\u{FEFF}abc").map(Result::ok).collect();
    assert_eq!(items, [Some(RawStr), None, Some(Ident)]);
}

#[test]
fn every_literal_takes_a_suffix() {
    for (kind, literals) in [
        (Int, &["0invalid", "5f32", "0b__1_f32", "0o7u8", "0x_e3g"][..]),
        (Float, &["2.0f80", "2e5e6", "2.0E+_5e", "1_e3", "1_000e3", "1_e3_em"]),
        (Char, &["'a'b", r"b'\xFF'e", r"'\u{1_F600}'_a"]),
        (Str, &["\"a\\\r\n\"r", r#"b"\""e"#, r#"c"é"é"#]),
        (RawStr, &[r#"r"\"r"#, r##"br#"""#e"##, r#"cr""é"#]),
    ] {
        for &literal in literals {
            assert_eq!(tokens(literal), [(kind, literal)]);
        }
    }
    assert_eq!(tokens("2e5e+6"), [(Float, "2e5e"), (Punct, "+"), (Int, "6")]);
    assert_eq!(tokens(r#"r""r"""#), [(RawStr, r#"r""r"#), (Str, r#""""#)]);
}

#[test]
fn raw_names_are_no_prefixes() {
    assert_eq!(
        tokens("r#let#a 'r#fn"),
        [(Ident, "r#let"), (Punct, "#"), (Ident, "a"), (Lifetime, "'r#fn")]
    );
}

#[test]
fn names_take_letters_of_unicode_17() {
    for name in ["\u{323B0}", "a\u{323B0}", "a\u{1ACF}"] {
        assert_eq!(tokens(&format!("1.{name}")), [(Int, "1"), (Punct, "."), (Ident, name)]);
    }
}
