//! Runs an installed `lexgen`, so that the build compiles no generator. `LEXGEN` may give its path.

use std::env;
use std::path::Path;
use std::process::Command;

fn main() {
    println!("cargo:rerun-if-changed=src/rules.lex");
    println!("cargo:rerun-if-env-changed=LEXGEN");
    let output = Path::new(&env::var_os("OUT_DIR").expect("Cargo sets it")).join("lexer.rs");
    let status = Command::new(env::var_os("LEXGEN").unwrap_or("lexgen".into()))
        .args(["src/rules.lex", "-o"])
        .arg(output)
        .status()
        .expect("the `lexgen` command, from the crate lexgen-cli, is installed");
    assert!(status.success(), "lexgen refused the rules");
}
