//! Every way to tokenize, behind one interface.

use std::hint::black_box;

use peers::{ERROR, Foreign, Span};

/// Keeps its list of tokens between runs, so that none of them pays for fresh memory.
pub trait Engine {
    /// Tokenizes each piece, in place of what it held.
    fn run(&mut self, pieces: &[String]);

    /// What the last run found, unless it does not look for tokens.
    fn tokens(&self) -> Option<Vec<Span>>;
}

struct Native<T> {
    scan: fn(&str, &mut Vec<T>),
    convert: fn(&T) -> Span,
    out: Vec<T>,
}

impl<T> Engine for Native<T> {
    fn run(&mut self, pieces: &[String]) {
        self.out.clear();
        pieces.iter().for_each(|piece| (self.scan)(piece, &mut self.out));
    }

    fn tokens(&self) -> Option<Vec<Span>> {
        Some(self.out.iter().map(self.convert).collect())
    }
}

/// The padding that C needs is added before the clock starts.
struct Padded {
    scanner: Foreign,
    pieces: Vec<Vec<u8>>,
    out: Vec<Span>,
}

impl Engine for Padded {
    fn run(&mut self, _: &[String]) {
        self.out.clear();
        self.pieces.iter_mut().for_each(|piece| self.scanner.scan(piece, &mut self.out));
    }

    fn tokens(&self) -> Option<Vec<Span>> {
        Some(self.out.clone())
    }
}

/// Reads the input and writes as many tokens, with no lexing.
struct Floor {
    counts: Vec<u32>,
    out: Vec<Span>,
}

impl Engine for Floor {
    fn run(&mut self, pieces: &[String]) {
        self.out.clear();
        for (piece, &count) in pieces.iter().zip(&self.counts) {
            let kind = black_box(piece.bytes().fold(0, |all, byte| all ^ byte)).into();
            self.out.extend((0..count).map(|start| Span { kind, start, end: start + 1 }));
        }
    }

    fn tokens(&self) -> Option<Vec<Span>> {
        None
    }
}

pub type Named = (&'static str, Box<dyn Engine>);

/// The engines of one grammar.
pub struct Suite {
    pub logos: fn(&str, &mut Vec<Span>),
    pub iterator: fn(&str, &mut Vec<Span>),
    ours: fn() -> Vec<Named>,
    foreign: &'static [(&'static str, Foreign)],
}

fn native(name: &'static str, scan: fn(&str, &mut Vec<Span>)) -> Named {
    (name, Box::new(Native { scan, convert: |span| *span, out: Vec::new() }))
}

impl Suite {
    pub fn of(grammar: &str) -> Self {
        match grammar {
            "c" => c::SUITE,
            "rust" => rust::SUITE,
            "json" => json::SUITE,
            _ => sql::SUITE,
        }
    }

    pub fn ours(&self) -> Vec<Named> {
        (self.ours)()
    }

    /// logos is the first.
    pub fn all(&self, pieces: &[String]) -> Vec<Named> {
        let mut engines = vec![native("logos", self.logos)];
        engines.extend(self.ours());
        for &(name, scanner) in self.foreign {
            let pieces = pieces.iter().map(|piece| [piece.as_bytes(), &[0, 0]].concat()).collect();
            engines.push((name, Box::new(Padded { scanner, pieces, out: Vec::new() })));
        }
        let count = |piece: &String| {
            let mut tokens = Vec::new();
            (self.iterator)(piece, &mut tokens);
            tokens.len() as u32
        };
        engines.push((
            "floor",
            Box::new(Floor { counts: pieces.iter().map(count).collect(), out: Vec::new() }),
        ));
        engines
    }
}

/// The same loop as for logos.
macro_rules! drain {
    ($tokens:expr, $out:expr) => {{
        let mut lexer = $tokens;
        while let Some(item) = lexer.next() {
            let (kind, span) = (item.map_or(ERROR, |token| token as u32), lexer.span());
            $out.push(Span { kind, start: span.start as u32, end: span.end as u32 });
        }
    }};
}

macro_rules! batch {
    ($name:literal, $scanner:ident, |$text:ident, $out:ident| $call:expr) => {{
        let scan = |$text: &str, $out: &mut _| $call.expect("it is below 4 GiB");
        let convert = |token: &$scanner::TokenSpan| Span {
            kind: token.kind().map_or(ERROR, |kind| kind as u32),
            start: token.span().start as u32,
            end: token.span().end as u32,
        };
        ($name, Box::new(Native { scan, convert, out: Vec::new() }))
    }};
}

macro_rules! suite {
    ($name:ident) => {
        mod $name {
            use super::*;

            mod plain {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_plain.rs"));
            }
            mod safe {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_safe.rs"));
            }
            mod full {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_full.rs"));
            }

            pub const SUITE: Suite = Suite {
                logos: peers::$name::logos,
                iterator,
                ours,
                foreign: peers::$name::FOREIGN,
            };

            #[inline(never)]
            fn iterator(text: &str, out: &mut Vec<Span>) {
                drain!(plain::Token::lexer(text), out)
            }

            fn ours() -> Vec<Named> {
                vec![
                    native("iterator", iterator),
                    native("safe", |text, out| drain!(safe::Token::lexer(text), out)),
                    native("stream", |text, out| drain!(full::Token::reader(text.as_bytes()), out)),
                    batch!("safe batch", safe, |text, out| safe::Token::tokenize(text, out)),
                    batch!("tokenize", full, |text, out| full::Token::tokenize(text, out)),
                    batch!("2 threads", full, |text, out| full::Token::tokenize_parallel(
                        text, 2, out
                    )),
                ]
            }
        }
    };
}

suite!(c);
suite!(rust);
suite!(json);
suite!(sql);
