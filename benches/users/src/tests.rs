//! Runs the tests of published crates, first as they are and then with lexgen-logos.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::copy::CrateCopy;

const CRATES: [&str; 4] = [
    "protox-parse@0.10.0",
    "wasm-wave@0.264.0",
    "starlark_syntax@0.14.2",
    "beancount-parser-lima@0.16.3",
];

/// Prints a row for each of `crates`, or for each of a built-in list if there are none. Tells
/// whether every test that passes with logos also passes with lexgen-logos.
pub fn compare_all(crates: &[&str]) -> bool {
    println!(
        "| Crate | logos | tests that pass with it | of those, with lexgen-logos |\n|---|---|---|---|"
    );
    let crates = if crates.is_empty() { &CRATES } else { crates };
    crates.iter().filter(|it| !compare(it)).count() == 0
}

fn compare(name_and_version: &str) -> bool {
    let (name, version) = name_and_version.split_once('@').expect("a crate is `name@version`");
    let mut copy = CrateCopy::new(name_and_version, name);
    copy.save();
    let before = passing_tests(&copy.folder, "logos");
    let logos = copy.switch_to_lexgen();
    copy.save();
    let after = passing_tests(&copy.folder, "lexgen-logos");

    println!("| {name} {version} | {logos} | {} | {} |", before.len(), (&before & &after).len());
    before.difference(&after).take(10).for_each(|test| eprintln!("  lost: {test}"));
    let is_same = !before.is_empty() && before.is_subset(&after);
    if !is_same {
        eprintln!("  see the logs in {}", copy.folder.display());
    }
    is_same
}

/// Runs the tests in `folder` and returns the names of those that pass, each with a number that
/// tells apart tests of the same name. Cargo's output goes to `{label}.log`.
fn passing_tests(folder: &Path, label: &str) -> BTreeSet<String> {
    let output = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
        .args(["test", "--no-fail-fast"])
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", folder.with_file_name("target"))
        .env("CARGO_PROFILE_DEV_DEBUG", "0")
        .output()
        .expect("cargo runs");
    let log = [&output.stderr[..], &output.stdout].concat();
    fs::write(folder.join(format!("{label}.log")), log).expect("the target folder is writable");
    let mut passed = BTreeSet::new();
    for line in String::from_utf8_lossy(&output.stdout).lines() {
        if let Some(name) = line.strip_prefix("test ").and_then(|it| it.strip_suffix(" ... ok")) {
            (1..).any(|count| passed.insert(format!("{name} #{count}")));
        }
    }
    passed
}
