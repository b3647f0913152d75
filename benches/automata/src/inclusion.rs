//! Times the check of language inclusion against the Mata library, on each pair of files
//! `NAME-lhs.mata` and `NAME-rhs.mata` in a folder.

use std::path::{Path, PathBuf};
use std::process::Command;

use common::{median, seconds};
use lexgen_core::automata::{Nfa, Options};

/// The seconds taken to read a pair of automata and to compare them, and the answer.
struct Timing {
    reading: f64,
    comparing: f64,
    is_included: bool,
}

pub fn compare(folder: &Path) {
    let files = std::fs::read_dir(folder).expect("the folder is readable").flatten();
    let pair = |left: PathBuf| {
        let right = format!("{}-rhs.mata", left.to_str()?.strip_suffix("-lhs.mata")?);
        Some([left, right.into()])
    };
    let pairs = files.filter_map(|file| pair(file.path()));
    let timings: Vec<_> =
        pairs.map(|pair| [ours(&pair, false), ours(&pair, true), mata(&pair)]).collect();
    assert!(
        timings.iter().all(|sides| sides.iter().all(|it| it.is_included == sides[0].is_included))
    );

    println!("{} pairs with equal answers, on one thread; times in seconds.\n", timings.len());
    println!("| | lexgen, all pairs | Mata | its time / ours: median | least | greatest |");
    println!("|{}", "---|".repeat(6));
    let row = |name: &str, own: usize, part: fn(&Timing) -> f64| {
        let [ours, mata] =
            [own, 2].map(|side| timings.iter().map(|it| part(&it[side])).sum::<f64>());
        let ratios = || timings.iter().map(|sides| part(&sides[2]) / part(&sides[own]));
        let (least, greatest) = (ratios().fold(f64::MAX, f64::min), ratios().fold(0.0, f64::max));
        let middle = median(ratios());
        println!("| {name} | {ours:.2} | {mata:.2} | {middle:.1} | {least:.2} | {greatest:.0} |");
    };
    row("comparing, for a shortest counterexample", 0, |it| it.comparing);
    row("comparing, for any, as Mata does", 1, |it| it.comparing);
    row("reading and comparing, for any", 1, |it| it.reading + it.comparing);
}

fn ours(pair: &[PathBuf; 2], takes_any: bool) -> Timing {
    let (options, mut nfas, mut is_included) = (Options::new().threads(1), Vec::new(), false);
    let read = |path: &PathBuf| {
        let text = std::fs::read_to_string(path).expect("the file is readable");
        Nfa::from_mata(&text).expect("it is valid")
    };
    let reading = seconds(|| nfas.extend(pair.iter().map(read)));
    let comparing = seconds(|| {
        let found = match takes_any {
            true => nfas[0].any_inclusion_counterexample(&nfas[1], &options),
            false => nfas[0].inclusion_counterexample(&nfas[1], &options),
        };
        is_included = found.expect("it is within the limits").is_none();
    });
    Timing { reading, comparing, is_included }
}

/// Times Mata on `pair`, without the time that Python takes to start. The environment variable
/// `PYTHON` may name an interpreter that has `libmata`.
fn mata(pair: &[PathBuf; 2]) -> Timing {
    let python = std::env::var_os("PYTHON").unwrap_or("python3".into());
    let output = Command::new(python).args(["-c", include_str!("mata.py")]).args(pair).output();
    let output = output.expect("Python runs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8_lossy(&output.stdout);
    let numbers: Vec<f64> = text.split_whitespace().filter_map(|it| it.parse().ok()).collect();
    Timing { reading: numbers[0], comparing: numbers[1], is_included: numbers[2] == 1.0 }
}
