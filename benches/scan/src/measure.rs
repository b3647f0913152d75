//! Times each engine on each text, within one launch of the process.

use std::time::{Duration, Instant};

use common::{median, seconds};

use crate::corpus::Corpus;
use crate::engines::{self, Named};
use crate::suites::Suite;

/// The name of a text, its size in bytes, and the name and seconds of each engine, logos first.
pub type Measured = (String, usize, Vec<(String, f64)>);

/// The number of times that each engine is timed on a long text.
pub const TURNS: usize = 5;
const WARM_UP: Duration = Duration::from_millis(15);
/// The number of timed rounds in `in_turns`, each of which runs every engine on every short text.
const ROUNDS: usize = 21;

/// Returns the engines to time on `corpus`. The first is always logos, which is the baseline.
fn engines_for(corpus: &Corpus, parses: bool) -> Vec<Named> {
    let suite = Suite::of(corpus.grammar);
    if parses {
        return (suite.parsers)();
    }
    let mut all = vec![engines::native("logos", suite.logos)];
    all.extend((suite.ours)());
    let foreign = peers::foreign(corpus.grammar).iter().filter(|_| !corpus.has_errors);
    all.extend(foreign.map(|&(name, scanner)| engines::padded(name, scanner, &corpus.pieces)));
    all.push(engines::floor(suite.logos, &corpus.pieces));
    all.extend(engines::controls());
    all
}

/// Times the engines on a single corpus. The text should have megabytes, so that no branch
/// predictor can learn it.
pub fn alone(corpus: &Corpus, parses: bool) -> Measured {
    let mut engines = engines_for(corpus, parses);
    let time = |(_, engine): &mut Named| {
        // Each engine first runs untimed, so that it does not inherit the caches or the idle core
        // of the engine before.
        let warming = Instant::now();
        while warming.elapsed() < WARM_UP {
            engine.run(&corpus.pieces);
        }
        seconds(|| engine.run(&corpus.pieces))
    };
    let turns: Vec<Vec<f64>> = (0..TURNS).map(|_| engines.iter_mut().map(time).collect()).collect();
    summary(corpus, &engines, &turns)
}

/// Times the engines on short texts. Each engine scans all the texts once before the next engine
/// has its turn, so that the branch predictor cannot learn any one text.
pub fn in_turns(corpora: &[Corpus], parses: bool) -> Vec<Measured> {
    let engines = |corpus: &Corpus| engines_for(corpus, parses);
    let mut engines: Vec<Vec<Named>> = corpora.iter().map(engines).collect();
    let mut turns = vec![vec![Vec::new(); 1 + ROUNDS]; corpora.len()];
    for round in 0..=ROUNDS {
        for column in 0..engines.first().map_or(0, Vec::len) {
            for ((corpus, engines), turns) in corpora.iter().zip(&mut engines).zip(&mut turns) {
                turns[round].push(seconds(|| engines[column].1.run(&corpus.pieces)));
            }
        }
    }
    let all = corpora.iter().zip(&engines).zip(&turns);
    all.map(|((corpus, engines), turns)| summary(corpus, engines, &turns[1..])).collect()
}

/// Reduces the times of all `turns` to one for each engine, and checks that all engines found the
/// same tokens.
fn summary(corpus: &Corpus, engines: &[Named], turns: &[Vec<f64>]) -> Measured {
    let expected = engines[0].1.tokens();
    for (name, engine) in engines {
        let agrees = engine.tokens().is_none_or(|tokens| Some(tokens) == expected);
        assert!(agrees, "{name} and logos disagree on {}", corpus.name);
    }
    // The engines of one turn ran back to back and met the same noise, so each time is divided by
    // logos's time in that turn before the median is taken.
    let logos = median(turns.iter().map(|turn| turn[0]));
    let time = |index: usize| logos * median(turns.iter().map(|turn| turn[index] / turn[0]));
    let times = engines.iter().enumerate().map(|(index, it)| (it.0.to_owned(), time(index)));
    (corpus.name.clone(), corpus.bytes(), times.collect())
}
