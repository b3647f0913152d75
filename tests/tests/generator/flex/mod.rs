//! `lexgen import`, with flex as the judge.

mod agreement;
mod faults;
mod judge;
mod random;
mod translation;

use lexgen_core::automata::Options;
use lexgen_core::{Error, Scanner};
use lexgen_flex::{Imported, Style, import_flex};

fn import(file: &[u8], style: Style) -> Result<Imported, Error> {
    import_flex("scanner.l", file, style, &Options::new())
}

/// For rules that must pass without a word.
fn checked(rules: &str) -> Scanner {
    let scanner = lexgen_tests::scanner(rules).unwrap_or_else(|error| panic!("{rules}\n{error}"));
    assert!(scanner.warnings().is_empty(), "{rules}\n{}", scanner.warnings().concat());
    scanner
}
