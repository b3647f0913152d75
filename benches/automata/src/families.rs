//! Times the way from an NFA to its minimal DFA against Mata and OpenFst, on each `.mata` file under a
//! folder.
//!
//! All sides get the automaton with one symbol for each class of symbols. Mata is timed inside its process,
//! as lexgen's library is. OpenFst has only commands, so it is compared with the command `lexgen dfa`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use common::{median, run, seconds};
use lexgen_core::automata::{Nfa, NfaBuilder, Options, Symbol};

use crate::processes::openfst;

/// A peer is stopped after this many seconds on one file.
const PATIENCE: u32 = 5;
/// A file counts as large if a peer takes this many seconds.
const LARGE: f64 = 0.05;

/// The seconds that lexgen and a peer took on one file. `None` means that the side did not finish.
type Times = [Option<f64>; 2];

pub fn compare(folder: &Path) {
    let (lexgen, scratch) =
        (common::release_command(), common::root().join("benches/target/families"));
    fs::create_dir_all(&scratch).expect("the target folder is writable");
    let (mut copies, mut ours, mut with_openfst) = (Vec::new(), Vec::new(), Vec::new());
    for (index, path) in mata_files(folder).iter().enumerate() {
        let nfa = Nfa::from_mata(&fs::read_to_string(path).expect("it is readable"))
            .expect("it is valid");
        let (nfa, copy) = (over_classes(&nfa), scratch.join(format!("{index}.mata")));
        fs::write(&copy, nfa.to_mata(&Options::new()).expect("it is small"))
            .expect("it is writable");
        ours.push(in_process(&nfa));
        let mut command = Command::new(&lexgen);
        let mut is_done = false;
        let time = seconds(|| {
            is_done = command
                .args(["dfa", "--threads=1"])
                .arg(&copy)
                .output()
                .is_ok_and(|it| it.status.success());
        });
        with_openfst.push([is_done.then_some(time), openfst(&nfa, &scratch, PATIENCE)]);
        copies.push(copy);
    }

    let python = std::env::var_os("PYTHON").unwrap_or("python3".into());
    let output = run(Command::new(python)
        .args(["-c", include_str!("families.py"), &PATIENCE.to_string()])
        .args(&copies));
    let with_mata = |first_line: usize| -> Vec<Times> {
        let times = |(line, ours): (&str, &Option<(f64, usize)>)| {
            let theirs = line
                .split_once(' ')
                .map(|(time, states)| (time.parse().unwrap(), states.parse().unwrap()));
            // Mata keeps one state for the empty language.
            assert!(
                ours.zip(theirs).is_none_or(|(a, b): (_, (f64, usize))| a.1.max(1) == b.1.max(1)),
                "{line}"
            );
            [ours.map(|it| it.0), theirs.map(|it| it.0)]
        };
        output.lines().skip(first_line).step_by(2).zip(&ours).map(times).collect()
    };

    let slowest = ours.iter().flatten().map(|it| it.0).fold(0.0, f64::max);
    println!(
        "lexgen finishes {} of {} files on one thread, each within {slowest:.1} s.\n",
        ours.iter().flatten().count(),
        ours.len()
    );
    println!(
        "| Peer | files finished | its time / ours: median | least | files that take it {LARGE} s | median on those | least on those |"
    );
    println!("|{}", "---|".repeat(7));
    report("Mata", &with_mata(0));
    report("Mata, reducing by simulation first", &with_mata(1));
    report("OpenFst", &with_openfst);
}

fn report(peer: &str, times: &[Times]) {
    let ratios = |least_time: f64| -> Vec<f64> {
        let ratio = |&[ours, theirs]: &Times| Some(theirs.filter(|&it| it >= least_time)? / ours?);
        times.iter().filter_map(ratio).collect()
    };
    let summary = |ratios: Vec<f64>| {
        format!(
            "{:.1} | {:.2}",
            median(ratios.clone()),
            ratios.into_iter().fold(f64::MAX, f64::min)
        )
    };
    let (finished, large) = (times.iter().filter(|it| it[1].is_some()).count(), ratios(LARGE));
    println!(
        "| {peer} | {finished} | {} | {} | {} |",
        summary(ratios(0.0)),
        large.len(),
        summary(large.clone())
    );
}

/// Returns the least seconds of a few runs, as for Mata, and the states of the minimal DFA.
fn in_process(nfa: &Nfa) -> Option<(f64, usize)> {
    let (options, mut times, mut states) = (Options::new().threads(1), Vec::new(), None);
    while times.len() < 5 && times.iter().sum::<f64>() < 0.1 {
        times
            .push(seconds(|| states = nfa.minimal_dfa(&options).ok().map(|dfa| dfa.state_count())));
    }
    Some((times.into_iter().fold(f64::MAX, f64::min), states?))
}

/// Returns an NFA without ε-edges that reads one letter for each class of the symbols of `nfa`.
fn over_classes(nfa: &Nfa) -> Nfa {
    // A DFA with a path of its own for each label keeps apart the classes that the NFA does.
    let mut labels = NfaBuilder::new(nfa.alphabet().clone());
    let state = labels.add_state();
    labels.mark_initial(state);
    for (symbols, _) in nfa.states().flat_map(|it| nfa.edges(it)) {
        labels.add_edges(state, symbols, state);
    }
    let classes = labels.build().determinize(&Options::new()).expect("it has one state");
    let samples: Vec<Symbol> =
        classes.symbol_classes().iter().filter_map(|it| it.symbols().next()).collect();

    let mut copy = NfaBuilder::new(lexgen_core::automata::Alphabet::CHARS);
    let states: Vec<_> = nfa.states().map(|_| copy.add_state()).collect();
    nfa.initial().iter().for_each(|state| copy.mark_initial(states[state.index()]));
    for state in nfa.states() {
        for source in nfa.epsilon_closure(&[state]) {
            nfa.tag(source).into_iter().for_each(|tag| copy.mark_final(states[state.index()], tag));
            for (symbols, target) in nfa.edges(source) {
                let letters = ('一'..).zip(&samples).filter(|it| symbols.contains(*it.1));
                letters.for_each(|(letter, _)| {
                    copy.add_edge(states[state.index()], letter, states[target.index()])
                });
            }
        }
    }
    copy.build()
}

fn mata_files(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        fs::read_dir(folder).expect("it is a folder").flatten().map(|it| it.path()).collect();
    paths.sort();
    let files = |path: PathBuf| match path.is_dir() {
        true => mata_files(&path),
        false => Vec::from_iter(path.extension().is_some_and(|it| it == "mata").then_some(path)),
    };
    paths.into_iter().flat_map(files).collect()
}
