//! Checks that importing any bytes as a flex file gives either a rendered error or rules that build
//! without a warning.

#![no_main]

// Under `cfg(fuzzing)`, proc-macro2 puts every token on line 1, but the importer finds its rules by
// their lines.
#[cfg(fuzzing)]
compile_error!("run this target with `--no-cfg-fuzzing`");

use lexgen_core::{Scanner, Source, automata::Options};
use lexgen_flex::{Settings, Style, import_flex};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = Options::new().threads(1).max_states(500);
    let style = if bytes.len().is_multiple_of(4) { Style::Numbered } else { Style::Named };
    let rules =
        match import_flex("fuzz.l", bytes, Settings { style, ignores_case: false }, &options) {
            Ok(imported) => imported.rules,
            Err(error) => {
                let message = error.to_string();
                // The error must point into the flex file, not into the rules translated from it. That
                // holds even if those rules exceed a limit.
                assert!(
                    message.starts_with("error") && !message.contains("translated"),
                    "{message}"
                );
                return;
            }
        };
    match Scanner::new(&Source::new("fuzz.lex", &rules), &Options::new().threads(1)) {
        Ok(scanner) => assert!(scanner.warnings().is_empty(), "{rules}"),
        Err(error) => panic!("{rules}\n{error}"),
    }
});
