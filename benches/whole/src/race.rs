//! Times several ways to lex the same files, and prints their speeds as ratios.

use std::ops::Range;
use std::rc::Rc;

use common::{geometric_mean, median, seconds};

const TURNS: usize = 15;

/// The kind of a token that is an error.
pub const ERROR: u32 = u32::MAX;

/// A token. Each lexer numbers the kinds in its own way.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Span {
    pub kind: u32,
    pub start: u32,
    pub end: u32,
}

impl Span {
    #[inline]
    pub fn new(kind: u32, span: Range<usize>) -> Self {
        Self { kind, start: span.start as u32, end: span.end as u32 }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A named collection of source files.
pub struct Project {
    pub name: String,
    pub files: Vec<String>,
}

/// One way to lex a file.
pub struct Side {
    /// Lexes a file into a list that is kept from one file to the next.
    scan: Box<dyn FnMut(&str)>,
    tokens: Box<Tokens>,
}

type Scan<T> = dyn Fn(&str, &mut Vec<T>);
type Tokens = dyn Fn(&str) -> Vec<Span>;

impl Side {
    /// Makes a side from a function that appends a file's tokens, in a form that `convert` reads.
    pub fn new<T: 'static>(
        scan: impl Fn(&str, &mut Vec<T>) + 'static,
        convert: impl Fn(&T) -> Span + 'static,
    ) -> Self {
        // Both uses call one copy of the function, into which the compiler can inline the lexer.
        let scan: Rc<Scan<T>> = Rc::new(scan);
        let (mut list, timed) = (Vec::new(), Rc::clone(&scan));
        Self {
            scan: Box::new(move |text| {
                list.clear();
                timed(text, &mut list);
            }),
            tokens: Box::new(move |text| {
                let mut list = Vec::new();
                scan(text, &mut list);
                list.iter().map(&convert).collect()
            }),
        }
    }

    pub fn listing(scan: impl Fn(&str, &mut Vec<Span>) + 'static) -> Self {
        Self::new(scan, |span| *span)
    }

    pub fn tokens(&self, text: &str) -> Vec<Span> {
        (self.tokens)(text)
    }

    pub fn accepts(&self, text: &str) -> bool {
        self.tokens(text).iter().all(|token| token.kind != ERROR)
    }
}

/// A column of a table: its title, the index of a side, and that of the side which it is set over.
pub type Column = (&'static str, usize, usize);

/// Prints a table with a row for each project. The first of `sides` is the `peer`, and all others
/// must give the same tokens as each other.
///
/// In a turn, one side lexes all the projects before the next side starts, so that no branch
/// predictor learns a file. Each figure is the median of the turns' ratios.
pub fn run(peer: &str, projects: &[Project], sides: &mut [Side], columns: &[Column]) {
    for file in projects.iter().flat_map(|it| &it.files) {
        let expected = sides[1].tokens(file);
        assert!(sides[2..].iter().all(|it| it.tokens(file) == expected), "our lexers disagree");
    }
    let time = |side: &mut Side| -> Vec<f64> {
        let each = |it: &Project| seconds(|| it.files.iter().for_each(|file| (side.scan)(file)));
        projects.iter().map(each).collect()
    };
    let turns: Vec<Vec<_>> = (0..TURNS).map(|_| sides.iter_mut().map(time).collect()).collect();
    let ratio = |project: usize, &(_, side, base): &Column| {
        median(turns.iter().map(|turn| turn[base][project] / turn[side][project]))
    };

    print!("\n| Project | files | MB | {peer} MB/s |");
    columns.iter().for_each(|column| print!(" {} |", column.0));
    println!("\n|{}", "---|".repeat(columns.len() + 4));
    for (index, Project { name, files }) in projects.iter().enumerate() {
        let megabytes = files.iter().map(String::len).sum::<usize>() as f64 / 1e6;
        let speed = megabytes / median(turns.iter().map(|turn| turn[0][index]));
        print!("| {name} | {} | {megabytes:.1} | {speed:.0} |", files.len());
        columns.iter().for_each(|column| print!(" {:.2} |", ratio(index, column)));
        println!();
    }
    print!("| geometric mean | | | |");
    for column in columns {
        print!(" {:.2} |", geometric_mean((0..projects.len()).map(|index| ratio(index, column))));
    }
    println!();
}
