//! Tests `lexgen import`, with flex itself as the reference.

mod agreement;
mod faults;
mod judge;
mod random;
mod translation;

use lexgen_core::automata::Options;
use lexgen_core::{Error, Scanner};
use lexgen_flex::{Imported, Settings, Style, import_flex};

fn import(file: &[u8], style: Style) -> Result<Imported, Error> {
    import_flex("scanner.l", file, Settings { style, ignores_case: false }, &Options::new())
}

/// Builds the interpreter for `rules`, and panics if lexgen reports any error or warning.
fn checked(rules: &str) -> Scanner {
    let scanner = lexgen_tests::scanner(rules).unwrap_or_else(|error| panic!("{rules}\n{error}"));
    assert!(scanner.warnings().is_empty(), "{rules}\n{}", scanner.warnings().concat());
    scanner
}
