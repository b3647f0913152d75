//! Builds a program around each published parser, with the built-in lexer and with a generated one,
//! and compares their times and sizes.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use common::{median, run};

use super::{PARSERS, Parser, switch};
use crate::copy::{self, CrateCopy};

/// Each turn launches a process. On a shared machine one launch can take half as long again as the
/// next, which is more than the two sides differ by on the long text, so the turns are many.
const TURNS: usize = 61;
const LONG_TEXT: usize = 100_000;

/// Prints the seconds for the first parse of the short text in a process, for a later one, and for
/// one of the long text.
const PROGRAM: &str = r#"
fn seconds(text: &str, runs: usize) -> f64 {
    let time = |_| {
        let (start, text) = (std::time::Instant::now(), std::hint::black_box(text));
        assert!(PARSE, "the text is valid");
        start.elapsed()
    };
    let mut times: Vec<_> = (0..runs).map(time).collect();
    times.sort();
    times[runs / 2].as_secs_f64()
}

fn main() {
    let texts: Vec<String> = std::env::args().skip(1).collect();
    println!("{} {} {}", seconds(&texts[0], 1), seconds(&texts[0], 101), seconds(&texts[1], 5));
}
"#;

/// Prints a row for each parser. Each cell has the figure with the built-in lexer, and then with ours.
pub fn measure() -> bool {
    let programs =
        PARSERS.each_ref().map(|parser| [false, true].map(|is_moved| build(parser, is_moved)));
    println!(
        "| Crate | first parse, µs | short text, µs | 100 KB, ms | binary, KB |\n|---|---|---|---|---|"
    );
    for (Parser { package, text: [head, body, tail], .. }, programs) in PARSERS.iter().zip(programs)
    {
        let texts =
            [1, LONG_TEXT / body.len()].map(|count| format!("{head}{}{tail}", body.repeat(count)));
        let times = |program: &PathBuf| -> Vec<f64> {
            let output = run(Command::new(program).args(&texts));
            output.split_whitespace().map(|it| it.parse().expect("it prints numbers")).collect()
        };
        let turns: Vec<_> = (0..TURNS).map(|_| programs.each_ref().map(times)).collect();
        let cell = |(job, scale, digits): (usize, f64, usize)| {
            let [theirs, ours] =
                [0, 1].map(|side| scale * median(turns.iter().map(|it| it[side][job])));
            format!("{theirs:.digits$} → {ours:.digits$}")
        };
        let times = [(0, 1e6, 0), (1, 1e6, 1), (2, 1e3, 1)].map(cell).join(" | ");
        let [theirs, ours] =
            programs.map(|it| fs::metadata(it).expect("it was built").len() / 1000);
        println!("| {} | {times} | {theirs} → {ours} |", package.replace('@', " "));
    }
    true
}

/// Builds the program for `parser`, optimized and stripped, and returns where it is.
fn build(parser: &Parser, is_moved: bool) -> PathBuf {
    let name = parser.package.split('@').next().unwrap_or_default();
    let label = format!("{name}-{}", if is_moved { "generated" } else { "built-in" });
    let mut copy = CrateCopy::new(parser.package, &label);
    copy.manifest["lib"]["name"] = toml_edit::value("parser");
    copy.manifest["package"]["autobins"] = toml_edit::value(true);
    if is_moved {
        switch(&mut copy);
    }
    copy.save();
    let folder = copy.folder.join("src/bin");
    fs::create_dir_all(&folder)
        .and_then(|()| {
            fs::write(folder.join(format!("{label}.rs")), PROGRAM.replace("PARSE", parser.parse))
        })
        .expect("the target folder is writable");
    run(copy
        .cargo(&["build", "--release", "--bin", &label])
        .env("CARGO_PROFILE_RELEASE_STRIP", "true"));
    copy::home().join("target/release").join(label)
}
