//! Measures scanning speed against logos, re2c and flex.
//!
//! Arguments are more files to measure: `.c`, `.rs`, `.json` or `.sql`.
//!
//! | | |
//! |---|---|
//! | `--launches N` | measures in N processes instead of 7; with 1, the worst case is left out |
//! | `--parse` | feeds a consumer that branches on each kind, as a parser does |
//! | `--pieces N` | scans each text in pieces of about N bytes, as if those were files |
//! | `--chart FILE` | also draws the ratios on the published grammars |
//!
//! The feature `no-avx512` hides AVX-512, and `GRAMMARS=c,taplo` builds only the named grammars.

mod chart;
mod corpus;
mod engines;
mod measure;
mod report;
mod suites;

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, fs};

use common::{median, seconds};

use crate::corpus::Corpus;
use crate::measure::{Measured, TURNS};
use crate::suites::Suite;

/// The measurements of one process, in three groups: the grammars from published crates that lexgen
/// was tuned on, those that it was not tuned on, and the grammars in `grammars/`.
type Launch = [Vec<Measured>; 3];

fn main() {
    let (mut launches, mut chart, mut files) = (7, None, Vec::new());
    let (mut is_launch, mut parses, mut piece) = (false, false, usize::MAX);
    let mut arguments = env::args().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--launches" => {
                launches =
                    arguments.next().and_then(|n| n.parse().ok()).expect("a number of launches")
            }
            "--pieces" => {
                piece = arguments.next().and_then(|n| n.parse().ok()).expect("a number of bytes")
            }
            "--chart" => chart = arguments.next(),
            "--parse" => parses = true,
            "--one-launch" => is_launch = true,
            _ => files.push(PathBuf::from(argument)),
        }
    }
    if is_launch {
        let launch = launch(&files, parses, piece);
        return println!("{}", serde_json::to_string(&launch).expect("it is plain data"));
    }

    // A process's layout in memory can favour one engine, so the measurements are repeated in
    // several processes.
    let launch = |_| {
        let output = Command::new(env::current_exe().expect("it is running"))
            .arg("--one-launch")
            .args(env::args().skip(1))
            .stderr(Stdio::inherit())
            .output()
            .expect("it runs");
        serde_json::from_slice(&output.stdout).expect("the launch failed")
    };
    let launches: Vec<Launch> = (0..launches).map(launch).collect();
    println!("Speed over logos, with equal tokens; the median of {} launches.", launches.len());
    let [mut published, held_out, _] = [0, 1, 2].map(|part| {
        report::table(&launches.iter().map(|it| &it[part][..]).collect::<Vec<_>>(), part < 2)
    });
    if let Some(path) = chart {
        published.extend(held_out);
        fs::write(path, chart::draw(&published)).expect("the chart can be written");
    }
    if launches.len() > 1 && !parses && piece == usize::MAX && Suite::is_built("c") {
        worst_case();
    }
}

fn launch(files: &[PathBuf], parses: bool, piece: usize) -> Launch {
    let cut = |corpus: Corpus| corpus.in_pieces_of(piece);
    let published = common::published::all().iter().filter(|it| Suite::is_built(it.name));
    let corpora: Vec<_> = published.clone().map(Corpus::published).map(cut).collect();
    let mut tuned_on = measure::in_turns(&corpora, parses);
    let held_out = tuned_on.split_off(published.filter(|it| !it.is_held_out).count());
    let ours = Corpus::built_in().into_iter().chain(files.iter().map(|it| Corpus::from_file(it)));
    [tuned_on, held_out, ours.map(|corpus| measure::alone(&cut(corpus), parses)).collect()]
}

/// Times the engines on comments that open and never close. On such input, a scanner that backs up
/// after each failed match takes quadratic time.
fn worst_case() {
    let suite = Suite::of("c");
    let texts = [10_000, 100_000].map(|count| ["/* ".repeat(count)]);
    println!(
        "\n`\"/* \"` repeated, under the C grammar.\n\n| Engine | 30 KB, ms | 300 KB, ms | growth |\n|---|---|---|---|"
    );
    let row = |name: &str, [small, large]: [f64; 2]| {
        println!(
            "| {name:<9} | {:>9.2} | {:>10.2} | {:>6.1} |",
            small * 1e3,
            large * 1e3,
            large / small
        );
    };
    for (name, mut engine) in (suite.ours)() {
        row(
            name,
            texts.each_ref().map(|text| median((0..TURNS).map(|_| seconds(|| engine.run(text))))),
        );
    }
    row("logos", texts.each_ref().map(|text| seconds(|| (suite.logos)(&text[0], &mut Vec::new()))));
}
