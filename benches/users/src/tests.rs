//! Runs the tests of published crates, first as they are and then after a move to lexgen.

use std::collections::BTreeSet;
use std::fs;

use crate::copy::CrateCopy;

/// Prints a row for each of `crates`, and tells whether every test that passes before `switch` has
/// changed the crate passes afterwards too.
pub fn compare_all(crates: &[&str], switch: fn(&mut CrateCopy)) -> bool {
    println!("| Crate | tests that pass | of those, with lexgen |\n|---|---|---|");
    crates.iter().filter(|it| !compare(it, switch)).count() == 0
}

fn compare(name_and_version: &str, switch: fn(&mut CrateCopy)) -> bool {
    let (name, version) = name_and_version.split_once('@').expect("a crate is `name@version`");
    let mut copy = CrateCopy::new(name_and_version, &format!("{name}-{version}"));
    copy.save();
    leave_out_broken_tests(&mut copy);
    let before = passing_tests(&copy, "before");
    switch(&mut copy);
    copy.save();
    let after = passing_tests(&copy, "after");

    println!("| {name} {version} | {} | {} |", before.len(), (&before & &after).len());
    before.difference(&after).take(10).for_each(|test| eprintln!("  lost: {test}"));
    let is_same = !before.is_empty() && before.is_subset(&after);
    if !is_same {
        eprintln!("  see the logs in {}", copy.folder.display());
    }
    is_same
}

/// Removes the test targets that do not compile as published, since one of those keeps all tests from
/// running. Publishing causes this where it drops a dev-dependency that has no version.
fn leave_out_broken_tests(copy: &mut CrateCopy) {
    let output = copy.cargo(&["build", "--tests", "--keep-going"]).output().expect("cargo runs");
    let log = String::from_utf8_lossy(&output.stderr);
    let Some(targets) = copy.manifest.get_mut("test").and_then(|it| it.as_array_of_tables_mut())
    else {
        return;
    };
    targets.retain(|target| {
        let name = target["name"].as_str().unwrap_or_default();
        let is_broken = log.contains(&format!("(test \"{name}\") due to"));
        if is_broken {
            eprintln!("  the test target `{name}` does not compile as published, and is left out");
        }
        !is_broken
    });
    copy.save();
}

/// Runs the tests of `copy` and returns the names of those that pass, each with a number that
/// tells apart tests of the same name. Cargo's output goes to `{label}.log`.
fn passing_tests(copy: &CrateCopy, label: &str) -> BTreeSet<String> {
    let output = copy.cargo(&["test", "--no-fail-fast"]).output().expect("cargo runs");
    let log = [&output.stderr[..], &output.stdout].concat();
    fs::write(copy.folder.join(format!("{label}.log")), log)
        .expect("the target folder is writable");
    let mut passed = BTreeSet::new();
    for line in String::from_utf8_lossy(&output.stdout).lines() {
        if let Some(name) = line.strip_prefix("test ").and_then(|it| it.strip_suffix(" ... ok")) {
            (1..).any(|count| passed.insert(format!("{name} #{count}")));
        }
    }
    passed
}
