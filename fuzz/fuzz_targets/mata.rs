//! Checks that reading any bytes as a `.mata` file gives either a rendered error or an automaton
//! that can be written and read back. If the automaton's edges are formulas, it must also accept
//! its own strings after they are spelled and parsed again.

#![no_main]

use lexgen_core::Source;
use lexgen_core::automata::{Error, Nfa, Options};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::decode("fuzz.mata", bytes) else { return };
    let options = Options::new().threads(1).max_states(500);
    let nfa = match Nfa::from_mata_with(source.text(), &options) {
        Ok(nfa) => nfa,
        Err(error) => return assert!(source.explain(error).to_string().starts_with("error")),
    };
    let written = match nfa.to_mata(&options) {
        Err(Error::Limit { .. }) => return,
        other => other.unwrap(),
    };
    let stored = Source::decode("written.mata", written.as_bytes()).unwrap();
    let again = Nfa::from_mata(stored.text()).unwrap();
    assert_eq!(again.state_count(), nfa.state_count());
    assert!(!matches!(nfa.counterexample(&again, &options), Ok(Some(_)) | Err(Error::Invalid(_))));

    let minimal = |nfa: &Nfa| nfa.determinize(&options).map(|dfa| dfa.minimize());
    let (Ok(dfa), Ok(other)) = (minimal(&nfa), minimal(&again)) else { return };
    // If edges are Boolean formulas, the two DFAs may differ. A formula that is on no edge is not
    // written, so assignments that only it told apart are read back as one symbol.
    assert!(nfa.alphabet().has_variables() || dfa == other);
    assert!(dfa.spelled_words().take(5).eq(other.spelled_words().take(5)));
    if nfa.alphabet().has_variables() {
        for text in dfa.spelled_words().take(5).chain(nfa.random_words(0).spelled().take(1)) {
            assert!(nfa.accepts(nfa.alphabet().parse(&text).unwrap()), "{text}");
        }
    }
});
