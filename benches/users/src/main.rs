//! Tries published crates that use logos or LALRPOP, as they are and after a move to lexgen. The
//! crates come from the registry, and their code is run.
//!
//! | Arguments | |
//! |---|---|
//! | `logos [NAME@VERSION]...` | runs their tests, and fails if one passes only with logos |
//! | `logos --patch [NAME@VERSION]...` | the same, with `[patch.crates-io]` in place of the changed line |
//! | `logos --speed [LEXER]...` | times their lexers, callbacks included, and their whole parsers |
//! | `lalrpop [NAME@VERSION]...` | runs their tests, and fails if one passes only with the built-in lexer |
//! | `lalrpop --speed` | times their parsers, and measures their binaries |
//! | `lalrpop --versions` | runs the tests of lexgen-lalrpop with each version of LALRPOP |

mod copy;
mod lalrpop;
mod logos;
mod tests;

use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let compare = |named: &[&str], usual: &[&str], switch| {
        tests::compare_all(if named.is_empty() { usual } else { named }, switch)
    };
    let is_success = match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["logos", "--speed", lexers @ ..] => logos::speed::measure(lexers),
        ["logos", "--patch", crates @ ..] => {
            compare(crates, logos::PATCHED, logos::switch::by_patch)
        }
        ["logos", crates @ ..] => compare(crates, logos::CRATES, logos::switch::by_dependency),
        ["lalrpop", "--speed"] => lalrpop::speed::measure(),
        ["lalrpop", "--versions"] => lalrpop::versions::test_all(),
        ["lalrpop", crates @ ..] => {
            compare(crates, &lalrpop::PARSERS.map(|it| it.package), lalrpop::switch)
        }
        _ => {
            eprintln!("the first argument is `logos` or `lalrpop`; see benches/users/src/main.rs");
            false
        }
    };
    if is_success { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
