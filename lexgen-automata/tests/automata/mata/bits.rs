//! Tests of `@NFA-bits`, the form of `.mata` with Boolean formulas on its edges. They compare it
//! with explicit automata that have a symbol for every assignment of the variables.

use std::collections::BTreeSet;
use std::fmt::Write;

use lexgen_automata::{Dfa, Error, Limit, Nfa, Options};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn read(body: &str) -> Result<Nfa, Error> {
    Nfa::from_mata(&format!("@NFA-bits\n%Initial p\n%Final q\n{body}"))
}

fn minimal(nfa: &Nfa) -> Dfa {
    nfa.determinize(&Options::new()).unwrap().minimize()
}

fn words(body: &str) -> Vec<String> {
    minimal(&read(body).unwrap()).spelled_words().take(9).collect()
}

fn accepts(nfa: &Nfa, text: &str) -> bool {
    nfa.alphabet().parse(text).is_some_and(|word| nfa.accepts(word))
}

fn read_back(nfa: &Nfa) -> Nfa {
    Nfa::from_mata(&nfa.to_mata(&Options::new()).unwrap()).unwrap()
}

#[test]
fn every_spelling_of_an_edge_is_read() {
    for edge in ["p (a & !b) q", "p a&!b q", "p a & !b & q", "p (a&!b)q", "p !(!\"a\"|b) \"q\""] {
        assert_eq!(words(edge), ["a&!b"], "{edge}");
    }
    assert_eq!(words("p a | b q"), ["!a&b", "a&!b", "a&b"]);
    assert_eq!(words("p true q"), [r"\true"]);
    assert_eq!(words("%Alphabet-enum a true\np \"true\" & a q"), ["a&\"true\""]);
    assert_eq!(words("%Epsilon e\np e r\nr a q"), ["a"]);
    assert_eq!(words("p a & !a q\nq \\false \\true"), [""; 0]);
}

#[test]
fn a_declared_variable_is_no_constant() {
    assert_eq!(words("%Alphabet-enum true x\np (!true & x) q"), ["!\"true\"&x"]);
    assert_eq!(words("p false q\n%Alphabet-enum false"), ["\"false\""]);
    assert_eq!(words("%Alphabet-enum true\np !false & true q"), ["\"true\""]);
}

#[test]
fn epsilon_is_a_formula_over_the_variables() {
    for (epsilon, edges, expected) in [
        ("a & b", "p (a & b) q", &[""][..]),
        ("b&a", "p !(!a | !b) q", &[""]),
        ("!a", "p (a & b) q", &["a&b"]),
        ("!a", "p a r\nr b q", &["a&!b", "a&b", "a&!b a&b", "a&b a&b"]),
        ("a & b", "p a q", &["", "a&!b"]),
        ("a", "p a & b q", &[""]),
        ("a b", "p (a | !b) q", &["", "!a&!b"]),
        ("a\n%Epsilon b", "p (a | !b) q", &["", "!a&!b"]),
        ("a", "%Alphabet-enum a b\np b q", &["", "!a&b"]),
        ("!\"a b\"", "p \\true q", &["", "\"a b\""]),
        ("\\true", "p a & !a q", &[]),
        ("", "p a q", &["a"]),
    ] {
        assert_eq!(words(&format!("%Epsilon {epsilon}\n{edges}")), expected, "{epsilon}: {edges}");
    }
}

#[test]
fn a_name_that_only_labels_epsilon_edges_is_no_variable() {
    for epsilon in ["e \"f g\"", "(\"e\"|\"f g\")", "e | \"f g\" | a & !a", "e unused \"f g\""] {
        for alphabet in ["%Alphabet-auto", "%Alphabet-enum a"] {
            let body = format!("{alphabet}\n%Epsilon {epsilon}\np e r\nr a s\ns \"f g\" q");
            assert_eq!(words(&body), ["a"], "{body}");
        }
    }
}

#[test]
fn variables_are_written_as_mata_reads_them() {
    let nfa = read("p !x[0] & !\"true\" & !\"b c\" & y→ q").unwrap();
    let text = nfa.to_mata(&Options::new()).unwrap();
    assert!(text.contains("%Alphabet-enum x[0] true \"b c\" y→\n"), "{text}");
    assert!(text.ends_with("p (!x[0] & !true & ! \"b c\" & y→) q\n"), "{text}");
    assert_eq!(read_back(&nfa), nfa);
}

#[test]
fn strings_are_assignments() {
    let nfa = read("p (a & !\"b c\") r\nr \\true q").unwrap();
    for text in [r#"a&!"b c" a&"b c""#, r"a \true", "a & other  !a"] {
        assert!(accepts(&nfa, text), "{text}");
    }
    for text in [r#"a&"b c" a"#, "a", "a&!a a", "a|a a", "a& ", "!a a"] {
        assert!(!accepts(&nfa, text), "{text}");
    }
}

#[test]
fn faults_are_named() {
    for (body, message) in [
        ("p q", "does not end in a formula and one target (at byte 30)"),
        ("p a \\true", "does not end in a formula and one target"),
        ("p a b q", "expected `&` or `|` (at byte 34)"),
        ("p (a q", "`(` is not closed"),
        ("p a | b & q", "put the formula in parentheses"),
        ("p a & p & q", "the state `p` stands in a formula"),
        ("%Alphabet-enum a\np a & b q", "`b` is not listed"),
        ("%Symbols bytes", "are assignments"),
        ("%Epsilon a &", "the formula ends too early"),
        ("%Epsilon !q", "the state `q` stands in a formula"),
        ("%Alphabet-enum a\n%Epsilon a & b", "`b` is not listed"),
        ("%Nodes-enum n\nn a & b\np n q", "shared nodes are not supported"),
    ] {
        let error = read(body).unwrap_err().to_string();
        assert!(error.contains(message), "{body}: {error}");
    }
    let (bits, options) = (read("p a q").unwrap(), Options::new());
    assert_eq!(bits.counterexample(&Nfa::from_words(["a"]), &options), Err(Error::NotText));
    let names = Nfa::from_mata("@NFA-explicit\np go q").unwrap();
    assert!(matches!(bits.counterexample(&names, &options), Err(Error::Invalid(_))));
}

#[test]
fn many_variables_and_deep_formulas_are_no_trouble() {
    let pairs: Vec<_> = (0..500).map(|index| format!("(a{index} | b{index})")).collect();
    let nfa = read(&format!("p {} q", pairs.join(" & "))).unwrap();
    assert_eq!(nfa.alphabet().symbols().len(), 2);
    assert!(nfa.to_mata(&Options::new()).unwrap().contains(&pairs.join(" & ")));
    let random: BTreeSet<_> = nfa.random_words(0).spelled().take(5).collect();
    assert!(random.len() == 5 && random.iter().all(|word| accepts(&nfa, word)));

    let nested = format!("p {}a{} q", "a & !(b | ".repeat(20_000), ")".repeat(20_000));
    assert_eq!(words(&nested), ["a&!b"]);
}

#[test]
fn what_explodes_stops_at_a_limit() {
    let options = Options::new().max_states(1);
    let edges: String = (0..40).map(|index| format!("p a{index} q\n")).collect();
    let result = Nfa::from_mata_with(&format!("@NFA-bits\n{edges}"), &options);
    assert!(matches!(result, Err(Error::Limit { kind: Limit::Formulas, .. })));

    let all: Vec<_> = (0..1025).map(|index| format!("a{index}")).collect();
    let error = read(&format!("p {} q", all.join("&"))).unwrap_err();
    assert!(error.to_string().contains("limit of 1024 variables"));
}

const ALL_NUMBERS: &str = "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15";
const VARIABLES: [&str; 4] = ["a", "b", "c", "d"];

/// Generates a formula and its truth table, in which bit `n` tells whether assignment number `n`
/// satisfies the formula. The first variable is the highest bit of an assignment's number.
fn formulas() -> impl Strategy<Value = (String, u16)> {
    let tables = [0xFF00, 0xF0F0, 0xCCCC, 0xAAAA];
    let leaf = prop_oneof![
        9 => (0..4usize).prop_map(move |index| (VARIABLES[index].to_owned(), tables[index])),
        1 => Just((r"\true".to_owned(), u16::MAX)),
    ];
    leaf.prop_recursive(4, 12, 2, |inner| {
        (inner.clone(), inner, 0..3).prop_map(|(left, right, operator)| match operator {
            0 => (format!("({} & {})", left.0, right.0), left.1 & right.1),
            1 => (format!("({} | {})", left.0, right.0), left.1 | right.1),
            _ => (format!("!{}", left.0), !left.1),
        })
    })
}

/// Spells the assignment whose values are the four bits of `number`.
fn assignment(number: usize) -> String {
    let literal = |(index, name): (usize, &str)| {
        format!("{}{name}", if number >> (3 - index) & 1 == 1 { "" } else { "!" })
    };
    VARIABLES.into_iter().enumerate().map(literal).collect::<Vec<_>>().join("&")
}

/// Generates the `.mata` lines of an automaton whose edges are formulas over four variables, and
/// the same automaton with the numbers 0 to 15 as symbols, one for each assignment.
fn automata() -> impl Strategy<Value = (String, Nfa)> {
    prop::collection::vec((0..4usize, formulas(), 0..4usize), 0..9).prop_map(|edges| {
        let numbers: Vec<_> = (0..16).map(|number| number.to_string()).collect();
        let mut bits = String::new();
        let mut explicit =
            format!("@NFA-explicit\n%Initial p\n%Final q\n%Alphabet-enum {}\n", numbers.join(" "));
        for (from, (formula, table), to) in edges {
            let [from, to] = [from, to].map(|state| ["p", "q", "r", "s"][state]);
            writeln!(bits, "{from} {formula} {to}").unwrap();
            for number in (0..16).filter(|number| table >> number & 1 == 1) {
                writeln!(explicit, "{from} {number} {to}").unwrap();
            }
        }
        (bits, Nfa::from_mata(&explicit).unwrap())
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn formulas_mean_their_assignments((lines, explicit) in automata()) {
        let bits = read(&format!("%Alphabet-enum a b c d\n{lines}"))?;
        let (dfa, oracle) = (minimal(&bits), minimal(&explicit));
        prop_assert_eq!(dfa.state_count(), oracle.state_count());
        let spell = |word: Vec<_>| word.into_iter().map(assignment).collect::<Vec<_>>().join(" ");
        let expected = oracle.words().map(|word| spell(word.iter().map(|it| it.index()).collect()));
        let expected: Vec<_> = expected.take(60).collect();
        for nfa in [&bits, &read_back(&bits), &read_back(&dfa.to_nfa())] {
            prop_assert_eq!(&minimal(nfa).spelled_words().take(60).collect::<Vec<_>>(), &expected);
        }
        prop_assert!(expected.iter().all(|word| accepts(&bits, word)));
        prop_assert!(bits.random_words(0).spelled().take(9).all(|word| accepts(&bits, &word)));
    }

    #[test]
    fn epsilon_means_its_assignments((lines, explicit) in automata(), (formula, table) in formulas()) {
        let bits = read(&format!("%Alphabet-enum a b c d\n%Epsilon {formula}\n{lines}"))?;
        let numbers = (0..16).filter(|number| table >> number & 1 == 1);
        let listed: Vec<_> = numbers.map(|number: u32| number.to_string()).collect();
        let explicit = explicit.to_mata(&Options::new())? + "%Epsilon " + &listed.join(" ");
        let spell = |word: String| {
            let numbers = word.split_whitespace().map(|number| number.parse().unwrap());
            numbers.map(assignment).collect::<Vec<_>>().join(" ")
        };
        // The extra symbol `100` has a name of several characters, which makes `oracle` spell its
        // words with spaces between the numbers.
        let oracle = minimal(&Nfa::from_mata(&(explicit + "\n%Alphabet-enum 100 " + ALL_NUMBERS))?);
        let expected: Vec<_> = oracle.spelled_words().take(60).map(spell).collect();
        for nfa in [&bits, &read_back(&bits)] {
            prop_assert_eq!(&minimal(nfa).spelled_words().take(60).collect::<Vec<_>>(), &expected);
        }
    }

    /// Two `@NFA-bits` files need not mention the same Boolean variables, or in the same order.
    /// Their automata are compared over the variables of both.
    #[test]
    fn two_files_compare_over_all_their_variables(first in automata(), second in automata()) {
        let options = Options::new();
        let (left, right) = (read(&first.0)?, read(&second.0)?);
        let expected = minimal(&first.1).counterexample(&minimal(&second.1), &options)?;
        let by_dfas = minimal(&left).counterexample(&minimal(&right), &options)?;
        for found in [by_dfas, left.counterexample(&right, &options)?] {
            prop_assert_eq!(found.as_ref().map(|it| it.word.len()), expected.as_ref().map(|it| it.word.len()));
            if let Some(found) = found {
                let text = found.alphabet.spell(&found.word);
                prop_assert_eq!([accepts(&left, &text), accepts(&right, &text)], [found.in_first, !found.in_first]);
            }
        }
        let union = |a: &Nfa, b| a.union(b, &options).map(|it| minimal(&it).state_count());
        prop_assert_eq!(union(&left, &right)?, union(&first.1, &second.1)?);
    }
}
