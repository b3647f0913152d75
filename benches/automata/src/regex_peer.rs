//! Times regex-automata's determinizer, with all its optional work turned off.

use common::seconds;

use regex_automata::MatchKind;
use regex_automata::dfa::{StartKind, dense};
use regex_automata::nfa::thompson::{self, NFA, WhichCaptures};

use crate::workloads::{Origin, Workload};

/// Returns the seconds that regex-automata takes to determinize `work`, as the best of up to five
/// runs. It starts from its own NFA, which is built before the clock starts.
pub fn seconds_to_determinize(work: &Workload) -> Option<f64> {
    let compile = |patterns: &[String]| {
        let config =
            thompson::Config::new().which_captures(WhichCaptures::None).nfa_size_limit(None);
        NFA::compiler().configure(config).build_many(patterns).expect("the patterns are valid")
    };
    let nfa = match &work.origin {
        Origin::Regex(regex) => compile(&[regex.to_string()]),
        Origin::Words(words) => compile(&[words.join("|")]),
        Origin::Rules(grammar) => compile(&grammar.regexes()),
        // regex-automata's subsets are ordered lists, so on a random NFA it finds far more subsets
        // than lexgen does, and the times could not be compared.
        Origin::Random => return None,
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
    Some((0..if first < 1.0 { 4 } else { 0 }).map(|_| run()).fold(first, f64::min))
}
