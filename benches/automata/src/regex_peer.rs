//! regex-automata's determinizer, with all its optional work turned off.

use common::seconds;
use lexgen_core::automata::Nfa;
use regex_automata::MatchKind;
use regex_automata::dfa::{StartKind, dense};
use regex_automata::nfa::thompson::{self, NFA, Transition, WhichCaptures};

use crate::workloads::{Origin, Workload};

/// From its own NFA, which is built before the clock starts; the best of up to five runs.
pub fn seconds_to_determinize(work: &Workload) -> f64 {
    let compile = |patterns: &[String]| {
        let config =
            thompson::Config::new().which_captures(WhichCaptures::None).nfa_size_limit(None);
        NFA::compiler().configure(config).build_many(patterns).expect("the patterns are valid")
    };
    let nfa = match &work.origin {
        Origin::Regex(regex) => compile(&[regex.to_string()]),
        Origin::Words(words) => compile(&[words.join("|")]),
        Origin::Rules(grammar) => compile(&grammar.regexes()),
        Origin::Random => copy(&work.nfa).expect("it is small"),
    };
    let config = dense::Config::new()
        .match_kind(MatchKind::All)
        .start_kind(StartKind::Anchored)
        .accelerate(false);
    let run = || {
        seconds(|| {
            dense::Builder::new()
                .configure(config.clone())
                .build_from_nfa(&nfa)
                .expect("there is no limit")
        })
    };
    let first = run();
    (0..if first < 1.0 { 4 } else { 0 }).map(|_| run()).fold(first, f64::min)
}

/// `nfa` reads ASCII and has no ε-edges.
fn copy(nfa: &Nfa) -> Result<NFA, Box<thompson::BuildError>> {
    let mut builder = thompson::Builder::new();
    builder.start_pattern()?;
    let forks: Vec<_> =
        nfa.states().map(|_| builder.add_union(Vec::new())).collect::<Result<_, _>>()?;
    let accept = builder.add_match()?;
    for state in nfa.states() {
        for symbol in nfa.alphabet().symbols().symbols() {
            let targets: Vec<_> =
                nfa.step(&[state], symbol).into_iter().map(|it| forks[it.index()]).collect();
            if !targets.is_empty() {
                let (byte, next) = (symbol.index() as u8, builder.add_union(targets)?);
                let edge = builder.add_range(Transition { start: byte, end: byte, next })?;
                builder.patch(forks[state.index()], edge)?;
            }
        }
        if nfa.tag(state).is_some() {
            builder.patch(forks[state.index()], accept)?;
        }
    }
    let start =
        builder.add_union(nfa.initial().iter().map(|state| forks[state.index()]).collect())?;
    builder.finish_pattern(start)?;
    Ok(builder.build(start, start)?)
}
