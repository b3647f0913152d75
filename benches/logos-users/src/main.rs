//! Runs the tests of published crates that use logos, first as they are and then with lexgen-logos
//! in place of logos.
//!
//! Arguments such as `wasm-wave@0.264.0` replace the built-in list. The program fails if a test
//! passes with logos but not with lexgen-logos. The crates come from the registry, and their code
//! is run.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::{env, fs};

use common::registry;
use toml_edit::{DocumentMut, Item, TableLike, value};

const CRATES: [&str; 4] = [
    "protox-parse@0.10.0",
    "wasm-wave@0.264.0",
    "starlark_syntax@0.14.2",
    "beancount-parser-lima@0.16.3",
];

fn main() -> ExitCode {
    let mut crates: Vec<String> = env::args().skip(1).collect();
    if crates.is_empty() {
        crates = CRATES.map(String::from).into();
    }
    println!(
        "| Crate | logos | tests that pass with it | of those, with lexgen-logos |\n|---|---|---|---|"
    );
    let failures = crates.iter().filter(|it| !compare(it)).count();
    if failures == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn compare(name_and_version: &str) -> bool {
    let (name, version) = name_and_version.split_once('@').expect("a crate is `name@version`");
    let folder = common::root().join("benches/target/logos-users").join(name);
    let _ = fs::remove_dir_all(&folder);
    dircpy::copy_dir(registry::source(name_and_version), &folder)
        .expect("the target folder is writable");

    let path = folder.join("Cargo.toml");
    let mut manifest: DocumentMut =
        fs::read_to_string(&path).expect("it has a manifest").parse().expect("it is TOML");
    // Without a `[workspace]` table, Cargo would take the copy for a member of the workspace around
    // it.
    manifest["workspace"] = toml_edit::table();
    fs::write(&path, manifest.to_string()).expect("the target folder is writable");
    let before = passing_tests(&folder, "logos");
    let logos = swap(manifest.as_table_mut()).expect("the crate depends on logos");
    fs::write(&path, manifest.to_string()).expect("the target folder is writable");
    let after = passing_tests(&folder, "lexgen-logos");

    println!("| {name} {version} | {logos} | {} | {} |", before.len(), (&before & &after).len());
    before.difference(&after).take(10).for_each(|test| eprintln!("  lost: {test}"));
    let is_same = !before.is_empty() && before.is_subset(&after);
    if !is_same {
        eprintln!("  see the logs in {}", folder.display());
    }
    is_same
}

/// Points each dependency on logos at lexgen-logos, and returns the version of logos that the
/// manifest asked for.
fn swap(table: &mut dyn TableLike) -> Option<String> {
    let mut version = None;
    for (key, item) in table.iter_mut() {
        let Some(inner) = item.as_table_like_mut() else { continue };
        if inner.get("package").and_then(Item::as_str).unwrap_or(&key) != "logos" {
            version = swap(inner).or(version);
        } else if let Some(old) = inner.remove("version") {
            version = old.as_str().map(String::from);
            inner.insert("package", value("lexgen-logos"));
            inner.insert(
                "path",
                value(common::root().join("lexgen-logos").to_string_lossy().as_ref()),
            );
        }
    }
    version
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
