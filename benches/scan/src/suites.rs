//! Lists, for each grammar, the ways to tokenize that are timed.

use peers::{ERROR, Span, drain, parse, parse_all};

use crate::engines::{Named, Native, Scan, native};

pub struct Suite {
    pub logos: Scan,
    pub ours: fn() -> Vec<Named>,
    /// Makes the engines of logos and lexgen that feed `parse_all`, which branches on each token.
    pub parsers: fn() -> Vec<Named>,
}

impl Suite {
    pub fn of(grammar: &str) -> &'static Self {
        SUITES.iter().find(|it| it.0 == grammar).expect("`GRAMMARS` has it").1
    }

    pub fn is_built(grammar: &str) -> bool {
        SUITES.iter().any(|it| it.0 == grammar)
    }
}

macro_rules! batch {
    ($name:literal, $scanner:ident, |$text:ident, $out:ident| $call:expr) => {{
        let scan = |$text: &str, $out: &mut Vec<_>| $call.expect("it is below 4 GiB");
        let convert = |token: &$scanner::TokenSpan| Span {
            kind: token.kind().map_or(ERROR, |kind| kind as u32),
            start: token.span().start as u32,
            end: token.span().end as u32,
        };
        ($name, Box::new(Native::new(scan, convert)))
    }};
}

macro_rules! generated {
    ($grammar:ident: $($variant:ident)*) => {$(
        #[allow(nonstandard_style, clippy::duplicated_attributes)]
        pub mod $variant {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($grammar), "_", stringify!($variant), ".rs"));
        }
    )*};
}

macro_rules! suites {
    ($($name:ident,)*) => {
        const SUITES: &[(&str, &Suite)] = &[$((stringify!($name), &$name::SUITE)),*];

        $(mod $name {
            use lexgen_logos::Logos;

            use super::*;

            generated!($name: plain safe full derive);

            /// Second copies of two scanners. As in a real parser, each copy has two callers and so
            /// is not inlined, which keeps its lexer in memory and not in registers.
            mod called {
                generated!($name: plain derive);
            }

            pub const SUITE: Suite = Suite { logos: peers::$name::logos, ours, parsers };

            fn ours() -> Vec<Named> {
                vec![
                    native("iterator", |text, out| drain!(plain::Token::lexer(text), out)),
                    native("derive", |text, out| drain!(derive::Token::lexer(text), out)),
                    native("called", parser::drain_iterator),
                    native("derive called", parser::drain_derive),
                    native("safe", |text, out| drain!(safe::Token::lexer(text), out)),
                    native("stream", |text, out| drain!(full::Token::reader(text.as_bytes()), out)),
                    batch!("safe batch", safe, |text, out| safe::Token::tokenize(text, out)),
                    batch!("tokenize", full, |text, out| full::Token::tokenize(text, out)),
                    batch!("2 threads", full, |text, out| full::Token::tokenize_parallel(text, 2, out)),
                ]
            }

            fn parsers() -> Vec<Named> {
                vec![
                    native("logos", peers::$name::logos_and_parser),
                    native("iterator", parser::iterator),
                    native("derive", parser::derive),
                    native("tokenize", parser::tokenize),
                ]
            }

            /// The two callers of each scanner in `called`, in one module so that they share a unit
            /// of code generation.
            mod parser {
                use super::*;

                pub fn drain_iterator(text: &str, out: &mut Vec<Span>) {
                    let mut lexer = called::plain::Token::lexer(text);
                    drain!(std::hint::black_box(&mut lexer), out)
                }

                pub fn drain_derive(text: &str, out: &mut Vec<Span>) {
                    let mut lexer = called::derive::Token::lexer(text);
                    drain!(std::hint::black_box(&mut lexer), out)
                }

                pub fn iterator(text: &str, out: &mut Vec<Span>) {
                    parse!(called::plain::Token::lexer(text), out)
                }

                pub fn derive(text: &str, out: &mut Vec<Span>) {
                    parse!(called::derive::Token::lexer(text), out)
                }

                pub fn tokenize(text: &str, out: &mut Vec<Span>) {
                    thread_local!(static TOKENS: std::cell::RefCell<Vec<full::TokenSpan>> = Default::default());
                    TOKENS.with_borrow_mut(|tokens| {
                        tokens.clear();
                        full::Token::tokenize(text, tokens).expect("it is below 4 GiB");
                        let kind = |token: &full::TokenSpan| token.kind().map_or(ERROR, |it| it as u32);
                        parse_all(tokens.iter().map(|token| (kind(token), token.span())), out)
                    })
                }
            }
        })*
    };
}

include!(concat!(env!("OUT_DIR"), "/suites.rs"));
