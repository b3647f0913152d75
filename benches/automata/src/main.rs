//! Construction speed beside regex-automata and, where it is installed, OpenFst.
//!
//! `--quick` leaves out the peers.

mod processes;
mod regex_peer;
mod workloads;

use common::{median, seconds};
use lexgen_core::automata::{Nfa, Options};

/// One and two threads take turns this often.
const TURNS: usize = 9;

fn main() {
    let quick = std::env::args().any(|argument| argument == "--quick");
    let workloads = workloads::all();
    println!("Determinizing in one process; times in ms, each the median of {TURNS} runs.\n");
    println!(
        "| Work | subsets | minimal | 1 thread | 2 threads | gain | serial share | minimize | regex-automata | its time / ours |"
    );
    println!("|{}", "---|".repeat(10));
    for work in &workloads {
        let time =
            |nfa: &Nfa, threads| seconds(|| nfa.determinize(&Options::new().threads(threads)));
        let turns: Vec<_> = (0..TURNS).map(|_| [time(&work.nfa, 1), time(&work.nfa, 2)]).collect();
        let [one, two] = [0, 1].map(|index| median(turns.iter().map(|turn| turn[index])));
        let gain = median(turns.iter().map(|turn| turn[0] / turn[1]));
        // By Amdahl's law; so it also counts what threads lose to each other.
        let serial = (2.0 / gain - 1.0).clamp(0.0, 1.0);

        let dfa = work.nfa.determinize(&Options::new()).expect("it is within the limits");
        let mut minimal = 0;
        let minimizing = seconds(|| minimal = dfa.minimize().state_count());
        let peer = (!quick).then(|| regex_peer::seconds_to_determinize(work)).flatten();
        println!(
            "| {} | {} | {minimal} | {:.2} | {:.2} | {gain:.2} | {:.0}% | {:.1} | {} |",
            work.name,
            dfa.state_count(),
            one * 1e3,
            two * 1e3,
            serial * 100.0,
            minimizing * 1e3,
            peer.map_or("- | -".into(), |peer| format!("{:.1} | {:.1}", peer * 1e3, peer / one)),
        );
    }
    if !quick {
        processes::compare(&workloads);
    }
}
