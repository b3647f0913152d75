//! Runs the tests of lexgen-lalrpop with each version of LALRPOP that it serves.

use toml_edit::value;

use crate::copy::{CrateCopy, our_crate};

/// Pairs of a version of LALRPOP and one of lalrpop-util. The oldest works with two that differ.
const VERSIONS: [[&str; 2]; 7] = [
    ["0.20.0", "0.20.0"],
    ["0.20.0", "0.20.2"],
    ["0.20.2", "0.20.2"],
    ["0.21.0", "0.21.0"],
    ["0.22.0", "0.22.0"],
    ["0.22.2", "0.22.2"],
    ["0.23.0", "0.23.0"],
];

/// Tells whether the tests pass with all versions.
pub fn test_all() -> bool {
    let passes = |[lalrpop, util]: [&str; 2]| {
        let mut copy = CrateCopy::of_folder(&common::root().join("tests/lalrpop"), "versions");
        copy.manifest["build-dependencies"]["lalrpop"]["version"] = value(format!("={lalrpop}"));
        copy.manifest["dev-dependencies"]["lalrpop-util"]["version"] = value(format!("={util}"));
        for table in ["build-dependencies", "dev-dependencies"] {
            copy.manifest[table]["lexgen-lalrpop"] = our_crate("lexgen-lalrpop");
        }
        copy.save();
        let passes = copy.cargo(&["test", "--quiet"]).status().expect("cargo runs").success();
        println!(
            "LALRPOP {lalrpop} with lalrpop-util {util}: {}",
            if passes { "ok" } else { "FAILED" }
        );
        passes
    };
    VERSIONS.into_iter().filter(|&pair| !passes(pair)).count() == 0
}
