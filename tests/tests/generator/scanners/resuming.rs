//! Tests that snapshots, the index and the parser's cursor give what a plain scan gives, on random
//! rules, texts and edits.

use std::fmt::Write;

use lexgen_core::Token;
use lexgen_tests::compiled::{Program, as_if_optimized};
use lexgen_tests::oracle::MODES;
use lexgen_tests::random::Sample;
use lexgen_tests::{effort, generate, scanner};

/// The variants that are made trivia, in the rule sets that have them.
const TRIVIA: [&str; 4] = ["T0", "T1", "T2", "T3"];

/// Generates the scanner for `rules` with all that `data/resuming.rs` needs. Its callbacks are made to
/// depend on a state, and its index to have sections of a few bytes.
fn with_everything(rules: &str) -> String {
    const COUNT: &str = "lx.state = (lx.state + 1) % 3;";
    let head = "#[derive(Clone)] #[lex(parser, resume, stream, feed, state = u8)] pub enum Token";
    let mut text = (rules.replace("pub enum Token", head))
        .replace("_ = lx.span();", &format!("{COUNT} if lx.state == 0 {{ lx.skip_token() }}"))
        .replace(
            "lx.emit(Token::Made)",
            &format!("{{ {COUNT} for _ in 0..lx.state {{ lx.emit(Token::Made) }} }}"),
        );
    for name in TRIVIA {
        text = text.replace(&format!("{{ {name} = "), &format!("{{ #[lex(trivia)] {name} = "));
    }
    let (code, spacing) = (as_if_optimized(&generate(&text)), "TEXT_PER_BYTE * (");
    assert_eq!(code.matches(spacing).count(), 1);
    let modes = MODES[..scanner(rules).unwrap().sizes().modes].iter();
    let modes: String = modes.map(|mode| format!("TokenMode::{mode},")).collect();
    code.replace(spacing, "4 + 0 * (")
        + &format!(
            "pub const TRIVIA: [&str; 4] = {TRIVIA:?}; pub const MODES: &[TokenMode] = &[{modes}];"
        )
}

#[test]
fn snapshots_the_index_and_the_cursor_agree_with_plain_scans() {
    const COUNT: u64 = 16;
    let makers = [
        Sample::with_callbacks,
        Sample::with_extras,
        Sample::with_callbacks,
        Sample::like_a_language,
    ];
    for round in 0..effort() {
        let mut files = vec![
            ("driver.rs".to_owned(), include_str!("../../../data/driver.rs").to_owned()),
            ("resuming.rs".to_owned(), include_str!("../../../data/resuming.rs").to_owned()),
        ];
        let (mut modules, mut calls, mut inputs) = (String::new(), String::new(), Vec::new());
        for index in 0..COUNT {
            // Odd seeds bring anchors and lookahead, and every second of those brings modes.
            let seed = 2_000_001 + 2 * (COUNT * round + index) + 2 * (index / 4 % 2);
            let mut sample = makers[index as usize % makers.len()](seed);
            files.push((format!("scanner{index}.rs"), with_everything(&sample.text)));
            inputs.push(
                [0, 1, 3, 8, 12, 20, 30, 40, 60, 90, 150, 300].map(|length| sample.input(length)),
            );
            writeln!(modules, "mod scanner{index};").unwrap();
            writeln!(calls, "println!(\"{{}}\", (|| try_resuming!(scanner{index}))());").unwrap();
        }
        let head = "#[macro_use] #[allow(unused)] mod driver; #[macro_use] mod resuming;";
        files.push((
            "main.rs".into(),
            format!("{head}\n{modules}#[allow(unreachable_code)] fn main() {{\n{calls}}}"),
        ));
        let program = Program::compile(&files, &[]);
        for (index, inputs) in inputs.iter().enumerate() {
            program.write_inputs(&format!("scanner{index}"), inputs);
        }
        let restarts: usize =
            program.run().lines().map(|line| line.parse::<usize>().unwrap()).sum();
        assert!(restarts > 50 * COUNT as usize, "the index seldom had a restart point");
    }
}

#[test]
fn the_interpreter_goes_on_from_each_snapshot() {
    for seed in 0..100 * effort() {
        let mut sample = Sample::with_extras(seed);
        let scanner = scanner(&sample.text).unwrap();
        for input in [0, 3, 10, 40].map(|length| sample.input(length)) {
            let all: Vec<_> = scanner.tokens(&input).with_skipped().collect();
            let mut tokens = scanner.tokens(&input).with_skipped();
            for count in 0..=all.len() {
                let offset = all[..count].last().map_or(0, |token| token.span.end);
                let resumed =
                    scanner.tokens(&input).with_skipped().resume(offset, &tokens.snapshot());
                let (found, mut expected) =
                    (Vec::from_iter(resumed.unwrap()), all[count..].to_vec());
                // The error for an earlier push has moved to the end.
                let has_moved = found.last().is_some_and(|it| it.span.start == input.len());
                let of_a_push = |it: &&mut Token| it.kind.is_none() && it.span.end <= offset;
                if let Some(error) = expected.last_mut().filter(of_a_push).filter(|_| has_moved) {
                    error.span = input.len()..input.len();
                }
                assert_eq!(found, expected, "{input:?} from {offset}:\n{}", sample.text);
                tokens.next();
            }
        }
    }
}
