//! One launch: the seconds of each engine on each text.

use std::time::{Duration, Instant};

use common::{median, seconds};

use crate::corpus::Corpus;
use crate::engines::Named;
use crate::suites::Suite;

/// A text, its size, and the seconds of each engine, logos first.
pub type Measured = (String, usize, Vec<(String, f64)>);

/// On a long text, the engines take turns this often.
pub const TURNS: usize = 5;
const WARM_UP: Duration = Duration::from_millis(15);
/// Short texts take turns too.
const ROUNDS: usize = 21;

/// For a text of megabytes, which no branch predictor can learn.
pub fn alone(corpus: &Corpus, parses: bool) -> Measured {
    let mut engines = Suite::of(corpus.grammar).engines(corpus, parses);
    let time = |(_, engine): &mut Named| {
        // Untimed first, so that no engine inherits the caches or the idle core of the one before.
        let warming = Instant::now();
        while warming.elapsed() < WARM_UP {
            engine.run(&corpus.pieces);
        }
        seconds(|| engine.run(&corpus.pieces))
    };
    let turns: Vec<Vec<f64>> = (0..TURNS).map(|_| engines.iter_mut().map(time).collect()).collect();
    summary(corpus, &engines, &turns)
}

/// Each engine scans all the texts once before the next has its turn, so none is learnt by heart.
pub fn in_turns(corpora: &[Corpus], parses: bool) -> Vec<Measured> {
    let engines = |corpus: &Corpus| Suite::of(corpus.grammar).engines(corpus, parses);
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

/// Also checks that all engines found the same tokens.
fn summary(corpus: &Corpus, engines: &[Named], turns: &[Vec<f64>]) -> Measured {
    let expected = engines[0].1.tokens();
    for (name, engine) in engines {
        let agrees = engine.tokens().is_none_or(|tokens| Some(tokens) == expected);
        assert!(agrees, "{name} and logos disagree on {}", corpus.name);
    }
    // Times from one turn met the same noise, so they are divided before the median is taken.
    let logos = median(turns.iter().map(|turn| turn[0]));
    let time = |index: usize| logos * median(turns.iter().map(|turn| turn[index] / turn[0]));
    let times = engines.iter().enumerate().map(|(index, it)| (it.0.to_owned(), time(index)));
    (corpus.name.clone(), corpus.bytes(), times.collect())
}
