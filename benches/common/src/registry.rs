//! Finds the source code of a published crate.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

/// Returns the folder into which Cargo has unpacked `name@version`, after downloading the crate if
/// necessary. The crate is not built.
pub fn source(name_and_version: &str) -> PathBuf {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".cargo"))).expect("Cargo has a home");
    let find = || {
        let registries = fs::read_dir(home.join("registry/src")).into_iter().flatten().flatten();
        let mut folders = registries.map(|it| it.path().join(name_and_version.replace('@', "-")));
        folders.find(|folder| folder.join(".cargo-ok").exists())
    };
    find().unwrap_or_else(|| {
        let output = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
            .args(["info", name_and_version])
            .current_dir(env::temp_dir())
            .output()
            .expect("cargo runs");
        find().unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stderr)))
    })
}
