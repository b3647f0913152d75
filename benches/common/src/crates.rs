//! Times published crates with logos and with lexgen-logos. `users logos --speed` builds the program
//! that calls this.

use std::hint::black_box;

use crate::{geometric_mean, median, published, seconds};

const TURNS: usize = 41;

/// The entry points of one build of a crate.
pub struct Functions {
    /// Runs the lexer over a text, and counts the tokens that are no errors.
    pub lex: fn(&str) -> usize,
    /// Parses a text, and tells whether it is valid.
    pub parse: fn(&str) -> bool,
}

/// Prints the speed with lexgen-logos over that with logos. Each of `rivals` is the name of a
/// published lexer, and its crate built with logos and then with lexgen-logos.
///
/// A lexer is timed on all of its files, and a parser on those that it accepts. Each build goes
/// through all the crates before the other has its turn, so that no branch predictor learns a text.
pub fn race(rivals: &[(&str, [Functions; 2])]) {
    let texts = |(name, [theirs, ours]): &(&str, [Functions; 2])| {
        let files = published::named(name).files();
        let results = |it: &Functions, file| ((it.lex)(file), (it.parse)(file));
        assert!(files.iter().all(|it| results(theirs, it) == results(ours, it)), "{name} differs");
        [files.clone(), files.into_iter().filter(|file| (theirs.parse)(file)).collect()]
    };
    let texts: Vec<[Vec<String>; 2]> = rivals.iter().map(texts).collect();
    let times = |job: usize, build: usize| -> Vec<f64> {
        let time = |((_, builds), texts): (&(&str, [Functions; 2]), &[Vec<String>; 2])| {
            let Functions { lex, parse } = builds[build];
            let run = |file: &String| if job == 0 { lex(file) } else { parse(file).into() };
            seconds(|| texts[job].iter().for_each(|file| _ = black_box(run(file))))
        };
        rivals.iter().zip(&texts).map(time).collect()
    };
    let ratios = [0, 1].map(|job| {
        let turns: Vec<_> = (0..TURNS).map(|_| [times(job, 0), times(job, 1)]).collect();
        let ratio = |row: usize| median(turns.iter().map(|[theirs, ours]| theirs[row] / ours[row]));
        (0..rivals.len()).map(ratio).collect::<Vec<_>>()
    });

    println!("| Crate | KB lexed | lexer | KB parsed | whole parser |\n|---|---|---|---|---|");
    for (row, (name, _)) in rivals.iter().enumerate() {
        let cells = |job: usize| {
            let kilobytes = texts[row][job].iter().map(String::len).sum::<usize>() / 1000;
            format!("{kilobytes} | {:.2}", ratios[job][row])
        };
        let package = published::named(name).package().replace('@', " ");
        println!("| {package} | {} | {} |", cells(0), cells(1));
    }
    let [lexer, parser] = ratios.map(geometric_mean);
    println!("| geometric mean | | {lexer:.2} | | {parser:.2} |");
}
