//! Checks that reading any bytes as a rule file gives either a scanner or a rendered error.

#![no_main]

use lexgen_core::{Scanner, Source, automata::Options, generate};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = Options::new().threads(1).max_states(500);
    let outcome = Source::decode("fuzz.lex", bytes).and_then(|source| {
        let scanner = Scanner::new(&source, &options)?;
        let mut lexemes = scanner.scan(bytes);
        while lexemes.next().is_some() {
            lexemes.captures();
        }
        Ok(generate(&source, &options).expect("rules that scan can be generated"))
    });
    if let Err(error) = outcome {
        assert!(error.to_string().starts_with("error"));
    }
});
