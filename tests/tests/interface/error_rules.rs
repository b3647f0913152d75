//! Tests the rules that give an error: `! = pattern` and `!(expression) = pattern`.

use lexgen_tests::{interpret, scanner};

#[derive(Debug, Clone, PartialEq)]
enum Fault {
    Plain(TokenErrorKind),
    Said(&'static str),
}

impl From<TokenError> for Fault {
    fn from(error: TokenError) -> Self {
        Self::Plain(error.kind())
    }
}

impl From<&'static str> for Fault {
    fn from(message: &'static str) -> Self {
        Self::Said(message)
    }
}

lexgen_macro::lex! {
    #[derive(Debug, Clone, PartialEq)]
    #[lex(error = Fault, merge_errors, batch, stream)]
    enum Token {
        _ = " ",
        Str = r"'[a-z]*'",
        !("unclosed") = r"'[a-z]*",
        ! = r"[0-9]+",
        !(Fault::Said("raw")) = "<" -> push(Raw),
        mode Raw -> pop {
            Close = ">",
            !("stray") = "!",
            !("cut off") = eof,
        }
    }
}

const TEXT: &str = "'a' 'b 12?3'<!><";

#[test]
fn an_error_rule_covers_its_match_and_may_change_the_mode() {
    let expected = [
        (Ok(Token::Str), 0..3),
        (Err(Fault::Said("unclosed")), 4..6),
        (Err(Fault::Plain(TokenErrorKind::Unexpected)), 7..11),
        (Err(Fault::Said("unclosed")), 11..12),
        (Err(Fault::Said("raw")), 12..13),
        (Err(Fault::Said("stray")), 13..14),
        (Ok(Token::Close), 14..15),
        (Err(Fault::Said("raw")), 15..16),
        (Err(Fault::Said("cut off")), 16..16),
    ];
    assert_eq!(Vec::from_iter(Token::lexer(TEXT).spanned()), expected);

    let mut reader = Token::reader(TEXT.as_bytes());
    let streamed = std::iter::from_fn(|| match reader.next()? {
        Ok(token) => Some((Ok(token), reader.span())),
        Err(TokenReadError::Lex(fault)) => Some((Err(fault), reader.span())),
        Err(other) => panic!("{other:?}"),
    });
    assert_eq!(Vec::from_iter(streamed), expected);

    let mut spans = Vec::new();
    Token::tokenize(TEXT, &mut spans).unwrap();
    let kinds = expected.map(|(item, span)| (item.ok().map(|token| token.kind()), span));
    assert_eq!(Vec::from_iter(spans.iter().map(|it| (it.kind(), it.span()))), kinds);
    assert_eq!(Token::matches("'b"), None);
}

#[test]
fn the_interpreter_tells_the_two_forms_apart() {
    let rules = r#"#[lex(error = E)] enum T { ! = "aa", !(E::B) = "bb" }"#;
    assert_eq!(interpret(&scanner(rules).unwrap(), &b"aabb"[..]), "!@0..2 !Custom@2..4");
}

#[test]
fn a_callback_can_lengthen_an_error_or_take_its_place() {
    lexgen_macro::lex! {
        #[derive(Debug, PartialEq)]
        #[lex(state = u8)]
        enum Lenient {
            Enough,
            ! = "?" => |lx| {
                lx.bump(1);
                lx.state += 1;
                if lx.state > 1 {
                    lx.replace(Lenient::Enough);
                }
            },
        }
    }
    let items = Lenient::lexer("?a?b").map(|item| item.map_err(|error| error.span()));
    assert_eq!(Vec::from_iter(items), [Err(0..2), Ok(Lenient::Enough)]);
}
