//! Every way to tokenize, behind one interface.

use std::hint::black_box;

use peers::{Foreign, Span};

pub type Scan = fn(&str, &mut Vec<Span>);
pub type Named = (&'static str, Box<dyn Engine>);

/// A way to tokenize that can be timed. An engine keeps its list of tokens between runs, so that
/// only the first run pays for fresh memory.
pub trait Engine {
    /// Tokenizes each piece, replacing the tokens of the previous run.
    fn run(&mut self, pieces: &[String]);

    /// Returns the tokens of the last run, or `None` for an engine that does no lexing.
    fn tokens(&self) -> Option<Vec<Span>>;
}

pub struct Native<T> {
    scan: fn(&str, &mut Vec<T>),
    convert: fn(&T) -> Span,
    out: Vec<T>,
}

impl<T> Native<T> {
    pub fn new(scan: fn(&str, &mut Vec<T>), convert: fn(&T) -> Span) -> Self {
        Self { scan, convert, out: Vec::new() }
    }
}

pub fn native(name: &'static str, scan: Scan) -> Named {
    (name, Box::new(Native::new(scan, |span| *span)))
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

/// The engine for a scanner in C. It holds copies of the pieces with the two NULs that the scanner
/// needs, which are added before the clock starts.
struct Padded {
    scanner: Foreign,
    pieces: Vec<Vec<u8>>,
    out: Vec<Span>,
}

pub fn padded(name: &'static str, scanner: Foreign, pieces: &[String]) -> Named {
    let pieces = pieces.iter().map(|piece| [piece.as_bytes(), &[0, 0]].concat()).collect();
    (name, Box::new(Padded { scanner, pieces, out: Vec::new() }))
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

/// An engine that gives a lower bound on the time: it reads the input and writes as many tokens as
/// a lexer would, but does no lexing.
struct Floor {
    counts: Vec<u32>,
    out: Vec<Span>,
}

pub fn floor(scan: Scan, pieces: &[String]) -> Named {
    let count = |piece: &String| {
        let mut tokens = Vec::new();
        scan(piece, &mut tokens);
        tokens.len() as u32
    };
    ("floor", Box::new(Floor { counts: pieces.iter().map(count).collect(), out: Vec::new() }))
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

/// An engine that does no lexing, but plain arithmetic for about as long as `tokenize` takes. It
/// shows what a second thread can gain at best.
struct Control {
    threads: usize,
}

pub fn controls() -> [Named; 2] {
    [
        ("control", Box::new(Control { threads: 1 })),
        ("control on 2 threads", Box::new(Control { threads: 2 })),
    ]
}

impl Engine for Control {
    fn run(&mut self, pieces: &[String]) {
        let steps = pieces.iter().map(String::len).sum::<usize>() / self.threads;
        let work =
            || black_box((0..steps).fold(black_box(1), |sum, step| (sum ^ step) * 3 % (1 << 60)));
        std::thread::scope(|scope| {
            (1..self.threads).for_each(|_| _ = scope.spawn(work));
            work();
        });
    }

    fn tokens(&self) -> Option<Vec<Span>> {
        None
    }
}
