//! Compiles a user's crate against the libraries of this workspace, with one call of rustc.
//!
//! Cargo has built those libraries for the tests already, so no second target folder is needed.

use std::collections::BTreeMap;
use std::env;
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;

use crate::compiled::{Program, succeed};

/// The crates that a user's program may name.
const LIBRARIES: [&str; 3] = ["lexgen_macro", "lexgen_logos", "logos"];

/// The flags by which rustc finds [`LIBRARIES`].
static LIBRARY_FLAGS: LazyLock<Vec<String>> = LazyLock::new(|| {
    // Cargo has already built everything that these arguments select, so this command only reports
    // the paths of the libraries.
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["test", "--workspace", "--test=generator", "--no-run", "--message-format=json"]);
    let messages = String::from_utf8(succeed(&mut cargo).stdout).unwrap();
    let mut files = BTreeMap::new();
    for message in messages.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let name = LIBRARIES.into_iter().find(|&name| message["target"]["name"] == name);
        files.extend(name.zip(message["filenames"][0].as_str().map(String::from)));
    }
    let folder = Path::new(&files["logos"]).parent().unwrap().display().to_string();
    let externs = LIBRARIES.map(|name| format!("--extern={name}={}", files[name]));
    externs.into_iter().chain([format!("-Ldependency={folder}")]).collect()
});

/// Compiles `program`, which must draw no warning, and returns what it prints when it runs.
pub fn run(program: &str) -> String {
    let flags: Vec<_> = LIBRARY_FLAGS.iter().map(String::as_str).collect();
    Program::compile(&[("main.rs".into(), program.into())], &flags).run()
}

/// The result of checking a crate with a compiler.
pub struct Verdict {
    /// Whether the crate has no errors.
    pub builds: bool,
    /// The errors and warnings, as a user sees them.
    pub messages: String,
}

/// Checks `program` with rustc.
pub fn check(program: &str) -> Verdict {
    check_with("rustc", program, &[])
}

/// Checks `program` with a compiler such as `clippy-driver`.
pub fn check_with(compiler: &str, program: &str, flags: &[&str]) -> Verdict {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("main.rs"), program).unwrap();
    let mut command = Command::new(compiler);
    command.args(["main.rs", "--emit=metadata"]).args(flags);
    if !flags.iter().any(|flag| flag.starts_with("--edition")) {
        command.arg("--edition=2024");
    }
    let output = command.args(&*LIBRARY_FLAGS).current_dir(&folder).output().unwrap();
    Verdict { builds: output.status.success(), messages: String::from_utf8(output.stderr).unwrap() }
}
