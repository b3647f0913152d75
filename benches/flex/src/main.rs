//! Compares the scanners of imported flex files with flex's own, with the actions ignored on both
//! sides.
//!
//! The argument is a folder that holds each `NAME.l` with a text for it, `NAME.in`.

#[path = "../../../tests/tests/generator/flex/judge.rs"]
mod judge;
mod race;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use common::{median, run, seconds};
use lexgen_core::automata::Options;
use lexgen_core::{Lexeme, Scanner, Source};

type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> Outcome<()> {
    let folder = env::args_os().nth(1).ok_or("name a folder of NAME.l and NAME.in files")?;
    let entries = fs::read_dir(fs::canonicalize(folder)?)?;
    let mut files: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    files.retain(|path| path.extension().is_some_and(|it| it == "l"));
    files.sort();
    let (lexgen, scratch) = (common::release_command(), common::root().join("benches/target/flex"));
    fs::create_dir_all(&scratch)?;
    println!(
        "| File | conditions | tokens | differing | import, s | generate, s | KB | flex's KB \
         | flex MB/s | iterator | tokenize |\n|{}",
        "---|".repeat(11)
    );
    files.iter().try_for_each(|file| measure(file, &lexgen, &scratch))
}

fn measure(path: &Path, lexgen: &Path, scratch: &Path) -> Outcome<()> {
    let (file, text) = (fs::read(path)?, fs::read(path.with_extension("in"))?);
    let time = |arguments: &[&str]| {
        let mut command = Command::new(lexgen);
        command.args(arguments).current_dir(scratch);
        median((0..5).map(|_| seconds(|| run(&mut command))))
    };
    let import = time(&["import", &path.to_string_lossy(), "--numbered", "-o", "rules.lex"]);
    let generate = time(&["rules.lex", "-o", "scanner.rs"]);
    let size = fs::metadata(scratch.join("scanner.rs"))?.len();

    let rules = fs::read_to_string(scratch.join("rules.lex"))?;
    let scanner = Scanner::new(&Source::new("rules.lex", &rules), &Options::new())?;
    let (code, _) = judge::generate(&file, &[], scratch)?.ok_or("flex refuses it")?;
    let (tokens, differing) = agreement(&scanner, &code, &text, scratch)?;
    println!(
        "| {} | {} | {tokens} | {differing} | {import:.2} | {generate:.2} | {} | {} | {} |",
        path.file_stem().unwrap_or_default().display(),
        scanner.modes().count(),
        size / 1000,
        code.len() / 1000,
        race::run(&file, &text, lexgen, scratch)?,
    );
    Ok(())
}

/// Scans `text` starting from each start condition in turn. Returns how many tokens flex finds, and
/// how many of lexgen's tokens differ from them.
fn agreement(
    scanner: &Scanner,
    code: &str,
    text: &[u8],
    scratch: &Path,
) -> Outcome<(usize, usize)> {
    let conditions: Vec<_> = scanner.modes().map(judge::condition).collect();
    let code = judge::NUMBERING.to_owned() + &judge::without_user_code(code);
    let lines = judge::run(&code, &conditions, &[text.to_vec()], scratch)?;
    let (mut tokens, mut differing) = (0, 0);
    for (mode, line) in scanner.modes().zip(lines) {
        let spell = |it: Lexeme<'_>| format!("{}@{:?}", it.kind.unwrap_or("!"), it.span);
        let lexemes = scanner.scan_in(mode, text).ok_or("the mode is gone")?;
        let ours: Vec<_> = lexemes.flatten().map(spell).collect();
        let theirs: Vec<_> = line.trim_end_matches("...").split_whitespace().collect();
        let count = if line.ends_with("...") { theirs.len() } else { theirs.len().max(ours.len()) };
        let pairs =
            (0..count).map(|at| (theirs.get(at).copied(), ours.get(at).map(String::as_str)));
        let differences: Vec<_> = pairs.filter(|(theirs, ours)| theirs != ours).collect();
        if let Some((theirs, ours)) = differences.first() {
            eprintln!("in {mode}, flex has {theirs:?} where lexgen has {ours:?}");
        }
        tokens += theirs.len();
        differing += differences.len();
    }
    Ok((tokens, differing))
}
