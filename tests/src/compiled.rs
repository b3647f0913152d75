//! Compiles generated scanners with rustc, and runs every engine of each. An engine is a way to get
//! tokens, such as the iterator, the reader or `tokenize`.
//!
//! `LEXGEN_RUSTC` names another compiler, and `LEXGEN_RUNNER` an emulator and its arguments.

use std::ffi::OsStr;
use std::fmt::Write;
use std::path::PathBuf;
use std::process::{Command, Output};
use std::{env, fs};

use tempfile::TempDir;

/// A program that rustc compiled in a temporary folder.
pub struct Program {
    folder: TempDir,
}

impl Program {
    /// Compiles `main.rs` among `files`, and denies all warnings.
    pub fn compile(files: &[(String, String)], flags: &[&str]) -> Self {
        let compiler = env::var("LEXGEN_RUSTC").or_else(|_| env::var("RUSTC"));
        Self::compile_with(compiler.as_deref().unwrap_or("rustc"), files, flags)
    }

    /// Does what [`compile`](Self::compile) does with another compiler, such as `clippy-driver`.
    pub fn compile_with(compiler: &str, files: &[(String, String)], flags: &[&str]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            fs::write(folder.path().join(name), text).unwrap();
        }
        let mut command = Command::new(compiler);
        // One codegen unit takes the least work, and the other tests keep the other cores busy.
        command.args(["main.rs", "-o", "program", "-Dwarnings", "-Ccodegen-units=1"]);
        command.args(flags).current_dir(&folder);
        if !flags.iter().any(|flag| flag.starts_with("--edition")) {
            command.arg("--edition=2024");
        }
        succeed(&mut command);
        Self { folder }
    }

    /// The executable.
    pub fn path(&self) -> PathBuf {
        self.folder.path().join("program")
    }

    /// Stores `inputs` where `inputs(name)` in `data/driver.rs` finds them.
    pub fn write_inputs(&self, name: &str, inputs: &[Vec<u8>]) {
        let framed = |input: &Vec<u8>| [&(input.len() as u32).to_le_bytes()[..], input].concat();
        let file = self.folder.path().join(format!("{name}.in"));
        fs::write(file, inputs.iter().flat_map(framed).collect::<Vec<_>>()).unwrap();
    }

    /// Runs the program in its folder, and returns what it printed.
    pub fn run(&self) -> String {
        let (runner, path) = (env::var("LEXGEN_RUNNER").unwrap_or_default(), self.path());
        let mut words = runner.split_whitespace().map(OsStr::new).chain([path.as_os_str()]);
        let mut command = Command::new(words.next().unwrap());
        String::from_utf8(succeed(command.args(words).current_dir(&self.folder)).stdout).unwrap()
    }
}

/// Runs a command that must succeed.
pub fn succeed(command: &mut Command) -> Output {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    assert!(
        output.status.success(),
        "{command:?} failed:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    output
}

/// A rule set whose enum is `pub enum Token`, and the inputs to try it on.
pub struct Trial {
    /// The rules.
    pub rules: String,
    /// The texts to scan. They must be UTF-8, unless the rules have the option `bytes`.
    pub inputs: Vec<Vec<u8>>,
}

/// Whether `tokenize_parallel` can use threads for these rules, whose enum is `pub enum Token`.
pub fn splits_batches(rules: &str) -> bool {
    for_driver(rules, "batch").contains("struct Chunks")
}

/// Adds `with_all_guesses` to a scanner. In `tokenize_parallel`, threads scan chunks of the text
/// ahead of the main scan, each on the guess that a token starts there, and timing decides how many
/// they finish. The added function scans all the chunks first, on one thread.
pub fn with_forced_guesses(code: String) -> String {
    let body = match code.contains("struct Chunks") {
        true => {
            "let (chunks, mut tokens) = (lexgen_Token::Chunks::new(bytes), Vec::new());
            chunks.guess(lexgen_Token::Rules);
            chunks.assemble(lexgen_Token::Rules, &mut tokens);
            Some(tokens)"
        }
        false => {
            assert!(!code.contains("spawn"), "the threads share something else now");
            "_ = bytes; None"
        }
    };
    format!("{code}pub fn with_all_guesses(bytes: &[u8]) -> Option<Vec<TokenSpan>> {{ {body} }}\n")
}

/// Makes a scanner use its vector code and its segment scanner even where it is not optimized.
pub fn as_if_optimized(code: &str) -> String {
    let switch = "const IS_OPTIMIZED: bool = !::core::cfg!(debug_assertions)";
    assert!(code.contains(switch));
    code.replace(switch, "const IS_OPTIMIZED: bool = true")
}

/// Adds the switch `FORCED_SEGMENTS` to a scanner. While that holds a number, the segment scanner in
/// `tokenize` never pauses, as it would on random text, and does not use so many of the widest kinds of
/// vector.
fn with_forced_segments(code: String) -> String {
    let mut edits =
        vec![("let cost = ", "let cost = super::FORCED_SEGMENTS.get().is_none() as usize * ")];
    if code.contains("fn by_widest_vectors") {
        edits.extend([
            (
                "Avx512::detect()",
                "Avx512::detect().filter(|_| super::FORCED_SEGMENTS.get() < Some(1))",
            ),
            ("Avx2::detect()", "Avx2::detect().filter(|_| super::FORCED_SEGMENTS.get() < Some(2))"),
        ]);
    }
    let edit = |code: String, (old, new): (&str, &str)| {
        assert_eq!(code.matches(old).count(), 1, "{old}");
        code.replace(old, new)
    };
    edits.into_iter().fold(code, edit)
        + "thread_local!(pub static FORCED_SEGMENTS: std::cell::Cell<Option<u8>> = None.into());\n"
}

/// The options that add an engine, which is a way to get tokens. Each comes with the macro of
/// `data/driver.rs` that tests the engine.
const ENGINES: [(&str, &str); 5] = [
    ("", "try_iterator"),
    ("seek", "try_seek"),
    ("stream", "try_stream"),
    ("feed", "try_feed"),
    ("batch", "try_batch"),
];

/// Generates a scanner for `rules` under `options`, and adds the constants and functions that the
/// test program `data/driver.rs` needs.
fn for_driver(rules: &str, options: &str) -> String {
    let with_options = format!("#[lex({options})] pub enum Token");
    let mut code = crate::generate(&rules.replace("pub enum Token", &with_options));
    // With empty rules, `..` rules or callbacks, the first token that the lexer yields need not be
    // the first match in `Main`.
    let has_empty_rules = code.contains("// An empty rule may match here");
    let is_composed =
        code.contains("keeps_text: true") || has_empty_rules || rules.contains("=> |");
    // `seek` restores neither the modes nor the record of which empty or `eof` rules have already
    // matched at an offset.
    let is_plain = !is_composed && !rules.contains("->") && !rules.contains("eof");
    for (name, value) in [("IS_COMPOSED", is_composed), ("CAN_SEEK_ANYWHERE", is_plain)] {
        writeln!(code, "#[allow(dead_code)] pub const {name}: bool = {value};").unwrap();
    }
    if options.contains("batch") { with_forced_segments(with_forced_guesses(code)) } else { code }
}

/// Builds one program that prints the iterator's tokens for each input of each trial. The program
/// also checks that the reader, the feeder, `unpeek`, `seek`, the batches and `matches` agree with
/// those tokens, in a scanner that has all of these.
pub fn driver(trials: &[Trial], flags: &[&str]) -> Program {
    build_driver(trials, flags, false)
}

/// Does the work of [`driver`]. With `adds_lean`, each trial gets a second scanner that has only
/// one of the options in [`ENGINES`], so that each option is also tested without the others.
fn build_driver(trials: &[Trial], flags: &[&str], adds_lean: bool) -> Program {
    let mut files = vec![("driver.rs".to_owned(), include_str!("../data/driver.rs").to_owned())];
    let (mut modules, mut calls) = (String::new(), String::new());
    for (index, trial) in trials.iter().enumerate() {
        // Trials take the five engines in turn. Every fifth random rule set has `bytes`, so the
        // order shifts after each round, or those would all get the same engine.
        let (option, try_lean) = ENGINES[(index + index / ENGINES.len()) % ENGINES.len()];
        let full = for_driver(&trial.rules, "batch, stream, feed, seek");
        files.push((format!("scanner{index}.rs"), as_if_optimized(&full)));
        writeln!(modules, "mod scanner{index};").unwrap();
        if !adds_lean {
            writeln!(calls, "(|| try_all!(scanner{index}, scanner{index}, try_iterator))();")
                .unwrap();
            continue;
        }
        files.push((format!("lean{index}.rs"), for_driver(&trial.rules, option)));
        writeln!(modules, "mod lean{index};").unwrap();
        writeln!(calls, "(|| try_all!(scanner{index}, lean{index}, {try_lean}))();").unwrap();
    }
    files.push((
        "main.rs".into(),
        // If random rules have no variant, older compilers find the driver's code for tokens unreachable.
        format!("#[macro_use] mod driver;\n{modules}#[allow(unreachable_code)] fn main() {{\n{calls}}}\n"),
    ));
    let program = Program::compile(&files, flags);
    for (index, trial) in trials.iter().enumerate() {
        program.write_inputs(&format!("scanner{index}"), &trial.inputs);
    }
    program
}

/// Returns the tokens of each input of each trial, written as by [`interpret`](crate::interpret).
/// Each trial is also run in a scanner that has only one of the ways to get tokens.
pub fn tokens(trials: &[Trial], flags: &[&str]) -> Vec<Vec<String>> {
    printed_tokens(&build_driver(trials, flags, true), trials)
}

fn printed_tokens(program: &Program, trials: &[Trial]) -> Vec<Vec<String>> {
    let output = program.run();
    let mut lines = output.lines().map(String::from);
    trials
        .iter()
        .map(|trial| trial.inputs.iter().map(|_| lines.next().unwrap()).collect())
        .collect()
}

/// Compiles each trial's scanner, and checks every way to get its tokens against the interpreter.
pub fn check_against_interpreter(trials: &[Trial], flags: &[&str]) {
    for (trial, all_tokens) in trials.iter().zip(printed_tokens(&driver(trials, flags), trials)) {
        let scanner = crate::scanner(&trial.rules).unwrap();
        for (input, tokens) in trial.inputs.iter().zip(all_tokens) {
            let shown = String::from_utf8_lossy(&input[..input.len().min(200)]);
            assert!(
                tokens == crate::interpret(&scanner, &input[..]),
                "the scanner differs on {shown:?} for\n{}",
                trial.rules
            );
        }
    }
}
