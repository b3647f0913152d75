//! Times the construction of DFAs against regex-automata and, where it is installed, OpenFst.
//!
//! `--quick` times only lexgen. `--inclusion FOLDER` instead times the check of language inclusion
//! against the Mata library, and `--families FOLDER` the way to the minimal DFA of each file there.

mod families;
mod inclusion;
mod processes;
mod regex_peer;
mod scaling;
mod workloads;

use common::seconds;
use lexgen_core::automata::Options;

use crate::scaling::{HEADER, Scaling, TURNS};

fn main() {
    if let Some(folder) = std::env::args().skip_while(|it| it != "--inclusion").nth(1) {
        return inclusion::compare(folder.as_ref());
    }
    if let Some(folder) = std::env::args().skip_while(|it| it != "--families").nth(1) {
        return families::compare(folder.as_ref());
    }
    let with_peers = std::env::args().all(|argument| argument != "--quick");
    let workloads = workloads::all();
    println!("Determinizing in one process; times in ms, each the median of {TURNS} runs.\n");
    println!("| Work | subsets | {HEADER} | regex-automata's time / ours |");
    println!("|{}", "---|".repeat(10));
    for work in &workloads {
        let determinize = |threads| work.nfa.determinize(&Options::new().threads(threads));
        let scaling = Scaling::measure(|threads| seconds(|| determinize(threads)));
        let subsets = determinize(0).expect("it is within the limits").state_count();
        let peer = with_peers.then(|| regex_peer::seconds_to_determinize(work)).flatten();
        let peer = peer.map_or("-".into(), |peer| format!("{:.1}", peer / scaling.one));
        println!("| {} | {subsets} | {scaling} | {peer} |", work.name);
    }
    processes::compare(&workloads, with_peers);
}
