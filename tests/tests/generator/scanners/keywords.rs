//! Tests that keywords move from the automaton to a hash table however they are spelled, and still
//! match what their rules say.

use lexgen_tests::compiled::{self, Trial};
use lexgen_tests::random::Sample;
use lexgen_tests::{Trickle, effort, interpret, oracle, scanner};

const NAME: &str = r#"Name = r"[a-zA-Z_]+", _ = " ""#;

fn rules(words: &[&str], spell: impl Fn(&str) -> String) -> String {
    let rule = |(index, word): (usize, &&str)| format!("K{index} = {}, ", spell(word));
    let keywords: String = words.iter().enumerate().map(rule).collect();
    format!("pub enum Token {{ {keywords} {NAME} }}")
}

#[test]
fn every_spelling_costs_no_states() {
    let words = ["if", "select", "key", "current_date", "is"];
    let by_letter = |word: &str| -> String {
        word.chars().map(|c| format!("[{}{c}]", c.to_ascii_uppercase())).collect()
    };
    let spellings: [&dyn Fn(&str) -> String; 6] = [
        &|word| format!("{word:?}"),
        &|word| format!("nocase({word:?})"),
        &|word| format!("nocase_ascii({word:?})"),
        &|word| format!("r\"(?i){word}\""),
        &|word| format!("r\"(?i-u){word}\""),
        &|word| format!("r\"{}\"", by_letter(word)),
    ];
    let without = scanner(&rules(&[], str::to_owned)).unwrap().sizes().states;
    for spell in spellings {
        let rules = rules(&words, spell);
        let scanner = scanner(&rules).unwrap();
        assert_eq!((scanner.sizes().keywords, scanner.sizes().states), (5, without), "{rules}");
    }
}

#[test]
fn only_unicode_case_takes_the_long_s_and_the_kelvin_sign() {
    let tokens = |function: &str| {
        let rules = rules(&["ask", "as", "if", "in"], |word| format!("{function}({word:?})"));
        interpret(&scanner(&rules).unwrap(), "aSK aſ\u{212A} Aſx".as_bytes())
    };
    assert_eq!(tokens("nocase"), "K0@0..3 K0@4..10 K1@11..14 Name@14..15");
    assert_eq!(
        tokens("nocase_ascii"),
        "K0@0..3 Name@4..5 !@5..7 !@7..10 Name@11..12 !@12..14 Name@14..15"
    );
}

#[test]
fn long_keywords_that_begin_alike_are_told_apart() {
    let words = ["current_timestamp", "current_timestamps", "current_timestam", "current_time"];
    let scanner = scanner(&rules(&words, |word| format!("nocase_ascii({word:?})"))).unwrap();
    assert_eq!(scanner.sizes().keywords, 4);
    let text = "CURRENT_TIMESTAMP current_timestampS Current_Timestam current_timestamx";
    assert_eq!(interpret(&scanner, text.as_bytes()), "K0@0..17 K1@18..36 K2@37..53 Name@54..71");
}

#[test]
fn a_rule_that_matches_only_keywords_is_still_refused() {
    let rules = r#"enum T { K = nocase_ascii("aa" | "ab" | "ba" | "bb"), Pair = r"[abAB]{2}" }"#;
    let error = scanner(rules).unwrap_err().to_string();
    assert!(error.contains("`Pair` can never win"), "{error}");
}

#[test]
fn hashed_keywords_still_overlap_the_rule_for_names() {
    let rules = rules(&["if", "in", "do", "fn"], |word| format!("nocase({word:?})"));
    let scanner = scanner(&rules).unwrap();
    assert_eq!((scanner.sizes().keywords, scanner.overlaps().len()), (4, 4));
}

#[test]
fn the_interpreter_agrees_with_the_oracle() {
    let (seeds, mut hashed) = (100 * effort(), 0);
    for seed in 0..seeds {
        let mut sample = Sample::with_keywords(seed);
        let scanner = scanner(&sample.text).unwrap();
        hashed += u64::from(scanner.sizes().keywords > 0);
        for length in (1..24).chain([60]) {
            let input = sample.input(length);
            let expected = oracle::tokens(&sample.rules, &input, sample.settings);
            let context = format!("{:?}:\n{}", String::from_utf8_lossy(&input), sample.text);
            assert_eq!(interpret(&scanner, &input[..]), expected, "{context}");
            assert_eq!(interpret(&scanner, Trickle(&input, 1)), expected, "by bytes, {context}");
        }
    }
    assert!(hashed > seeds / 3, "only {hashed} samples have a keyword table");
}

#[test]
fn compiled_scanners_agree_with_the_interpreter() {
    let mut samples = (1_000_000..)
        .map(Sample::with_keywords)
        .filter(|sample| scanner(&sample.text).unwrap().sizes().keywords > 0);
    for _ in 0..effort() {
        let trial = |mut sample: Sample| Trial {
            inputs: (0..40).chain([3000, 40_000]).map(|length| sample.input(length)).collect(),
            rules: sample.text,
        };
        let trials: Vec<_> = samples.by_ref().take(10).map(trial).collect();
        compiled::check_against_interpreter(&trials, &[]);
    }
}
