//! Tries published crates that use logos, as they are and with lexgen-logos in its place. The crates
//! come from the registry, and their code is run.
//!
//! | Arguments | |
//! |---|---|
//! | `[NAME@VERSION]...` | runs their tests, and fails if one passes only with logos |
//! | `--speed [LEXER]...` | times their lexers, callbacks included, and their whole parsers |

mod copy;
mod speed;
mod tests;

use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let is_success = match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["--speed", lexers @ ..] => speed::measure(lexers),
        crates => tests::compare_all(crates),
    };
    if is_success { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
