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

/// The crates that a user's program may name. Each has a text that only its package's ID contains.
const LIBRARIES: [(&str, &str); 3] = [
    ("lexgen_macro", "/lexgen-macro#"),
    ("lexgen_logos", "/lexgen-logos#"),
    ("logos", "index#logos@0.16"),
];

/// The file of each library that Cargo has built, by the ID of its package.
static BUILT: LazyLock<BTreeMap<String, String>> = LazyLock::new(|| {
    // Cargo has already built everything that these arguments select, so this command only reports
    // the paths of the libraries.
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["test", "--workspace", "--test=generator", "--no-run", "--message-format=json"]);
    let messages = String::from_utf8(succeed(&mut cargo).stdout).unwrap();
    let library = |line| {
        let message: Value = serde_json::from_str(line).unwrap();
        let is_library = matches!(message["target"]["kind"][0].as_str()?, "lib" | "proc-macro");
        let text = |value: &Value| value.as_str().filter(|_| is_library).map(String::from);
        text(&message["package_id"]).zip(text(&message["filenames"][0]))
    };
    messages.lines().filter_map(library).collect()
});

/// Returns the flags by which rustc finds `libraries`, which are given as in [`LIBRARIES`].
fn flags_for(libraries: &[(&str, &str)]) -> Vec<String> {
    let file = |id: &str| BUILT.iter().find(|it| it.0.contains(id)).expect(id).1;
    let folder = Path::new(file(libraries[0].1)).parent().unwrap().display();
    let externs = libraries.iter().map(|(name, id)| format!("--extern={name}={}", file(id)));
    externs.chain([format!("-Ldependency={folder}")]).collect()
}

/// Compiles `program`, which must draw no warning, and returns what it prints when it runs.
pub fn run(program: &str) -> String {
    run_with(&LIBRARIES, program)
}

/// Does what [`run`] does, with other `libraries`: pairs of a crate's name in the program, and a text
/// that only its package's ID contains.
pub fn run_with(libraries: &[(&str, &str)], program: &str) -> String {
    let flags = flags_for(libraries);
    let flags: Vec<_> = flags.iter().map(String::as_str).collect();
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
    let output = command.args(flags_for(&LIBRARIES)).current_dir(&folder).output().unwrap();
    Verdict { builds: output.status.success(), messages: String::from_utf8(output.stderr).unwrap() }
}
