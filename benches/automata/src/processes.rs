//! Process against process: `lexgen dfa` and OpenFst each determinize and minimize.

use std::fmt::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

use common::{median, seconds};
use lexgen_core::automata::{Nfa, Options};

use crate::workloads::{Origin, Workload};

/// OpenFst is stopped after this many seconds.
const PATIENCE: u32 = 30;

pub fn compare(workloads: &[Workload]) {
    let root = common::root();
    let cargo = env::var_os("CARGO").unwrap_or("cargo".into());
    run(Command::new(cargo)
        .args(["build", "--quiet", "--release", "-p", "lexgen-cli", "--target-dir", "target"])
        .current_dir(&root));
    let (lexgen, folder) =
        (root.join("target/release/lexgen"), root.join("benches/target/automata"));
    fs::create_dir_all(&folder).expect("the target folder is writable");
    let has_openfst = Command::new("fstinfo").arg("--help").output().is_ok();

    println!("\nDeterminizing and minimizing, process against process, on one thread.\n");
    println!(
        "| Work | lexgen, s | its peak, MB | OpenFst, s | its time / ours |\n|---|---|---|---|---|"
    );
    for work in workloads {
        let command = |program: &Path, first: &[&str]| {
            let mut command = Command::new(program);
            command
                .args(first)
                .args(["dfa", "--threads=1", "--alphabet=bytes"])
                .args(source(work, &folder))
                .current_dir(&folder);
            command
        };
        let mut ours = command(&lexgen, &[]);
        let ours = median((0..3).map(|_| seconds(|| run(&mut ours))));
        let peak =
            command(Path::new("/usr/bin/time"), &["-f%M", &lexgen.to_string_lossy()]).output().ok();
        let peak = peak
            .and_then(|output| String::from_utf8_lossy(&output.stderr).trim().parse::<f64>().ok());
        let peer = match has_openfst.then(|| openfst(&work.nfa, &folder)) {
            None => "- | -".into(),
            Some(None) => format!("over {PATIENCE} | over {:.0}", f64::from(PATIENCE) / ours),
            Some(Some(peer)) => format!("{peer:.3} | {:.1}", peer / ours),
        };
        println!(
            "| {} | {ours:.3} | {} | {peer} |",
            work.name,
            peak.map_or("-".into(), |peak| format!("{:.0}", peak / 1e3))
        );
    }
}

fn run(command: &mut Command) {
    assert!(
        command.stdout(Stdio::piped()).output().expect("it runs").status.success(),
        "{command:?} failed"
    );
}

/// Writes the workload as a user would have it, and returns the arguments that name it.
fn source(work: &Workload, folder: &Path) -> Vec<String> {
    let file = |name: &str, text: &str| {
        fs::write(folder.join(name), text).expect("the target folder is writable");
        name.to_owned()
    };
    match &work.origin {
        Origin::Regex(regex) => vec!["-e".into(), regex.to_string()],
        Origin::Words(words) => vec!["--words".into(), file("words.txt", &words.join("\n"))],
        Origin::Rules(grammar) => vec![file("rules.lex", &grammar.text)],
        Origin::Random => {
            vec![file("random.mata", &work.nfa.to_mata(&Options::new()).expect("it is small"))]
        }
    }
}

/// Its input is compiled to its binary form, and freed of ε-edges, before the clock starts.
fn openfst(nfa: &Nfa, folder: &Path) -> Option<f64> {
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
            .is_ok_and(|it| it.success())
    };
    assert!(shell("fstcompile --acceptor nfa.txt | fstrmepsilon | fstarcsort > nfa.fst"));
    let mut finished = false;
    let script = format!(
        "timeout {PATIENCE} sh -c 'fstdeterminize nfa.fst dfa.fst && fstminimize dfa.fst minimal.fst'"
    );
    let time = seconds(|| finished = shell(&script));
    finished.then_some(time)
}
