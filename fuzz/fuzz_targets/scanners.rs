//! Checks that a compiled scanner agrees with the interpreter in every engine, that is, in every
//! way to get tokens from it.

#![no_main]

use std::io::Read;
use std::sync::LazyLock;

use lexgen_core::{Scanner, Source, automata::Options};

macro_rules! checker {
    ($name:ident, $rules:literal) => {
        mod $name {
            use super::*;

            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));

            static INTERPRETER: LazyLock<Scanner> = LazyLock::new(|| {
                Scanner::new(&Source::new($rules, include_str!($rules)), &Options::new()).unwrap()
            });

            pub fn check(text: &str) {
                let name = |token: Token| token.kind().name();
                let lexer = Token::lexer(text).spanned();
                let expected: Vec<_> =
                    lexer.map(|(item, span)| (item.ok().map(name), span)).collect();

                // The interpreter runs no callback, so rules that have one are only compared among
                // the compiled engines.
                if !INTERPRETER.has_callbacks() {
                    let lexemes = INTERPRETER.scan(text.as_bytes()).map(Result::unwrap);
                    assert!(lexemes.map(|it| (it.kind.ok(), it.span)).eq(expected.clone()));
                    let kinds = INTERPRETER.kinds();
                    let tokens = INTERPRETER.tokens(text);
                    let tokens = tokens.map(|it| (it.kind.map(|it| &*kinds[it]), it.span));
                    assert!(tokens.eq(expected.clone()));
                }

                let mut spans = Vec::new();
                Token::tokenize(text, &mut spans).unwrap();
                assert!(
                    spans
                        .iter()
                        .map(|it| (it.kind().map(TokenKind::name), it.span()))
                        .eq(expected.clone())
                );

                let mut lexer = Token::lexer(text);
                let again = std::iter::from_fn(|| {
                    lexer.peek();
                    lexer.unpeek();
                    Some((lexer.next()?.ok().map(name), lexer.span()))
                });
                assert!(again.eq(expected.clone()));

                let (mut feeder, mut fed) = (Token::feeder(), Vec::new());
                for piece in text.as_bytes().chunks(1 + text.len() % 13).map(Some).chain([None]) {
                    match piece {
                        Some(piece) => feeder.push(piece),
                        None => feeder.finish(),
                    }
                    while let Some(item) = feeder.next() {
                        fed.push((item.ok().map(name), feeder.span()));
                    }
                }
                assert_eq!(fed, expected);

                let (front, back) = text.as_bytes().split_at(text.len() / 3);
                let mut reader = Token::reader(front.chain(back));
                assert!(
                    std::iter::from_fn(|| Some((reader.next()?.ok().map(name), reader.span())))
                        .eq(expected)
                );
            }
        }
    };
}

checker!(c, "../../grammars/c.lex");
checker!(rust, "../../grammars/rust.lex");
checker!(features, "../features.lex");
checker!(extras, "../extras.lex");
checker!(forms, "../forms.lex");
checker!(counted, "../counted.lex");

libfuzzer_sys::fuzz_target!(|input: (u8, &str)| {
    let (choice, text) = input;
    // Half of the choices repeat the text, because `tokenize` uses its segment scanner only on texts
    // of more than 72 bytes.
    let text = text.repeat(if choice < 128 { 1 } else { 1 + 400 / (text.len() + 1) });
    let checks =
        [c::check, rust::check, features::check, extras::check, forms::check, counted::check];
    checks[usize::from(choice) % checks.len()](&text);
});
