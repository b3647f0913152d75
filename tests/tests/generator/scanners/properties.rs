//! Tests that the interpreter and compiled scanners agree on random rule sets with the oracle, a
//! brute-force reference scanner.

use lexgen_tests::compiled::{self, Trial};
use lexgen_tests::random::Sample;
use lexgen_tests::{Trickle, effort, interpret, oracle, scanner};

#[test]
fn the_interpreter_agrees_with_the_oracle() {
    let seeds = 0..150 * effort();
    for (seed, mut sample) in
        seeds.flat_map(|it| [(it, Sample::new(it)), (it, Sample::with_extras(it))])
    {
        let scanner = scanner(&sample.text).unwrap();
        for length in [0, 1, 1, 2, 2, 3, 3, 4, 5, 6, 8, 10, 12, 16, 20, 70] {
            let input = sample.input(length);
            let expected = oracle::tokens(&sample.rules, &input, sample.settings);
            let context =
                format!("seed {seed} on {:?}:\n{}", String::from_utf8_lossy(&input), sample.text);
            assert_eq!(interpret(&scanner, &input[..]), expected, "{context}");
            assert_eq!(
                interpret(&scanner, Trickle(&input, 1)),
                expected,
                "byte by byte, {context}"
            );
            let streamed = scanner.scan(&input[..]).flatten().map(|it| (it.kind.ok(), it.span));
            let name = |kind: usize| scanner.kinds()[kind].as_str();
            let in_memory = scanner.tokens(&input).map(|it| (it.kind.map(name), it.span));
            assert!(in_memory.eq(streamed), "in memory, {context}");
        }
    }
}

#[test]
fn compiled_scanners_agree_with_the_oracle_and_the_interpreter() {
    check_compiled(Sample::new, 30);
}

#[test]
fn compiled_scanners_with_empty_rules_kept_text_and_counted_contexts_agree_too() {
    check_compiled(Sample::with_extras, 20);
}

#[test]
fn compiled_scanners_with_callbacks_agree_with_the_oracle() {
    check_compiled(Sample::with_callbacks, 15);
}

fn check_compiled(sample: fn(u64) -> Sample, count: u64) {
    const SHORT: usize = 24;
    for round in 0..effort() {
        let mut samples: Vec<_> =
            (0..count).map(|index| sample(1_000_000 + count * round + index)).collect();
        let trial = |(index, sample): (usize, &mut Sample)| {
            // `tokenize` cuts a text into stretches that it scans side by side. These lengths give
            // it short stretches and full ones. Every fourth rule set that can use threads also
            // gets an input that is long enough for them.
            let has_threads = index % 4 == 0 && compiled::splits_batches(&sample.text);
            let long = [2000, 5000, 40_000, if has_threads { 400_000 } else { 100 }];
            Trial {
                rules: sample.text.clone(),
                inputs: (0..SHORT).chain(long).map(|length| sample.input(length)).collect(),
            }
        };
        let trials: Vec<_> = samples.iter_mut().enumerate().map(trial).collect();
        for ((sample, trial), found) in
            samples.iter().zip(&trials).zip(compiled::tokens(&trials, &[]))
        {
            let scanner = scanner(&sample.text).unwrap();
            for (index, (input, found)) in trial.inputs.iter().zip(found).enumerate() {
                let expected = if index < SHORT {
                    oracle::tokens(&sample.rules, input, sample.settings)
                } else if sample.rules.iter().any(|rule| rule.callback.is_some()) {
                    // The reference scanner is used only on short inputs, and the interpreter runs
                    // no callbacks. So on this input the compiled scanner's ways to get tokens are
                    // only checked against each other.
                    continue;
                } else {
                    interpret(&scanner, &input[..])
                };
                assert!(
                    found == expected,
                    "input {index}, {:?}:\n{}",
                    String::from_utf8_lossy(&input[..input.len().min(99)]),
                    sample.text
                );
            }
        }
    }
}

/// The inputs have long repeats and few of the characters that end a lookahead. Lookaheads
/// therefore read far, so the scanner remembers their outcomes and later scans rely on those.
#[test]
fn far_lookaheads_agree_with_the_oracle() {
    const TOKENS: [&str; 8] = ["x", "x+", "xx", "(xy)+", "x{3}y?", "[xé]+", "y", "[xy]*!"];
    const AHEAD: [&str; 7] = ["[xyé]*!", "(xx)*!", "(...)*;", "x*y+;", "[^;]*!", "x*é", r".*\z"];
    let mut rng = fastrand::Rng::with_seed(7);
    let leaf = |regex: &str| oracle::Pattern::leaf(format!("r\"{regex}\""), regex, false);
    let mut trials = Vec::new();
    while trials.len() < 12 * effort() as usize {
        // A third of the rule sets may have `counted(...)` lookaheads, which add to a match's
        // length. Half of those have a rule for the empty string.
        let (counts, has_empty) = (trials.len() % 3 == 2, trials.len() % 6 == 5);
        let rule = |index: usize| oracle::Rule {
            name: format!("T{index}"),
            modes: vec![0],
            pattern: match has_empty && index == 1 {
                true => Some(oracle::Pattern::leaf("\"\"".into(), "", false)),
                false => rng.choice(TOKENS).map(leaf),
            },
            ahead: (index < 3).then(|| (rng.u8(..3) > 0, leaf(rng.choice(AHEAD).unwrap()))),
            is_counted: counts && rng.bool(),
            callback: None,
            changes: Vec::from_iter((has_empty && index == 1).then_some(oracle::Change::Goto(0))),
        };
        let rules: Vec<_> = (0..4).map(rule).collect();
        let text = format!(
            "pub enum Token {{ {} }}",
            rules.iter().map(ToString::to_string).collect::<String>()
        );
        let Ok(scanner) = scanner(&text) else { continue };
        let mut input = || {
            let mut run = || {
                rng.choice(["x", "x", "xy", "é", "y"]).unwrap().repeat(rng.usize(..45))
                    + rng.choice(["", "!", ";"]).unwrap()
            };
            (run() + &run() + &run()).into_bytes()
        };
        let inputs: Vec<_> = (0..6).map(|_| input()).collect();
        for input in &inputs {
            let expected = oracle::tokens(&rules, input, oracle::Settings::default());
            assert_eq!(
                interpret(&scanner, &input[..]),
                expected,
                "{text} on {}",
                input.escape_ascii()
            );
        }
        trials.push(Trial { rules: text, inputs });
    }
    compiled::check_against_interpreter(&trials[..12], &[]);
}

#[test]
fn a_lazy_regex_offers_the_match_of_the_regex_crate() {
    let regexes = [
        r"(?s)<.*?>",
        "a+?b*",
        "(a|ab)+?c?",
        "a(b??)(b{1,2}?)c?",
        "(a*?)*b",
        "(|a)+?b+",
        r"a.*?\b",
        "(ab|a)*?b{2,}?a?",
        "<(a*|b)*?>?",
    ];
    let mut rng = fastrand::Rng::with_seed(5);
    for regex in regexes {
        let peer = regex::Regex::new(&format!(r"\A(?:{regex})")).unwrap();
        let alone = scanner(&format!("enum T {{ M = r\"{regex}\" }}")).unwrap();
        for _ in 0..400 {
            let text: String = (0..rng.usize(1..9))
                .map(|_| rng.choice(['a', 'a', 'b', 'b', 'c', '<', '>']).unwrap())
                .collect();
            let first = alone.scan(text.as_bytes()).next().unwrap().unwrap();
            assert_eq!(
                first.kind.ok().map(|_| first.span),
                peer.find(&text).map(|found| found.range()),
                "{regex} on {text}"
            );
        }
    }
}

#[test]
fn the_output_is_the_same_for_any_number_of_threads() {
    use std::collections::HashSet;
    use std::sync::{Arc, Mutex};

    use lexgen_core::{Source, automata::Options, generate};
    let rules = Source::new("wide.lex", r#"enum Token { A = r"[ab]*a[ab]{15}c", B = r"[a-c]" }"#);
    // The subset construction reports progress from the calling thread at first, and from a pool's
    // thread once it starts a pool. So reports from two threads prove that a pool ran.
    let code_and_leaders = |threads| {
        let leaders = Arc::new(Mutex::new(HashSet::new()));
        let noted = Arc::clone(&leaders);
        let note = move |_| _ = noted.lock().unwrap().insert(std::thread::current().id());
        let code = generate(&rules, &Options::new().threads(threads).progress(note)).unwrap().code;
        (code, leaders.lock().unwrap().len())
    };
    let (alone, leaders) = code_and_leaders(1);
    assert_eq!(leaders, 1);
    for threads in [2, 5] {
        let (code, leaders) = code_and_leaders(threads);
        assert!(leaders > 1, "no pool was started for {threads} threads");
        assert!(code == alone, "the code differs with {threads} threads");
    }
}
