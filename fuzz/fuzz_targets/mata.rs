//! Any bytes, as `.mata`, give a rendered error or an automaton that survives being written.

#![no_main]

use lexgen_core::Source;
use lexgen_core::automata::{Nfa, Options};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::decode("fuzz.mata", bytes) else { return };
    let options = Options::new().threads(1).max_states(500);
    match Nfa::from_mata(source.text()) {
        Err(error) => assert!(source.explain(error).to_string().starts_with("error")),
        Ok(nfa) => {
            let written = nfa.to_mata(&options).unwrap();
            let stored = Source::decode("written.mata", written.as_bytes()).unwrap();
            let again = Nfa::from_mata(stored.text()).unwrap();
            let minimal = |nfa: &Nfa| nfa.determinize(&options).map(|dfa| dfa.minimize());
            assert_eq!((again.state_count(), minimal(&again)), (nfa.state_count(), minimal(&nfa)));
        }
    }
});
