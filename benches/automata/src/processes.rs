//! Compares whole processes: `lexgen dfa` and OpenFst each determinize and minimize an automaton.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use common::{run, seconds};
use lexgen_core::automata::{Nfa, Options};

use crate::scaling::{HEADER, Scaling};
use crate::workloads::{Origin, Workload};

/// OpenFst is stopped after this many seconds.
const PATIENCE: u32 = 90;

pub fn compare(workloads: &[Workload], with_peers: bool) {
    let (lexgen, folder) =
        (common::release_command(), common::root().join("benches/target/automata"));
    fs::create_dir_all(&folder).expect("the target folder is writable");
    let has_openfst = with_peers && Command::new("fstinfo").arg("--help").output().is_ok();

    println!("\nThe whole process, from reading to the minimal DFA; times in ms.\n");
    println!("| Work | {HEADER} | peak, MB | OpenFst's time / ours |\n|{}", "---|".repeat(10));
    for work in workloads {
        let source = source(work, &folder);
        let command = |program: &Path, first: &[&str], threads: usize| {
            let mut command = Command::new(program);
            command.args(first).args(["dfa", "--threads", &threads.to_string()]);
            command.args(&source).current_dir(&folder);
            command
        };
        let scaling =
            Scaling::measure(|threads| seconds(|| run(&mut command(&lexgen, &[], threads))));
        let peak =
            command(Path::new("/usr/bin/time"), &["-f%M", &lexgen.to_string_lossy()], 2).output();
        let peak = peak
            .ok()
            .and_then(|output| String::from_utf8_lossy(&output.stderr).trim().parse::<f64>().ok());
        let peak = peak.map_or("-".into(), |peak| format!("{:.0}", peak / 1e3));
        let peer = match has_openfst.then(|| openfst(&work.nfa, &folder, PATIENCE)) {
            None => "-".into(),
            Some(None) => format!("over {:.0}", f64::from(PATIENCE) / scaling.one),
            Some(Some(peer)) => format!("{:.1}", peer / scaling.one),
        };
        println!("| {} | {scaling} | {peak} | {peer} |", work.name);
    }
}

/// Returns the arguments that give the workload to `lexgen dfa`, after writing any file that they
/// name into `folder`.
fn source(work: &Workload, folder: &Path) -> Vec<String> {
    let file = |name: &str, text: &str| {
        fs::write(folder.join(name), text).expect("the target folder is writable");
        name.to_owned()
    };
    match &work.origin {
        Origin::Regex(regex) => vec!["--alphabet=bytes".into(), "-e".into(), regex.to_string()],
        Origin::Words(words) => vec!["--words".into(), file("words.txt", &words.join("\n"))],
        Origin::Rules(grammar) => vec![file("rules.lex", &grammar.text)],
        Origin::Random => {
            vec![file("random.mata", &work.nfa.to_mata(&Options::new()).expect("it is small"))]
        }
    }
}

/// Returns the seconds that OpenFst takes to determinize and minimize `nfa`, or `None` if it does
/// not finish within `patience` seconds. The NFA is compiled to OpenFst's binary form, and freed of ε-edges, before the clock
/// starts.
pub fn openfst(nfa: &Nfa, folder: &Path, patience: u32) -> Option<f64> {
    let start = nfa.state_count();
    let mut text: String =
        nfa.initial().iter().map(|state| format!("{start} {} 0\n", state.index())).collect();
    for state in nfa.states() {
        let symbols = nfa
            .edges(state)
            .flat_map(|(set, to)| set.symbols().map(move |it| (to, it.index() + 1)));
        for (to, label) in symbols.chain(nfa.epsilons(state).iter().map(|&to| (to, 0))) {
            writeln!(text, "{} {} {label}", state.index(), to.index()).expect("strings take all");
        }
        text.extend(nfa.tag(state).map(|_| format!("{}\n", state.index())));
    }
    fs::write(folder.join("nfa.txt"), text).expect("the target folder is writable");
    let shell = |script: &str| {
        Command::new("sh")
            .args(["-c", script])
            .current_dir(folder)
            .status()
            .expect("the shell runs")
    };
    assert!(shell("fstcompile --acceptor nfa.txt | fstrmepsilon | fstarcsort > nfa.fst").success());
    /// The status with which `timeout` reports that the time is up.
    const TIMED_OUT: i32 = 124;
    let script = format!(
        "timeout {patience} sh -c 'fstdeterminize nfa.fst dfa.fst && fstminimize dfa.fst minimal.fst'"
    );
    let mut code = None;
    let time = seconds(|| code = shell(&script).code());
    assert!(matches!(code, Some(0 | TIMED_OUT)), "OpenFst failed");
    (code == Some(0)).then_some(time)
}
