//! Tests the rows of the logos table in `docs/moving-over.md`, by comparing a logos lexer with its
//! lexgen translation. A test's comment quotes the first cell of a row that the test covers.

#![allow(dead_code, reason = "payloads are read only through `Debug`")]

use lexgen_macro::lex;
use logos::{Filter, Logos};

use super::spell;

/// Asserts that the logos lexer `Theirs` and the lexgen lexer `Token` both yield `$tokens` for
/// `$text`.
macro_rules! assert_both {
    ($text:expr, $tokens:expr) => {
        assert_eq!(spell(Theirs::lexer($text).spanned()), $tokens, "logos");
        assert_eq!(spell(Token::lexer($text).spanned()), $tokens, "lexgen");
    };
}

/// Tests this row of `docs/moving-over.md`: `#[token("if")] If`
/// Tests this row of `docs/moving-over.md`: `#[regex("[a-z]+")] Name`
/// Tests this row of `docs/moving-over.md`: `#[logos(skip r"\s+")]`
/// Tests this row of `docs/moving-over.md`: `#[regex("[0-9]+", \|lex\| lex.slice().parse().ok())] Int(u8)`
#[test]
fn tokens_regexes_skips_and_payloads() {
    #[derive(Logos, Debug)]
    #[logos(skip r"\s+")]
    enum Theirs {
        #[regex("[a-z]+")]
        Name,
        #[token("if")]
        If,
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Int(u8),
    }
    lex! {
        #[derive(Debug)]
        enum Token { _ = r"\s+", If = "if", Name = r"[a-z]+", Int(u8) = r"[0-9]+" }
    }
    assert_both!("if iffy 7 300", "If@0..2 Name@3..7 Int(7)@8..9 !@10..13");
}

/// Tests this row of `docs/moving-over.md`: `#[token("select", ignore(case))]`
#[test]
fn any_case() {
    #[derive(Logos, Debug)]
    enum Theirs {
        #[token("select", ignore(case))]
        Select,
    }
    lex! { #[derive(Debug)] enum Token { Select = nocase("select") } }
    lex! { enum Ascii { Select = nocase_ascii("select") } }
    assert_both!("SeLeCtſelect", "Select@0..6 Select@6..13");
    assert_eq!(["SeLeCt", "ſelect"].map(Ascii::matches), [Some(AsciiKind::Select), None]);
}

/// Tests this row of `docs/moving-over.md`: `#[logos(subpattern d = "[0-9]")]`, `(?&d)`
/// Tests this row of `docs/moving-over.md`: `priority = 3`
#[test]
fn subpatterns_and_priorities() {
    #[derive(Logos, Debug)]
    #[logos(subpattern d = "[0-9]")]
    enum Theirs {
        #[regex("[0-9a-f]+")]
        Hex,
        #[regex("(?&d)+", priority = 3)]
        Decimal,
        #[regex("[a-f][a-f]")]
        Pair,
        #[token(",")]
        Comma,
    }
    lex! {
        let d = r"[0-9]";
        #[derive(Debug)]
        enum Token { Pair = r"[a-f][a-f]", Decimal = r"{d}+", Hex = r"[0-9a-f]+", Comma = "," }
    }
    assert_both!("12,1f,ff", "Decimal@0..2 Comma@2..3 Hex@3..5 Comma@5..6 Pair@6..8");
}

/// Tests this row of `docs/moving-over.md`: `#[regex("<.*?>")]`
#[test]
fn lazy_repeats_and_error_spans() {
    #[derive(Logos, Debug)]
    enum Theirs {
        #[regex("<.*?>")]
        Tag,
    }
    lex! { #[derive(Debug)] enum Token { Tag = r"<.*>" } }
    assert_both!("<a><b>", "Tag@0..6");
    assert_eq!(spell(Theirs::lexer("<a").spanned()), "!@0..2");
    assert_eq!(spell(Token::lexer("<a").spanned()), "!@0..1 !@1..2");
}

/// Tests this row of `docs/moving-over.md`: `extras = S`, `lex.extras`
/// Tests this row of `docs/moving-over.md`: `error = E`
#[test]
fn state_and_errors() {
    type S = usize;

    #[derive(Debug, Default, Clone, PartialEq)]
    struct E;

    impl From<TokenError> for E {
        fn from(_: TokenError) -> Self {
            Self
        }
    }

    #[derive(Logos, Debug)]
    #[logos(extras = S, error = E)]
    enum Theirs {
        #[token("a", |lex| { lex.extras += 1; lex.extras })]
        A(usize),
    }
    lex! {
        #[derive(Debug)]
        #[lex(state = S, error = E)]
        enum Token { A(usize) = "a" => |lx| { lx.state += 1; lx.state } }
    }
    assert_both!("a?a", "A(1)@0..1 !@1..2 A(2)@2..3");
    assert_eq!(Token::lexer("?").next().unwrap().unwrap_err(), E);
}

/// Tests this row of `docs/moving-over.md`: `Filter::Skip`
/// Tests this row of `docs/moving-over.md`: a callback that returns `bool`
/// Tests this row of `docs/moving-over.md`: `lex.bump(n)`
#[test]
fn callbacks() {
    fn is_first(span: std::ops::Range<usize>) -> bool {
        span.start == 0
    }

    #[derive(Logos, Debug)]
    enum Theirs {
        #[regex("a+", |lex| if lex.slice() == "a" { Filter::Skip } else { Filter::Emit(()) })]
        A,
        #[token("b", |lex| is_first(lex.span()))]
        B,
        #[token("c", |lex| { let n = 2; lex.bump(n) })]
        C,
    }
    lex! {
        #[derive(Debug)]
        enum Token {
            A = r"a+" => |lx| if lx.slice() == "a" { lx.skip_token() },
            B = "b" => |lx| is_first(lx.span()).then_some(()),
            C = "c" => |lx| { let n = 2; lx.bump(n) },
        }
    }
    assert_both!("babaac??", "B@0..1 !@2..3 A@3..5 C@5..8");
}

/// Tests this row of `docs/moving-over.md`: `morph`
#[test]
fn a_second_lexer_is_a_mode() {
    #[derive(Logos, Debug)]
    enum Outer {
        #[token("a")]
        Open,
    }
    #[derive(Logos, Debug)]
    enum Inner {
        #[token("a")]
        Text,
    }
    lex! {
        #[derive(Debug)]
        enum Token { Open = "a" -> goto(Inner), mode Inner { Text = "a" } }
    }
    let (mut theirs, mut ours) = (Outer::lexer("aa"), Token::lexer("aa"));
    assert!(matches!((theirs.next(), ours.next()), (Some(Ok(Outer::Open)), Some(Ok(Token::Open)))));
    assert_eq!(spell(theirs.morph::<Inner>().spanned()), "Text@1..2");
    assert_eq!(spell(ours.spanned()), "Text@1..2");

    let mut ours = Token::lexer("a");
    ours.set_mode(TokenMode::Inner);
    assert_eq!(spell(ours.spanned()), "Text@0..1");
}

/// Tests this row of `docs/moving-over.md`: `utf8 = false`
#[test]
fn any_bytes() {
    #[derive(Logos, Debug)]
    #[logos(utf8 = false)]
    enum Theirs {
        #[token(b"\xFF")]
        Top,
    }
    lex! { #[derive(Debug)] #[lex(bytes)] enum Token { Top = b"\xFF" } }
    assert_both!(b"\xFF\xFE", "Top@0..1 !@1..2");
}
