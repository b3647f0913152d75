//! The automata library: known answers, and properties of random automata.

use std::collections::BTreeSet;

use lexgen_automata::{
    Alphabet, Dfa, Error, Limit, Minimizer, Nfa, NfaBuilder, NfaStateId, Options, RandomNfa,
    Symbol, Tag, random_regex,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn dfa(regex: &str) -> Dfa {
    Nfa::from_regex(regex, &Options::new()).unwrap().determinize(&Options::new()).unwrap()
}

fn words(dfa: &Dfa, count: usize) -> Vec<String> {
    dfa.words().take(count).map(|word| dfa.alphabet().spell(&word)).collect()
}

#[test]
fn words_that_are_far_apart_are_listed_in_order() {
    let lengths = |regex| dfa(regex).words().take(4).map(|word| word.len()).collect::<Vec<_>>();
    assert_eq!(lengths("b|a{30000}a*"), [1, 30_000, 30_001, 30_002]);
    assert_eq!(lengths("a{3}|b{40}|c{41}"), [3, 40, 41]);
}

fn limit_of<T: std::fmt::Debug>(result: Result<T, Error>) -> Limit {
    match result.unwrap_err() {
        Error::Limit { kind, .. } => kind,
        other => panic!("{other}"),
    }
}

#[test]
fn minimal_sizes() {
    let sizes = [
        ("(a|b)*abb", 4),
        ("a(b|c)*", 2),
        ("abc|bc|ad", 4),
        ("((a|)ba)*", 3),
        ("a*", 1),
        ("[a&&b]", 0),
        ("[^a]", 2),
    ];
    for (regex, size) in sizes {
        for minimizer in [Minimizer::Hopcroft, Minimizer::Brzozowski, Minimizer::Table] {
            assert_eq!(
                dfa(regex).minimize_with(minimizer, &Options::new()).unwrap().state_count(),
                size,
                "{regex} by {minimizer:?}"
            );
        }
    }
    assert_eq!(dfa("a|b|cd|ce").minimize().symbol_classes().len(), 3);
}

#[test]
fn the_exponential_case_has_all_its_states() {
    assert_eq!(dfa("[ab]*a[ab]{19}").state_count(), 1 << 20);
    assert_eq!(dfa("[ab]*a[ab]{15}").minimize().state_count(), 1 << 16);
}

#[test]
#[ignore = "needs the word list of Debian's wamerican-huge"]
fn a_dictionary_has_its_known_sizes() {
    let text = std::fs::read_to_string("/usr/share/dict/american-english-huge").unwrap();
    let lower = text.lines().filter(|word| word.bytes().all(|byte| byte.is_ascii_lowercase()));
    let trie = Nfa::from_words(lower.take(200_000)).determinize(&Options::new()).unwrap();
    assert_eq!((trie.state_count(), trie.minimize().state_count()), (453_206, 66_981));
}

/// The NFAs are large enough for their subsets to be expanded in parallel. Between them they cover
/// subsets as short and long bit sets, subsets as lists, and a dense NFA.
#[test]
fn large_constructions_agree_with_the_textbook_on_any_number_of_threads() {
    let options = Options::new();
    let nfas = [
        Nfa::from_regex("[ab]*a[ab]{13}", &options).unwrap(),
        RandomNfa::new(110, 2, 1.25 / 110.0).finals(55).seed(12).build(&options).unwrap(),
        Nfa::from_regex("x{600}|([a-c]|de)*a([a-c]|de){11}", &options).unwrap(),
        Nfa::from_words((0..12_000u64).map(|n| format!("{:x}", n * n * 7919))),
        RandomNfa::new(520, 4, 0.3).finals(3).build(&options).unwrap(),
        RandomNfa::new(12, 2000, 0.004).initial(12).finals(3).build(&options).unwrap(),
    ];
    for nfa in nfas {
        let alone = nfa.determinize(&Options::new().threads(1)).unwrap();
        assert!(
            [2, 5]
                .into_iter()
                .all(|threads| nfa.determinize(&Options::new().threads(threads)).unwrap() == alone)
        );
        let textbook = nfa.determinize_with_subsets(&options).unwrap().0;
        assert!(alone.state_count() == textbook.state_count() && alone.trim() == textbook.trim());
    }
}

/// The DFAs are large enough for minimization to begin with Moore's refinement by hashes, and some
/// are large enough for threads.
#[test]
fn large_dfas_minimize_as_by_brzozowski_on_any_number_of_threads() {
    let options = Options::new();
    let regex = |regex| Nfa::from_regex(regex, &options).unwrap();
    let tagged = |nfa: Nfa, tag| {
        let mut end = NfaBuilder::new(Alphabet::CHARS);
        let state = end.add_state();
        end.mark_initial(state);
        end.mark_final(state, Tag::new(tag));
        nfa.concatenate(&end.build(), &options).unwrap()
    };
    let nfas = [
        // Moore's refinement by hashes minimizes these three DFAs without Hopcroft's algorithm. The
        // second has dead states, and the third has several tags.
        regex("[ab]*a[ab]{14}"),
        regex("[ab]*a[ab]{11}|c[ab]*a[ab]{10}[a&&b]"),
        tagged(regex("[ab]*a[ab]{11}"), 3).union(&tagged(regex("[ab]*"), 5), &options).unwrap(),
        // This DFA is a trie, so one backward pass computes the hashes of its states.
        Nfa::from_words((0..6000u64).map(|n| format!("{:x}", n * n * 7919))),
        // Hopcroft's algorithm takes over from the refinement by hashes for these two, at once or
        // after that has made some progress.
        regex("(a{9000})*b|c{99}[a&&b]"),
        regex("[ab]*a[ab]{11}|x(c{500})+|y(c{500})+"),
    ];
    for nfa in nfas {
        let dfa = nfa.determinize(&options).unwrap();
        let expected = dfa.minimize_with(Minimizer::Brzozowski, &options).unwrap();
        for threads in [1, 2, 5] {
            let options = Options::new().threads(threads);
            assert!(dfa.minimize_with(Minimizer::Hopcroft, &options).unwrap() == expected);
        }
    }
}

#[test]
fn words_come_shortest_first_and_then_in_order() {
    assert_eq!(words(&dfa("[ac]b?|b|é|"), 9), ["", "a", "b", "c", "é", "ab", "cb"]);
    assert_eq!(words(&dfa("(aaa)*b"), 3), ["b", "aaab", "aaaaaab"]);
    assert_eq!(words(&dfa(r"[\x{D7FF}-\x{E000}]"), 9), ["\u{D7FF}", "\u{E000}"]);
    assert_eq!(words(&dfa("a[a&&b]"), 9), [""; 0]);
}

#[test]
fn regexes_are_simple_and_read_back() {
    let options = Options::new();
    for regex in [
        "a[bc]*",
        "(ab)+",
        "x{40}y?",
        r"\w+\.",
        "[^a]",
        r"[\w--[f]]",
        r"[^\w--[f]]",
        r"(?-u)\xFF.",
        r"[\-\]\^]\{\n",
        "()",
        r"[^\s\S]",
    ] {
        assert_eq!(dfa(regex).to_regex(&options).unwrap(), regex);
    }
}

#[test]
fn alphabets_are_joined() {
    let options = Options::new();
    let mata = |edges: &str| {
        Nfa::from_mata(&format!("@NFA-explicit\n%Initial p\n%Final q\n{edges}"))
            .unwrap()
            .determinize(&options)
            .unwrap()
    };
    assert_eq!(mata("p é q").counterexample(&dfa("é"), &options), Ok(None));
    assert_eq!(mata("p é q").counterexample(&dfa(r"(?-u)\xC3\xA9|\xFF[a&&b]"), &options), Ok(None));
    assert_eq!(mata("p go q").counterexample(&dfa("go"), &options), Err(Error::NotText));
    assert_eq!(
        words(&mata("p 10 q\np go q").union(&mata("p 9 q\nq a q"), &options).unwrap(), 4),
        ["9", "10", "go", "9 a"]
    );
    assert_eq!(
        words(&mata("%Alphabet-enum a b\np a q").complement(&options).unwrap(), 3),
        ["", "b", "aa"]
    );
}

#[test]
fn mata_has_quotes_joints_and_comments() {
    let text = "# c\n@NFA-explicit\n%Initial \\\n \"a b\" # c\n%Initial r\n%Final \"#\"\n%Epsilon e\n\"a b\" \"\\\"\" r\\\n\nr e \"#\"";
    let nfa = Nfa::from_mata(text).unwrap();
    assert_eq!(
        nfa.states().map(|state| nfa.state_name(state)).collect::<Vec<_>>(),
        ["a b", "r", "#"]
    );
    assert_eq!(words(&nfa.determinize(&Options::new()).unwrap(), 9), ["", "\""]);
    assert_eq!(Nfa::from_mata(&nfa.to_mata(&Options::new()).unwrap()).unwrap(), nfa);

    let faults =
        [("@AFA-bits", "`@AFA-bits` is not supported"), ("p a q", "expected `@NFA-explicit`")];
    let bodies = [
        ("p a", "three words"),
        ("%Final !q &", "the formula ends too early"),
        ("%States-enum p\np a q", "`q` is not listed"),
        ("p\u{A0}a q", "no-break space"),
        ("%Inital p", "unknown key"),
    ];
    for (text, message) in faults
        .map(|it| (it.0.to_owned(), it.1))
        .into_iter()
        .chain(bodies.map(|it| (format!("@NFA-explicit\n{}", it.0), it.1)))
    {
        assert!(Nfa::from_mata(&text).unwrap_err().to_string().contains(message), "{text}");
    }
}

#[test]
fn the_older_header_and_keys_are_read() {
    let old = Nfa::from_mata("@NFA\n%Alphabet a b\n%States p\n%Initial p\np a p").unwrap();
    assert_eq!(*old.alphabet(), Alphabet::named(["a", "b"]));
}

/// Large files are read in parallel chunks, except for lines with comments. So the expected
/// automaton is read, line by line, from text with a comment on each line.
#[test]
fn large_files_read_the_same_by_chunks_and_by_lines() {
    let line = |n: usize| match n % 9001 {
        1 => "p \"a b\" \\\n q".into(),
        2 => "%Final \\\nq1 q2 q3".into(),
        3 => "%Epsilon s7 s8".into(),
        _ if n % 777 == 0 => String::new(),
        _ if n % 5 == 0 => format!("\tstate_number_{}  s{} q{} ", n % 7, n % 11, n % 13),
        _ => format!("q{} s{} q{}", n / 40 % 900, n % 23, n * n % 1201),
    };
    let text = |end: &str| {
        let lines: String = (0..70_000).map(|n| line(n) + end).collect();
        format!("@NFA-explicit\n%Initial q0\n{lines}")
    };
    let (plain, expected) = (text("\n"), Nfa::from_mata(&text("#\n")).unwrap());
    for threads in [1, 2, 5] {
        let options = Options::new().threads(threads);
        assert!(Nfa::from_mata_with(&plain, &options).unwrap() == expected);
    }
    let error = Nfa::from_mata_with(&format!("{plain}p a\np a q"), &Options::new()).unwrap_err();
    assert!(matches!(error, Error::Syntax { span, .. } if span.start == plain.len()));
}

#[test]
fn a_word_list_has_a_path_for_each_word() {
    let list: Vec<_> =
        (0..40_000).map(|n| format!("{n:o}").replace('7', "é").replace('1', "")).collect();
    let mut expected = NfaBuilder::new(Alphabet::CHARS);
    let start = expected.add_state();
    expected.mark_initial(start);
    for word in &list {
        let end = word.chars().fold(start, |from, letter| {
            let to = expected.add_state();
            expected.add_edge(from, letter, to);
            to
        });
        expected.mark_final(end, Tag::new(0));
    }
    let (expected, list) = (expected.build(), list.iter().map(String::as_str).collect::<Vec<_>>());
    assert!(Nfa::from_words(&list) == expected);
    assert!(Nfa::from_words_with(&list, &Options::new().threads(3)) == expected);
}

#[test]
fn inclusion_answers_where_no_dfa_fits() {
    let options = Options::new().max_states(1000);
    let missing = |first: &str, second: &str| {
        let [first, second] = [first, second].map(|it| Nfa::from_regex(it, &options).unwrap());
        let found = first.inclusion_counterexample(&second, &options).unwrap();
        found.map(|found| found.alphabet.spell(&found.word))
    };
    assert_eq!(missing("[ab]*aa[ab]{39}", "[ab]*a[ab]{40}"), None);
    assert_eq!(missing("[ab]*ab{40}", "[ab]*aa[ab]{39}"), Some(format!("a{}", "b".repeat(40))));
    // These searches meet more sets of states than the inclusion test keeps for pruning.
    assert_eq!(missing("a*", "(a{1500})*a{0,1499}"), None);
    assert_eq!(missing("a*", "a{0,1499}"), Some("a".repeat(1500)));
}

#[test]
fn random_words_are_varied_and_repeatable() {
    let pick = |regex: &str, seed, count| {
        let nfa = Nfa::from_regex(regex, &Options::new()).unwrap();
        nfa.random_words(seed).spelled().take(count).collect::<Vec<_>>()
    };
    let regex = r#"if|[0-9]+|"[^"]*""#;
    let sample = pick(regex, 1, 100);
    assert!(sample == pick(regex, 1, 100) && sample != pick(regex, 2, 100));
    assert!(sample.contains(&"if".into()) && sample.iter().any(|word| !word.is_ascii()));
    assert!(sample.iter().map(String::len).collect::<BTreeSet<_>>().len() > 10);
    assert_eq!(pick("a*", 0, 300).into_iter().collect::<BTreeSet<_>>().len(), 300);
    assert_eq!(pick("[ab]{0,4}|c{1,20}", 0, 99).len(), 31 + 20);
    assert_eq!(pick("a[a&&b]", 0, 9), [""; 0]);
}

#[test]
fn all_that_can_blow_up_stops_at_a_limit() {
    let small = Options::new().max_states(1000);
    assert_eq!(
        limit_of(Nfa::from_regex("[ab]*a[ab]{40}", &small).unwrap().determinize(&small)),
        Limit::DfaStates
    );
    assert_eq!(limit_of(Nfa::from_regex("((a{999}){999}){999}", &small)), Limit::NfaStates);
    assert_eq!(
        limit_of(dfa("[ab]{30}a[ab]*").minimize_with(Minimizer::Brzozowski, &small)),
        Limit::DfaStates
    );
    assert_eq!(limit_of(dfa("a{5000}").minimize_with(Minimizer::Table, &small)), Limit::Pairs);
    assert_eq!(limit_of(dfa("(a{97})*").intersection(&dfa("(a{89})*"), &small)), Limit::DfaStates);
    assert_eq!(limit_of(dfa("[ab]*a[ab]{8}").to_regex(&small)), Limit::RegexSize);
    assert_eq!(limit_of(dfa("[^a]{9}").to_nfa().to_mata(&small)), Limit::Edges);
    assert_eq!(limit_of(RandomNfa::new(100_000, 26, 0.5).build(&small)), Limit::Edges);
}

/// Generates NFAs over `a` and `b`, with ε-edges, several initial states and three tags.
pub fn nfas() -> impl Strategy<Value = Nfa> {
    let state = || (0..7usize).prop_map(NfaStateId::new);
    let edges = prop::collection::vec((state(), 0..5u8, state()), 0..20);
    (edges, prop::collection::vec(state(), 0..3), prop::collection::vec((state(), 0..3usize), 0..4))
        .prop_map(|(edges, initial, finals)| {
            let mut builder = NfaBuilder::new(Alphabet::named(["a", "b"]));
            (0..7).for_each(|_| _ = builder.add_state());
            for (from, label, to) in edges {
                match label {
                    4 => builder.add_epsilon(from, to),
                    _ => builder.add_edge(from, b'a' + label % 2, to),
                }
            }
            initial.into_iter().for_each(|state| builder.mark_initial(state));
            finals.into_iter().for_each(|(state, tag)| builder.mark_final(state, Tag::new(tag)));
            builder.build()
        })
}

/// Returns all strings of `a` and `b` up to length 5, shortest first.
fn strings() -> impl Iterator<Item = Vec<u8>> {
    (1..64u8)
        .map(|number| (0..number.ilog2()).rev().map(|bit| b'a' + (number >> bit & 1)).collect())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn determinizing_and_minimizing_keep_the_tags(nfa in nfas()) {
        let options = Options::new();
        let dfa = nfa.determinize(&options)?;
        let minimal = dfa.minimize();
        prop_assert_eq!(&dfa, &nfa.determinize_with_subsets(&options)?.0);
        prop_assert_eq!(&minimal, &dfa.minimize_with(Minimizer::Brzozowski, &options)?);
        prop_assert_eq!(&minimal, &dfa.minimize_with(Minimizer::Table, &options)?);
        let (trimmed, reversed, read_back) = (nfa.trim(), nfa.reverse(), Nfa::from_mata(&nfa.to_mata(&options)?)?);
        for string in strings() {
            let (word, tag) = (string.iter().copied(), nfa.run(string.clone()));
            prop_assert_eq!([dfa.run(word.clone()), minimal.run(word.clone()), trimmed.run(word.clone())], [tag; 3]);
            prop_assert_eq!([reversed.accepts(word.clone().rev()), read_back.accepts(word)], [tag.is_some(); 2]);
        }
        let accepted: Vec<Vec<Symbol>> = strings().filter(|it| nfa.accepts(it.clone())).map(|it| it.into_iter().map(Symbol::from).collect()).collect();
        prop_assert_eq!(dfa.words().take_while(|word| word.len() <= 5).collect::<Vec<_>>(), accepted);
    }

    #[test]
    fn operations_mean_what_they_say(a in nfas(), b in nfas()) {
        let options = Options::new();
        let (left, right) = (a.determinize(&options)?, b.determinize(&options)?);
        let results = [
            left.union(&right, &options)?,
            a.union(&b, &options)?.determinize(&options)?,
            left.intersection(&right, &options)?,
            left.difference(&right, &options)?,
            left.complement(&options)?,
            left.concatenate(&right, &options)?,
            left.star(&options)?,
        ];
        fn in_star(dfa: &Dfa, text: &[u8]) -> bool {
            text.is_empty() || (1..=text.len()).any(|cut| dfa.accepts(text[..cut].to_vec()) && in_star(dfa, &text[cut..]))
        }
        for text in strings() {
            let (x, y) = (left.accepts(text.clone()), right.accepts(text.clone()));
            let joined = (0..=text.len()).any(|cut| left.accepts(text[..cut].to_vec()) && right.accepts(text[cut..].to_vec()));
            let expected = [x || y, x || y, x && y, x && !y, !x, joined, in_star(&left, &text)];
            prop_assert_eq!(results.each_ref().map(|dfa| dfa.accepts(text.clone())), expected);
        }
        let first = strings().find(|text| left.accepts(text.clone()) != right.accepts(text.clone()));
        let found = left.counterexample(&right, &options)?.filter(|found| found.word.len() <= 5);
        prop_assert_eq!(found.map(|it| (it.in_first, it.alphabet.spell(&it.word).into_bytes())), first.map(|text| (left.accepts(text.clone()), text)));
    }

    #[test]
    fn antichains_agree_with_the_product(a in nfas(), b in nfas(), seed: u64) {
        let options = Options::new();
        let larger = |seed| RandomNfa::new(12, 2, 0.16).finals(9).seed(seed).build(&options);
        let both = a.union(&b, &options)?;
        for (a, b) in [(&a, &b), (&a, &both), (&both, &b), (&larger(seed)?, &larger(!seed)?)] {
            let (left, right) = (a.determinize(&options)?, b.determinize(&options)?);
            let shortest = left.difference(&right, &options)?.words().next();
            let found = a.inclusion_counterexample(b, &options)?.map(|it| it.word);
            let [pruned, any_pruned] = a.counterexamples_by_simulation(b, &options)?;
            let any = a.any_inclusion_counterexample(b, &options)?.map(|it| it.word);
            prop_assert_eq!([&found, &pruned].map(|it| it.as_ref().map(Vec::len)), [shortest.as_ref().map(Vec::len); 2]);
            for word in [found, pruned, any, any_pruned] {
                prop_assert_eq!(word.is_some(), shortest.is_some());
                prop_assert!(word.is_none_or(|word| a.accepts(word.clone()) && !b.accepts(word)));
            }

            let (found, expected) = (a.counterexample(b, &options)?, left.counterexample(&right, &options)?);
            prop_assert_eq!(found.as_ref().map(|it| it.word.len()), expected.map(|it| it.word.len()));
            prop_assert!(found.is_none_or(|it| a.accepts(it.word.clone()) == it.in_first && b.accepts(it.word) != it.in_first));
        }
    }

    #[test]
    fn random_words_are_distinct_members(nfa in nfas(), seed: u64) {
        let words: BTreeSet<_> = nfa.random_words(seed).take(8).collect();
        prop_assert_eq!(words.len(), nfa.determinize(&Options::new())?.words().take(8).count());
        prop_assert!(words.into_iter().all(|word| nfa.accepts(word)));
    }

    #[test]
    fn regex_to_dfa_to_regex_closes(size in 1..14usize, seed: u64) {
        let minimal = dfa(&random_regex(size, 3, seed, &Options::new())?).minimize();
        prop_assert_eq!(dfa(&minimal.to_regex(&Options::new())?).minimize(), minimal);
    }
}
