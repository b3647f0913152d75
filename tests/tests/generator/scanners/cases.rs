//! Tests small cases of the kinds that other lexer generators got wrong.

use lexgen_tests::compiled::{self, Trial};
use lexgen_tests::{interpret, scanner};
use serde_json::Value;

#[test]
fn known_faults_are_absent() {
    let files = [
        include_str!("../../../data/plain.json"),
        include_str!("../../../data/language.json"),
        include_str!("../../../data/surprises.json"),
        include_str!("../../../data/extras.json"),
        include_str!("../../../data/slips.json"),
        include_str!("../../../data/modes.json"),
    ];
    let cases =
        files.into_iter().flat_map(|file| serde_json::from_str::<Vec<Value>>(file).unwrap());
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let mut trials = Vec::new();
    for case in cases {
        let (fault, rules) = (text(&case["fault"]), text(&case["rules"]));
        if let Some(reason) = case["refused"].as_str() {
            let wanted = if reason.contains("empty") {
                "can match the empty string"
            } else {
                "can never win"
            };
            assert!(scanner(&rules).unwrap_err().to_string().contains(wanted), "{fault}");
            continue;
        }
        let runs = case["runs"].as_array().unwrap();
        let scanner = scanner(&rules).unwrap();
        let due = case["warning"].as_str().filter(|name| !name.is_empty());
        assert_eq!(scanner.warnings().len(), usize::from(due.is_some()), "{fault}");
        assert!(due.is_none_or(|name| scanner.warnings()[0].contains(name)), "{fault}");
        for run in runs {
            let tokens = interpret(&scanner, text(&run["input"]).as_bytes());
            // The JSON files write every kind of error as a bare `!`.
            let folded = tokens.replace("!UnexpectedEnd", "!").replace("!TooDeep", "!");
            assert_eq!(folded, text(&run["tokens"]), "{fault}");
        }
        trials.push(Trial {
            rules,
            inputs: runs.iter().map(|run| text(&run["input"]).into_bytes()).collect(),
        });
    }
    // The Rust lint is allowed because one case declares a variant named `pop`.
    compiled::check_against_interpreter(&trials, &["-Anon_camel_case_types"]);
}
