//! The minimal DFA of an NFA whose subsets differ in vain.

use lexgen_automata::{
    Alphabet, Dfa, Error, Limit, Nfa, NfaBuilder, Options, RandomNfa, Symbol, Tag, random_regex,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::algorithms::nfas;

fn nfa(regex: &str) -> Nfa {
    Nfa::from_regex(regex, &Options::new()).unwrap()
}

fn minimal(nfa: &Nfa, options: &Options) -> Dfa {
    nfa.minimal_dfa(options).unwrap()
}

#[test]
fn a_small_answer_is_found_at_any_limit_that_it_fits() {
    for (regex, same, states) in [
        ("[ab]*a[ab]{30}[ab]*", "b*a[ab]{30,}", 32),
        ("(?s)<.*<.{24}.*>", "(?s)<[^<]*<.{24,}>", 28),
        // Only the reverse helps here.
        ("[ab]*a[ab]{30}|[ab]*b[ab]{30}", "[ab]{31,}", 32),
        // Only simulation helps here, since the reverse has as many subsets.
        ("[ab]*a[ab]{30}[ab]*c[ab]*[ab]{30}a[ab]*", "b*a[ab]{30,}c[ab]{30,}a[ab]*", 64),
        (r"\b[ab]*a[ab]{30}[ab]*\b", "b*a[ab]{30,}", 32),
    ] {
        let expected = nfa(same).determinize(&Options::new()).unwrap().minimize();
        assert_eq!(expected.state_count(), states, "{regex}");
        for options in [Options::new(), Options::new().max_states(1000)] {
            assert!(
                minimal(&Nfa::from_regex(regex, &options).unwrap(), &options) == expected,
                "{regex}"
            );
        }
    }
}

#[test]
fn a_large_answer_is_still_refused() {
    let error = nfa("[ab]*a[ab]{40}").minimal_dfa(&Options::new().max_states(100_000)).unwrap_err();
    assert!(
        matches!(error, Error::Limit { kind: Limit::DfaStates, limit: 100_000, .. }),
        "{error}"
    );
}

#[test]
fn the_pruned_construction_is_the_same_on_any_number_of_threads() {
    let nfa = nfa("[ab]*a[ab]{30}[ab]*c[ab]*a[ab]{14}c[ab]*[ab]{30}a[ab]*");
    let [one, three] =
        [1, 3].map(|threads| nfa.determinize_reducing(&Options::new().threads(threads)).unwrap());
    assert!(one == three && one.state_count() > 1 << 15);
    assert_eq!(one.minimize().state_count(), (1 << 15) + 64);
}

#[test]
fn ten_thousand_states_are_pruned() {
    let mut rng = 1u32;
    let mut letter = || {
        rng = rng.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        char::from(b'c' + (rng >> 24) as u8 % 24)
    };
    let words: Vec<String> = (0..1000).map(|_| (0..10).map(|_| letter()).collect()).collect();
    let (options, words) = (Options::new(), Nfa::from_words(&words));
    let after = |regex| nfa(regex).concatenate(&words, &options).unwrap();
    let large = after("[ab]*a[ab]{30}[ab]*c[ab]*[ab]{30}a[ab]*");
    assert!(large.state_count() > 10_000);
    assert!(minimal(&large, &options) == minimal(&after("b*a[ab]{30,}c[ab]{30,}a[ab]*"), &options));
}

#[test]
fn the_greatest_symbol_is_like_any_other() {
    let mut builder = NfaBuilder::new(Alphabet::CHARS);
    let (start, end) = (builder.add_state(), builder.add_state());
    builder.mark_initial(start);
    builder.mark_final(end, Tag::new(0));
    builder.add_edge(start, Symbol::new(u32::MAX as usize), end);
    for dfa in builder.build().determinize_by_each_cure(&Options::new()).unwrap() {
        assert!(dfa.accepts([Symbol::new(u32::MAX as usize)]));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn each_cure_gives_the_minimal_dfa_of_the_plain_construction(tagged in nfas(), other in nfas(), seed: u64) {
        let options = Options::new();
        let random = RandomNfa::new(14, 2, 0.14).finals(5).seed(seed).build(&options)?;
        let regex = Nfa::from_regex(&random_regex(12, 3, seed, &options)?, &options)?;
        for nfa in [tagged.concatenate(&other, &options)?, random.concatenate(&tagged, &options)?, tagged, random, regex] {
            let expected = nfa.determinize(&options)?.minimize();
            for dfa in nfa.determinize_by_each_cure(&options)? {
                prop_assert_eq!(&dfa.minimize(), &expected);
            }
        }
    }
}
