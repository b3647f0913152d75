//! The automata to determinize.

use common::grammar::Grammar;
use lexgen_core::automata::{Nfa, Options, RandomNfa};
use lexgen_core::{Source, rules_to_nfa};

pub struct Workload {
    pub name: String,
    pub nfa: Nfa,
    pub origin: Origin,
}

pub enum Origin {
    Regex(&'static str),
    Words(Vec<String>),
    Rules(Grammar),
    Random,
}

pub fn all() -> Vec<Workload> {
    let options = Options::new();
    let regex = |regex: &'static str| Workload {
        name: format!("`{regex}`"),
        nfa: Nfa::from_regex(regex, &options)
            .and_then(|nfa| nfa.to_bytes(&options))
            .expect("it is valid"),
        origin: Origin::Regex(regex),
    };
    let random = |name: &str, states: usize, symbols, probability, seed| Workload {
        name: format!("{name}, {states} states"),
        nfa: RandomNfa::new(states, symbols, probability)
            .finals(states / 2)
            .seed(seed)
            .build(&options)
            .expect("it is valid"),
        origin: Origin::Random,
    };
    // The number of subsets varies a hundredfold with the seed, so the seeds below were picked to
    // give the wanted sizes.
    let sparse = |states, seed| random("sparse random", states, 2, 1.25 / states as f64, seed);
    let (words, from) = common::words(200_000);
    let rust = Grammar::read("rust");
    let rules =
        rules_to_nfa(&Source::new("rust.lex", &rust.text), &options).expect("it is valid").0;
    vec![
        regex("[ab]*a[ab]{19}"),
        Workload {
            name: format!("200,000 words ({from})"),
            nfa: Nfa::from_words(&words),
            origin: Origin::Words(words),
        },
        sparse(110, 11),
        sparse(170, 1),
        random("dense random", 600, 20, 0.4, 1),
        regex(r"\p{Alphabetic}{1,12}"),
        Workload {
            name: "`rust.lex`".into(),
            nfa: rules.to_bytes(&options).expect("it is text"),
            origin: Origin::Rules(rust),
        },
        regex("(ab?)*c{3}"),
    ]
}
