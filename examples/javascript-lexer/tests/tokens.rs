//! Tests the tokens, their values and the errors on small programs. `compare.mjs` tests large ones.

use std::borrow::Cow;

use javascript_lexer::{Fault, Token, TokenMode, lexemes};

/// Returns the kind of each token, or the fault of each error, joined by blanks.
fn kinds(source: &str) -> String {
    let name = |item: Result<Token<'_>, Fault>| match item {
        Ok(token) => token.kind().name().to_owned(),
        Err(fault) => format!("!{fault:?}"),
    };
    Token::lexer(source).map(name).collect::<Vec<_>>().join(" ")
}

/// Returns the one item that covers all of `source`.
fn only(source: &str) -> Result<Token<'_>, Fault> {
    let (item, span) = Token::lexer(source).spanned().next().unwrap();
    assert_eq!(span, 0..source.len(), "{source}");
    item
}

#[test]
fn a_slash_divides_after_a_value() {
    let values = [
        "a",
        "1",
        "'s'",
        "`t`",
        "/r/",
        "this",
        "f(x)",
        "a[0]",
        "a++",
        "x = {}",
        "a.if",
        "a?.return",
        "a.while(x)",
        "`${a}`",
        "#p",
    ];
    for value in values {
        assert!(kinds(&format!("{value} /b/ g")).ends_with("Slash Name Slash Name"), "{value}");
    }
    assert_eq!(kinds("a /= 2"), "Name SlashAssign Number");
}

#[test]
fn elsewhere_it_starts_a_regex() {
    let others = [
        "",
        "a;",
        "a =",
        "a ? b :",
        "return",
        "typeof",
        "++",
        "if (a)",
        "while (f(a))",
        "{}",
        "for await (a of b)",
        "function f() {}",
        "class A {}",
        "if (a) {} else",
        "a =>",
        "a => {}\n",
        "a /* c */ +",
    ];
    for other in others {
        assert!(kinds(&format!("{other} /b/g")).ends_with("Regex"), "{other}");
    }
    assert_eq!(only(r"/=[/\]]\//gu"), Ok(Token::Regex { body: r"=[/\]]\/", flags: "gu" }));
}

/// These are the cases that the crate's documentation lists. `|` marks where a parser sets the
/// mode.
#[test]
fn a_parser_settles_the_rest_by_setting_the_mode() {
    use TokenMode::{Operand, Operator, Statement};
    let cases = [
        ("x = function () {}| /b/ g", Operator),
        ("x = class A {}| /b/ g", Operator),
        ("yield| /b/ g", Operator),
        ("await| /b/ g", Operator),
        ("a: {}| /b/g", Statement),
        ("for (a of| /b/g)", Operand),
        ("let a|\n/b/g", Statement),
        ("import 'a'|\n/b/g", Statement),
    ];
    for (marked, mode) in cases {
        let (source, place) = (marked.replace('|', ""), marked.find('|').unwrap());
        let mut lexer = Token::lexer(&source);
        while lexer.span().end < place {
            lexer.next();
        }
        let guess = lexer.clone().next();
        lexer.set_mode(mode);
        let right =
            if mode == Operator { Token::Slash } else { Token::Regex { body: "b", flags: "g" } };
        assert_eq!(lexer.next(), Some(Ok(right.clone())), "{marked}");
        assert_ne!(guess, Some(Ok(right)), "{marked}");
    }
}

#[test]
fn templates_nest() {
    assert_eq!(
        kinds("`a$${ {b: `${c}`} }$`"),
        "Backquote TemplateText DollarBrace LeftBrace Name Colon Backquote DollarBrace Name RightBrace \
         Backquote RightBrace RightBrace TemplateText Backquote"
    );
    assert_eq!(kinds("`${)}`"), "Backquote DollarBrace RightParen RightBrace Backquote");
    let text = |source| Token::lexer(source).nth(1).unwrap().unwrap();
    assert_eq!(text("`a\r\n\\`\\${\\0`"), Token::TemplateText(Some("a\n`${\0".into())));
    assert_eq!(text(r"`\unicode`"), Token::TemplateText(None));
    assert_eq!(text(r"`\01`"), Token::TemplateText(None));
}

#[test]
fn strings_are_cooked() {
    assert!(matches!(only("'plain \u{2028}'"), Ok(Token::String(Cow::Borrowed("plain \u{2028}")))));
    let cases = [
        (r#""\b\t\n\v\f\r\"\q\é""#, "\u{8}\t\n\u{B}\u{C}\r\"qé"),
        (r"'\x41\u0042\u{43}\u{00001F600}'", "ABC😀"),
        (r"'\uD83D\uDE00\uD83D'", "😀\u{FFFD}"),
        (r"'\0\08\101\477\8'", "\0\08A'78"),
        ("'a\\\r\nb\\\u{2029}c'", "abc"),
    ];
    for (source, value) in cases {
        assert_eq!(only(source), Ok(Token::String(value.into())));
    }
    for source in [r"'\x4'", r"'\u12'", r"'\u{}'", r"'\u{110000}'", r"'\u{1'"] {
        assert_eq!(only(source), Err(Fault::InvalidEscape), "{source}");
    }
}

#[test]
fn numbers_have_their_values() {
    let cases = [
        ("0", 0.0),
        ("1_000.5e-1_0", 1000.5e-10),
        ("5.", 5.0),
        (".5", 0.5),
        ("0xF_f", 255.0),
        ("0O17", 15.0),
        ("0b1_1", 3.0),
        ("017", 15.0),
        ("018.5", 18.5),
        ("1e999", f64::INFINITY),
        // The first lies halfway between two `f64`s, and the second is more by its last digit.
        ("0x20000000000001000000000000000000000", 2f64.powi(137)),
        ("0x20000000000001000000000000000000001", 2f64.powi(137) + 2f64.powi(85)),
    ];
    for (source, value) in cases {
        assert_eq!(only(source), Ok(Token::Number(value)), "{source}");
    }
    assert_eq!(only("0x1_Fn"), Ok(Token::BigInt("0x1_F")));
    assert_eq!(
        kinds("1..a 017.a a?.5:0"),
        "Number Dot Name Number Dot Name Name Question Number Colon Number"
    );
    for source in ["3in", "1_", "1__0", "0_1", "0x", "0b12", "1.5n", "01n", "1e", "1.a"] {
        assert_eq!(only(source), Err(Fault::InvalidNumber), "{source}");
    }
}

#[test]
fn names_may_have_escapes() {
    assert!(matches!(only("größe$\u{200D}"), Ok(Token::Name(Cow::Borrowed(_)))));
    assert_eq!(only(r"\u0061\u{31}b"), Ok(Token::Name("a1b".into())));
    assert_eq!(only(r"i\u0066"), Ok(Token::Name("if".into())));
    assert_eq!(only(r"#\u0061"), Ok(Token::PrivateName("a".into())));
    for source in [r"\u0031", r"a\u0020", r"a\u005Cu0061", r"\uD835\uDC00", r"\u{110000}"] {
        assert_eq!(only(source), Err(Fault::InvalidEscape), "{source}");
    }
}

#[test]
fn a_hashbang_stands_only_at_the_start() {
    assert_eq!(only("#!/bin/node"), Ok(Token::Hashbang("/bin/node")));
    assert_eq!(kinds(" #!a"), "!UnexpectedCharacter Not Name");
}

#[test]
fn a_line_end_before_a_token_is_flagged_even_in_a_comment() {
    let source = "a /* */ b /*\n*/ c // d\u{2028}e `\n` f";
    let flagged = lexemes(source).filter(|it| it.follows_line_end).map(|it| &source[it.span]);
    assert_eq!(Vec::from_iter(flagged), ["c", "e"]);
}

#[test]
fn what_is_unclosed_is_one_error_at_its_start() {
    let cases = [
        ("a = 'b c\nd", Fault::UnclosedString, "'b c"),
        ("a = \"b\\", Fault::UnclosedString, "\"b\\"),
        ("a = /b[/\nd", Fault::UnclosedRegex, "/b[/"),
        ("a /* b\n*", Fault::UnclosedComment, "/* b\n*"),
        ("a = `b${c}d", Fault::UnclosedBracket, "`"),
        ("a = `b${c", Fault::UnclosedBracket, "${"),
        ("if (a) { b()", Fault::UnclosedBracket, "{"),
    ];
    for (source, fault, text) in cases {
        let errors = lexemes(source).filter_map(|it| Some((it.token.err()?, &source[it.span])));
        assert_eq!(Vec::from_iter(errors), [(fault, text)], "{source}");
    }
}

#[test]
fn columns_are_in_utf16() {
    let mut lexer = Token::lexer("\n'😀' a");
    lexer.nth(1);
    assert_eq!(lexer.line_col(), (2, 6));
}
