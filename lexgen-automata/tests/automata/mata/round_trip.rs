//! What is written as `.mata` reads back as the same language, over every kind of alphabet.

use lexgen_automata::{Alphabet, Dfa, Error, Nfa, NfaBuilder, NfaStateId, Options, Symbol, Tag};
use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};
use proptest::test_runner::RngSeed;

const LETTERS: &str =
    "aq0ñ😀&|!()#%@\\\" \t\n\r\0\x0B\x0C\x1B\u{85}\u{A0}\u{200B}\u{2028}\u{FEFF}\u{FFFD}“";

#[rustfmt::skip]
const NAMES: &[&str] = &[
    "", "eps", "eps_", "0x41", "0xC3", "0xc3", "q0", "p|q", "!p", "(p)", "p & q", r"\true",
    r"\false", "%Final", "%Symbols", "@NFA-explicit", "a b", "\"a b\"", "\"a", "b\"", "a\u{A0}b",
    "a\nb", r"a\nb", r"\u{0}", "\0\0", "1", "01", "+1", "“a”", "a\\", "#a",
];

fn read(body: &str) -> Result<Nfa, Error> {
    Nfa::from_mata(&format!("@NFA-explicit\n{body}"))
}

/// Writes `nfa` and reads it back through the text decoder, as the commands read a file.
fn read_back(nfa: &Nfa) -> Nfa {
    let text = nfa.to_mata(&Options::new()).unwrap();
    let decoded = lexgen_base::encoding::decode(text.as_bytes().to_vec()).ok().unwrap();
    Nfa::from_mata(&decoded).unwrap()
}

fn dfa(nfa: &Nfa) -> Dfa {
    nfa.determinize(&Options::new()).unwrap()
}

#[test]
fn only_the_key_makes_symbols_bytes() {
    let body = "%Initial p\n%Final r\np 0xC3 q\nq 0xb1 r\nr a r\nr 0x62 r";
    let bytes = read(&format!("{body}\n%Symbols bytes")).unwrap();
    assert!(*bytes.alphabet() == Alphabet::BYTES && bytes.accepts("ñab".bytes()));
    assert_eq!(*read(body).unwrap().alphabet(), Alphabet::named(["0xC3", "0xb1", "a", "0x62"]));
}

#[test]
fn only_the_key_makes_unicode_escapes() {
    let edge = r#"p "\u{F1}" q"#;
    assert_eq!(*read(edge).unwrap().alphabet(), Alphabet::named([r"\u{F1}"]));
    let escaped = read(&format!("%Escapes unicode\n{edge}")).unwrap();
    assert_eq!(*escaped.alphabet(), Alphabet::named(["ñ"]));
}

#[test]
fn faults_under_our_own_keys_are_named() {
    for (body, message) in [
        ("%Symbols bytes\np ñ q", "`ñ` is not a byte (at byte 31)"),
        ("%Symbols bytes\np 0x100 q", "not a byte"),
        ("%Symbols bytes\np 0x+1 q", "not a byte"),
        ("%Symbols", "write `%Symbols bytes`"),
        ("%Escapes all", "write `%Escapes unicode`"),
        ("%Escapes unicode\np \"\\u{D800}\" q", "names no character (at byte 34)"),
        ("%Escapes unicode\np \"\\u{41", "names no character"),
    ] {
        let error = read(body).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn many_zeros_do_not_look_like_utf16() {
    let nfa = dfa(&Nfa::from_regex(r"\x00{90}", &Options::new()).unwrap()).to_nfa();
    assert!(read_back(&nfa).accepts(['\0'; 90]));
}

#[test]
fn what_mata_would_misread_is_spelled_out() {
    let nfa = read("%Initial p\n%Final !q\np & !q").unwrap();
    let expected = r#"@NFA-explicit
%Escapes unicode
%Alphabet-auto
%States-enum p "\u{21}q"
%Initial p
%Final "\u{21}q"
p "\u{26}" "\u{21}q"
"#;
    assert_eq!(nfa.to_mata(&Options::new()).unwrap(), expected);
}

#[test]
fn a_symbol_from_outside_the_alphabet_is_not_written() {
    let mut builder = NfaBuilder::new(Alphabet::BYTES);
    let state = builder.add_state();
    builder.add_edge(state, '€', state);
    assert!(matches!(builder.build().to_mata(&Options::new()), Err(Error::Invalid(_))));
}

#[test]
fn strings_quote_only_the_names_that_need_it() {
    let alphabet = Alphabet::named(["a", "b", "a b", "\"if\"", ""]);
    let word = alphabet.parse(r#"a b "a b" "if" """#).unwrap();
    assert_eq!(alphabet.spell(&word), r#"a b "a b" "\"if\"" """#);
    assert_eq!(alphabet.symbol("a b"), Some(word[2]));
}

fn letters() -> Vec<String> {
    LETTERS.chars().map(String::from).collect()
}

fn names() -> Vec<String> {
    NAMES.iter().map(|&name| name.into()).chain(letters()).collect()
}

/// Generates an alphabet, and the symbols that edges may draw from it.
fn alphabets() -> impl Strategy<Value = (Alphabet, Vec<Symbol>)> {
    let named = |pool| {
        subsequence(pool, 1..9).prop_map(Alphabet::named).prop_map(|alphabet| {
            let symbols = alphabet.symbols().symbols().collect();
            (alphabet, symbols)
        })
    };
    prop_oneof![
        select(vec![0x7F, 0xFFu8])
            .prop_map(|last| (Alphabet::BYTES, (0..=last).map(Symbol::from).collect())),
        Just((Alphabet::CHARS, LETTERS.chars().map(Symbol::from).collect())),
        named(letters()),
        named(names()),
    ]
}

fn nfas() -> impl Strategy<Value = Nfa> {
    let state = || (0..4usize).prop_map(NfaStateId::new);
    let states = || prop::collection::vec(state(), 0..4);
    let edge = (state(), prop::option::weighted(0.85, any::<Index>()), state());
    (alphabets(), prop::collection::vec(edge, 0..12), states(), states()).prop_map(
        |((alphabet, symbols), edges, initial, finals)| {
            let mut builder = NfaBuilder::new(alphabet);
            (0..4).for_each(|_| _ = builder.add_state());
            for (from, symbol, to) in edges {
                match symbol {
                    Some(index) => builder.add_edge(from, *index.get(&symbols), to),
                    None => builder.add_epsilon(from, to),
                }
            }
            initial.into_iter().for_each(|state| builder.mark_initial(state));
            finals.into_iter().for_each(|state| builder.mark_final(state, Tag::new(0)));
            builder.build()
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_alphabet_reads_back(nfa in nfas()) {
        for nfa in [dfa(&nfa).minimize().to_nfa(), nfa] {
            let again = read_back(&nfa);
            prop_assert_eq!(again.state_count(), nfa.state_count());
            prop_assert!(*nfa.alphabet() == Alphabet::CHARS || again.alphabet() == nfa.alphabet());
            prop_assert_eq!(dfa(&again).counterexample(&dfa(&nfa), &Options::new())?, None);
            // Bytes that are not UTF-8 have no text to parse.
            for word in dfa(&nfa).words().take(8).filter(|_| *nfa.alphabet() != Alphabet::BYTES) {
                prop_assert_eq!(again.alphabet().parse(&nfa.alphabet().spell(&word)), Some(word));
            }
        }
    }

    #[test]
    fn states_keep_their_names(names in subsequence(names(), 3).prop_shuffle()) {
        let [p, q, lone] = [0, 1, 2].map(|index| {
            format!("\"{}\"", names[index].escape_unicode())
        });
        let nfa = read(&format!("%Escapes unicode\n%Initial {p}\n%Final {q} {lone}\n{p} a {q}"))?;
        let again = read_back(&nfa);
        prop_assert_eq!(again.states().map(|state| again.state_name(state)).collect::<Vec<_>>(), names);
        prop_assert_eq!(again, nfa);
    }

    #[test]
    fn joining_alphabets_keeps_each_name(name in select(names()), others in subsequence(names(), 0..40)) {
        let quoted = |name: &String| format!("\"{}\" ", name.escape_unicode());
        let body = format!("%Escapes unicode\n%Initial p\n%Final q\np {} q\n", quoted(&name));
        let listed: String = others.iter().chain([&name]).map(quoted).collect();
        let wider = read(&format!("{body}%Alphabet-enum go {listed}"))?;
        prop_assert_eq!(dfa(&read(&body)?).counterexample(&dfa(&wider), &Options::new())?, None);
    }
}
