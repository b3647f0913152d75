//! Scanning speed beside logos, re2c and flex.
//!
//! Arguments are more files to measure: `.c`, `.rs`, `.json` or `.sql`. `--launches N` changes
//! the number of launches from 7 (with 1, the worst case is left out too), and `--chart FILE` also draws the ratios.

mod chart;
mod corpus;
mod engines;

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs};

use common::{median, seconds};

use crate::corpus::Corpus;
use crate::engines::{Named, Suite};

/// Within a launch the engines take turns this often.
const TURNS: usize = 5;
const WARM_UP: Duration = Duration::from_millis(15);

/// A corpus, its size, and the seconds of each engine, logos first.
type Measured = (String, usize, Vec<(String, f64)>);

/// A corpus, and each engine's speed over that of logos.
type Ratios = (String, Vec<(String, f64)>);

fn main() {
    let (mut launches, mut chart, mut files, mut is_launch) = (7, None, Vec::new(), false);
    let mut arguments = env::args().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--launches" => {
                launches =
                    arguments.next().and_then(|n| n.parse().ok()).expect("a number of launches")
            }
            "--chart" => chart = arguments.next(),
            "--one-launch" => is_launch = true,
            _ => files.push(PathBuf::from(argument)),
        }
    }
    if is_launch {
        let corpora =
            Corpus::built_in().into_iter().chain(files.iter().map(|file| Corpus::from_file(file)));
        let measured: Vec<Measured> = corpora.map(|corpus| measure(&corpus)).collect();
        return println!("{}", serde_json::to_string(&measured).expect("it is plain data"));
    }

    // A process's layout in memory can favour one engine, so there are several.
    let launch = |_| {
        let program = env::current_exe().expect("it is running");
        let output = Command::new(program)
            .arg("--one-launch")
            .args(&files)
            .stderr(Stdio::inherit())
            .output()
            .expect("it runs");
        serde_json::from_slice(&output.stdout).expect("the launch failed")
    };
    let ratios = report(&(0..launches).map(launch).collect::<Vec<Vec<Measured>>>());
    if let Some(path) = chart {
        fs::write(path, chart::draw(&ratios)).expect("the chart can be written");
    }
    if launches > 1 {
        worst_case();
    }
}

fn measure(corpus: &Corpus) -> Measured {
    let mut engines = Suite::of(corpus.grammar).all(&corpus.pieces);
    let time = |(_, engine): &mut Named| {
        // Untimed first, so that no engine inherits the caches or the idle core of the one before.
        let warming = Instant::now();
        while warming.elapsed() < WARM_UP {
            engine.run(&corpus.pieces);
        }
        seconds(|| engine.run(&corpus.pieces))
    };
    let turns: Vec<Vec<f64>> = (0..TURNS).map(|_| engines.iter_mut().map(time).collect()).collect();
    // Times from one turn met the same noise, so they are divided before the median is taken.
    let logos = median(turns.iter().map(|turn| turn[0]));
    let time = |index: usize| logos * median(turns.iter().map(|turn| turn[index] / turn[0]));
    let times = engines
        .iter()
        .enumerate()
        .map(|(index, engine)| (engine.0.to_owned(), time(index)))
        .collect();
    let expected = engines[0].1.tokens();
    for (name, engine) in &engines {
        let tokens = engine.tokens();
        assert!(
            tokens.is_none() || tokens == expected,
            "{name} and logos disagree on {}",
            corpus.name
        );
    }
    (corpus.name.clone(), corpus.bytes(), times)
}

fn report(launches: &[Vec<Measured>]) -> Vec<Ratios> {
    let engines: Vec<&str> = launches[0][0].2.iter().map(|engine| engine.0.as_str()).collect();
    let position =
        |name| engines.iter().position(|&engine| engine == name).expect("it is one of ours");
    println!("Speed over logos, with equal tokens; the median of {} launches.\n", launches.len());
    print!("| {:<26} |   MB | logos MB/s |", "Text");
    engines[1..].iter().for_each(|engine| print!(" {engine} |"));
    println!(" 2 threads / tokenize |\n|{}", "---|".repeat(engines.len() + 3));

    let row = |(index, (name, bytes, _)): (usize, &Measured)| {
        let times = || launches.iter().map(|launch| &launch[index].2);
        let ratio = |base: usize, engine: usize| {
            median(times().map(|times| times[base].1 / times[engine].1))
        };
        let megabytes = *bytes as f64 / 1e6;
        print!(
            "| {name:<26} | {megabytes:>4.1} | {:>10.0} |",
            megabytes / median(times().map(|times| times[0].1))
        );
        let ratios: Vec<_> = (1..engines.len())
            .map(|engine| (engines[engine].to_owned(), ratio(0, engine)))
            .collect();
        ratios
            .iter()
            .for_each(|(engine, ratio)| print!(" {ratio:>width$.2} |", width = engine.len()));
        println!(" {:>20.2} |", ratio(position("tokenize"), position("2 threads")));
        (name.clone(), ratios)
    };
    launches[0].iter().enumerate().map(row).collect()
}

/// An opened comment that never closes makes a scanner that backs up quadratic.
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
    for (name, mut engine) in suite.ours() {
        row(
            name,
            texts.each_ref().map(|text| median((0..TURNS).map(|_| seconds(|| engine.run(text))))),
        );
    }
    row("logos", texts.each_ref().map(|text| seconds(|| (suite.logos)(&text[0], &mut Vec::new()))));
}
