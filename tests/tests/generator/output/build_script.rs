//! `build` and `build_as`, called as a build script calls them.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use lexgen_core::{build, build_as};
use lexgen_tests::compiled::succeed;

/// The test starts its own executable again to act as the build script, in a temporary folder and
/// with `OUT_DIR` set.
#[test]
fn two_rule_files_never_share_an_output() {
    if env::var_os("IS_BUILD_SCRIPT").is_some() {
        return build_script();
    }
    let folder = tempfile::tempdir().unwrap();
    for (name, rules) in [("a", r#"enum A { X = "[a-z]" }"#), ("b", r#"enum B { X = "b" }"#)] {
        fs::create_dir(folder.path().join(name)).unwrap();
        fs::write(folder.path().join(name).join("r.lex"), rules).unwrap();
    }
    let mut script = Command::new(env::current_exe().unwrap());
    script.args(["two_rule_files_never_share_an_output", "--nocapture"]);
    script.current_dir(&folder).env("IS_BUILD_SCRIPT", "1");
    script.env("OUT_DIR", folder.path().join("out"));
    // The script runs twice, to show that output left by an earlier run is not taken for a
    // conflict.
    for _ in 0..2 {
        let printed = String::from_utf8(succeed(&mut script).stdout).unwrap();
        assert!(printed.contains("cargo:rerun-if-changed=b/r.lex\n"), "{printed}");
        assert!(printed.contains("cargo:warning= --> a/r.lex:1:14\n"), "{printed}");
    }
    let read = |name: &str| fs::read_to_string(folder.path().join("out").join(name)).unwrap();
    assert!(read("r.rs").contains("enum A") && read("b/lexer.rs").contains("enum B"));
}

fn build_script() {
    assert_eq!(build("a/r.lex").unwrap(), Path::new(&env::var("OUT_DIR").unwrap()).join("r.rs"));
    build("b/../a/r.lex").unwrap();
    for conflict in [build("b/r.lex"), build_as("b/r.lex", "./r.rs")] {
        let message = conflict.unwrap_err().to_string();
        assert!(
            message.contains("a/r.lex` and `b/r.lex`") && message.contains("build_as"),
            "{message}"
        );
    }
    build_as("b/r.lex", "b/lexer.rs").unwrap();
    for outside in ["../b.rs", ""] {
        assert!(build_as("b/r.lex", outside).unwrap_err().to_string().contains("within `OUT_DIR`"));
    }
}
