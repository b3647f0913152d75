//! Tests what logos 0.16 refuses or cannot do, above all the syntax of older versions of logos.

use logos::{Lexer, Logos};

use crate::shared::items;

#[test]
fn ascii_case_folds_no_other_letters() {
    #[derive(Logos, Debug)]
    enum Token {
        #[token("ské", ignore(ascii_case), priority = 9)]
        Text,
        #[regex("[k-m]+é", ignore(ascii_case))]
        Regex,
    }
    assert_eq!(items(Token::lexer("SKéKmé")), "Ok(Text)@0..4 Ok(Regex)@4..8");
    for text in ["ſké", "skÉ", "\u{212A}é"] {
        assert!(matches!(Token::lexer(text).next(), Some(Err(()))), "{text}");
    }
}

#[test]
fn the_source_is_named_or_follows_from_a_byte_string() {
    #[derive(Logos, Debug)]
    #[logos(source = [u8])]
    enum Named {
        #[token("a")]
        A,
    }
    #[derive(Logos, Debug)]
    enum Inferred {
        #[regex(b"[\x80-\xFF]")]
        High,
    }
    assert_eq!(items(Named::lexer(b"a")), "Ok(A)@0..1");
    assert_eq!(items(Inferred::lexer(b"\xFF")), "Ok(High)@0..1");
}

#[test]
fn a_callback_is_a_real_closure() {
    macro_rules! tokens {
        ($callback:expr) => {
            #[derive(Logos, Debug)]
            #[logos(extras = std::collections::HashMap<u8, u8>)]
            enum Token {
                #[regex("[0-9]+", |lexer| Some(lexer.slice().parse::<u8>().ok()? + 1))]
                #[token("a", |lexer: &mut Lexer<'_, Self>| -> u8 { lexer.extras.len() as u8 })]
                #[token("b", |lexer| if lexer.span().start > 0 { return 5 } else { 6 }, priority = 3)]
                #[token("c", |_| Result::<u8, ()>::Ok(7), priority = 3)]
                #[token("z", |_| -> Result<u8, ()> { Ok(8) }, priority = 3)]
                #[token("d", |lexer| let start = lexer.span().start; start as u8)]
                #[token("e", $callback)]
                #[token("f", |_| { 1 } + (1 + 2) * 2)]
                Value(u8),
                #[expect(dead_code)]
                Node { children: usize },
            }
        };
    }
    tokens!(|lexer| lexer.span().end as u8);
    let values = Token::lexer("1abcdefz999").map(|item| match item {
        Ok(Token::Value(value)) => Some(value),
        _ => None,
    });
    assert!(values.eq([
        Some(2),
        Some(0),
        Some(5),
        Some(7),
        Some(4),
        Some(6),
        Some(7),
        Some(8),
        None
    ]));
}

#[test]
fn const_parameters() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token<const N: usize> {
        #[token("a", |_| [7; N])]
        Array([u8; N]),
    }
    assert_eq!(Token::lexer("a").next(), Some(Ok(Token::Array([7, 7]))));
}

#[test]
fn nothing_recurses() {
    #[derive(Logos, Debug)]
    #[logos(skip " ", skip("-", |_| ()))]
    enum Token {
        #[regex("(ab|c)+")]
        #[regex("#.*")]
        Long,
    }
    let text = " -".repeat(200_000) + &"abc".repeat(200_000);
    assert_eq!(items(Token::lexer(&text)), "Ok(Long)@400000..1000000");
}

#[test]
fn a_memo_misleads_neither_other_rules_nor_a_clone() {
    #[derive(Logos, Debug, Clone, PartialEq)]
    enum Fails {
        #[token("a")]
        A,
        #[regex("a+c")]
        Long,
    }
    #[derive(Logos, Debug, Clone, PartialEq)]
    enum Matches {
        #[token("a")]
        A,
        #[regex("a+b")]
        Long,
    }
    let text = "a".repeat(100) + "baac";
    let mut lexer = Fails::lexer(&text);
    assert_eq!(lexer.next(), Some(Ok(Fails::A)));
    let mut other = lexer.clone().morph::<Matches>();
    assert_eq!((other.next(), other.span()), (Some(Ok(Matches::Long)), 1..101));
    assert_eq!(items(other.morph::<Fails>()), "Ok(Long)@101..104");
    lexer.bump(98);
    assert_eq!(items(lexer), "Ok(A)@99..100 Err(())@100..101 Ok(Long)@101..104");
}

#[test]
fn an_older_byte_lexer_takes_bytes_that_are_not_utf8() {
    #[derive(Logos, Debug)]
    #[logos(source = [u8], skip r"#[^\n]*\n")]
    enum Named {
        #[regex(r#""[^"]*""#)]
        Text,
    }
    #[derive(Logos, Debug)]
    #[logos(subpattern other = "[^x]")]
    enum Inferred {
        #[regex(b"\xFF(?&other)")]
        Pair,
        #[regex(r#""[^"]*""#)]
        Text,
    }
    #[derive(Logos, Debug)]
    #[logos(utf8 = false)]
    enum Current {
        #[regex(r#""[^"]*""#)]
        Text,
    }
    assert_eq!(items(Named::lexer(b"#caf\xE9\n\"\xFF\"")), "Ok(Text)@6..9");
    assert_eq!(items(Inferred::lexer(b"\xFF\xFE\"\xE9\"")), "Ok(Pair)@0..2 Ok(Text)@2..5");
    assert!(matches!(Current::lexer(b"\"\xFF\"").next(), Some(Err(()))));
}

#[test]
fn an_older_callback_can_bump_unchecked() {
    use logos::internal::LexerInternal;

    #[derive(Logos, Debug)]
    enum Token {
        #[token("a", |lexer| { lexer.bump_unchecked(1); lexer.bump_unchecked(1) })]
        A,
    }
    assert_eq!(items(Token::lexer("aé")), "Ok(A)@0..3");
    assert_eq!(Token::lexer("a").offset(), 0);
}
