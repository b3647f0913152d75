//! Helpers that the benchmarks share.

pub mod crates;
mod from_logos;
pub mod grammar;
pub mod published;
pub mod registry;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use crate::grammar::Grammar;

/// Returns the grammars whose names are wanted: first those in `grammars/`, and then those of
/// published lexers.
pub fn grammars(is_wanted: impl Fn(&str) -> bool) -> Vec<Grammar> {
    let ours = grammar::NAMES.into_iter().filter(|name| is_wanted(name)).map(Grammar::read);
    let published = published::all().iter().filter(|it| is_wanted(it.name));
    ours.chain(published.map(|it| it.grammar())).collect()
}

/// Returns the root folder of the repository.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .ancestors()
        .nth(2)
        .expect("this crate is two folders down")
        .into()
}

/// Builds the `lexgen` command, optimized, and returns where it is.
pub fn release_command() -> PathBuf {
    run(Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
        .args(["build", "--quiet", "--release", "-p", "lexgen-cli", "--target-dir", "target"])
        .current_dir(root()));
    root().join("target/release/lexgen")
}

/// Runs a command that must succeed, and returns its standard output.
pub fn run(command: &mut Command) -> String {
    let output = command.output().expect("it starts");
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// Returns how many seconds `work` takes, without the time to drop its result.
pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let result = std::hint::black_box(work());
    let seconds = start.elapsed().as_secs_f64();
    drop(result);
    seconds
}

/// Returns the middle value, or the upper of the two middle values.
pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Returns the geometric mean, which is the mean that suits ratios.
pub fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let logarithms: Vec<f64> = values.into_iter().map(f64::ln).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

/// A small seeded random number generator, so that made-up text is the same on every machine.
pub struct Dice(pub u64);

impl Dice {
    /// Returns a pseudorandom number below `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }
}

/// Returns up to `count` distinct lower-case words in sorted order, and the name of their origin.
/// They come from Debian's `wamerican-huge` if that is installed, and are otherwise made up of
/// syllables.
pub fn words(count: usize) -> (Vec<String>, &'static str) {
    if let Ok(text) = std::fs::read_to_string("/usr/share/dict/american-english-huge") {
        let lower = text.lines().filter(|word| word.bytes().all(|byte| byte.is_ascii_lowercase()));
        return (lower.take(count).map(String::from).collect(), "wamerican-huge");
    }
    let parts = ["b c d f g h l m n p r s t st tr ch", "a e i o u ea ou", "n r s t l ng  "];
    let parts = parts.map(|part| part.split(' ').collect::<Vec<_>>());
    let (mut dice, mut words) = (Dice(1), std::collections::BTreeSet::new());
    while words.len() < count {
        let stem: String = (0..3 * (1 + dice.below(3)))
            .map(|i| parts[i % 3][dice.below(parts[i % 3].len())])
            .collect();
        words.extend(
            ["", "s", "ed", "ing"]
                .iter()
                .take(1 + dice.below(4))
                .map(|ending| format!("{stem}{ending}")),
        );
    }
    (words.into_iter().take(count).collect(), "generated")
}
