//! Tests compiled scanners on inputs whose tokens meet the places where a scanner divides its work:
//! the ends of SIMD vectors, of the pieces into which `tokenize` and `tokenize_parallel` cut a
//! text, and of allocations.

use std::process::Command;

use lexgen_tests::compiled::{self, Program, Trial, as_if_optimized, succeed};
use lexgen_tests::random::Sample;
use lexgen_tests::{effort, generate, interpret, scanner};

const C: &str = include_str!("../../../../grammars/c.lex");
const RUST: &str = include_str!("../../../../grammars/rust.lex");
const JSON: &str = include_str!("../../../../grammars/json.lex");
const SQL: &str = include_str!("../../../../grammars/sql.lex");

fn trials(rules: &[&str], inputs: &[String]) -> Vec<Trial> {
    let inputs: Vec<_> = inputs.iter().map(|input| input.clone().into_bytes()).collect();
    rules.iter().map(|rules| Trial { rules: rules.to_string(), inputs: inputs.clone() }).collect()
}

fn safe(rules: &str) -> String {
    rules.replace("pub enum", "#[lex(safe)] pub enum")
}

/// Returns inputs with names, blanks, numbers, strings and comments of every length below 50. Each
/// appears both before more text and at the end of the input.
fn runs() -> Vec<String> {
    let mut inputs = Vec::new();
    for length in 0..50 {
        for (open, fill, close) in [
            ("x", "a", ""),
            (" ", " ", ""),
            ("1", "0", ""),
            ("\"", "s", "\""),
            ("/*", "é", "*/"),
            ("//", "\u{7F}", "\n"),
        ] {
            let run = format!("{open}{}", fill.repeat(length));
            inputs.extend([
                format!("{run}{close}+_Static_assert if"),
                format!("if;{run}{close}"),
                run,
            ]);
        }
        inputs.push(format!("{}while", " ".repeat(length)));
    }
    inputs
}

/// Returns at least `length` bytes of random text that mixes pieces of code, long comments and
/// strings, errors, and tokens that make a scan back up.
fn soup(seed: u64, length: usize) -> String {
    let pieces = [
        "if",
        "int",
        "_Thread_local",
        "SeLeCt",
        "selects",
        "fn",
        "x1",
        " ",
        " ",
        "\n    ",
        "(",
        ")",
        ";",
        ",",
        "{",
        "}",
        ":",
        "->",
        ">>=",
        "0x1F",
        "1.5e3",
        "true",
        "\"a b\"",
        "'c'",
        "/* c */",
        "// d\n",
        "-- e\n",
    ];
    let rare = [
        "1..2",
        "1.e",
        "..",
        "'",
        "\"",
        "/*",
        "größe",
        "語",
        "\"é\u{7F}\"",
        "`",
        "\\",
        "r#\"",
        "\0",
    ];
    let (mut rng, mut text) = (fastrand::Rng::with_seed(seed), String::new());
    while text.len() < length {
        match rng.u32(..3000) {
            0 => text += &format!("/* {} */", "it's \"x\" ".repeat(rng.usize(..5000))),
            1 => text += &format!("\"{}\"", "y /* ".repeat(rng.usize(..2000))),
            chance if chance < [2, 8, 40, 600][seed as usize % 4] => {
                text += rng.choice(rare).unwrap()
            }
            _ => text += rng.choice(pieces).unwrap(),
        }
    }
    text
}

#[test]
fn real_grammars_agree_with_the_interpreter() {
    let mut inputs = runs();
    inputs.extend((0..24).map(|seed| soup(seed, 1000 + 2711 * seed as usize)));
    inputs.extend((0..4).map(|seed| soup(seed, 450_000)));
    inputs.extend(
        (1020..1030)
            .chain(2044..2054)
            .chain(6140..6150)
            .chain(57_340..57_350)
            .map(|length| "a;".repeat(length)[..length].to_owned()),
    );
    // `tokenize_parallel` scans several chunks of a text at once, on the guess that a token starts each.
    // In these texts, a chunk that starts inside a string takes every closing quote for an
    // opening one, so it never falls into step with the real tokens.
    inputs.extend([r#"" , ","#.repeat(70_000), r#""ab":"#.repeat(80_000)]);
    let rules = [C, &safe(C), RUST, JSON, &safe(SQL)];
    compiled::check_against_interpreter(&trials(&rules, &inputs), &["-O", "-Cdebug-assertions"]);
}

#[test]
fn segments_agree_with_the_interpreter_on_random_languages() {
    let has_planes = |sample: &Sample| {
        generate(&sample.text.replace("pub enum", "#[lex(batch)] pub enum"))
            .contains("slot_hash: Some")
    };
    // Every second sample is one of those whose tables fit AVX-512, which has code of its own.
    let mut seeds = 0..1000 * effort();
    for _ in 0..effort() {
        let trial = |index: usize| {
            let mut samples = seeds.by_ref().map(Sample::like_a_language);
            let mut sample = samples.find(|it| index % 2 == 1 || has_planes(it)).unwrap();
            Trial {
                inputs: [40, 200, 20_000].map(|length| sample.input(length)).into(),
                rules: sample.text,
            }
        };
        compiled::check_against_interpreter(&(0..8).map(trial).collect::<Vec<_>>(), &[]);
    }
}

/// Tries about 700 keywords and a literal of 4000 bytes. That is more states than fit in the
/// generated `match` code, and more token kinds than fit in a byte.
#[test]
fn large_automata_agree_with_the_interpreter() {
    let mut rng = fastrand::Rng::with_seed(3);
    let words: std::collections::BTreeSet<String> =
        (0..700).map(|_| (0..rng.usize(2..19)).map(|_| rng.char('a'..='f')).collect()).collect();
    let long = "ab".repeat(2000);
    let rules = |wrap: &str| {
        let keywords: String = words
            .iter()
            .enumerate()
            .map(|(index, word)| format!("K{index} = {wrap}({word:?}),"))
            .collect();
        format!(
            "pub enum Token {{ _ = \" \", {keywords} Long = \"<{long}>\", Name = r\"[a-zA-Z]+\" }}"
        )
    };
    let text: String = words
        .iter()
        .map(|word| format!("{word} {word}a {} {} ", &word[1..], word.to_uppercase()))
        .collect();
    compiled::check_against_interpreter(
        &trials(&[&rules(""), &rules("nocase")], &[text, format!("<{long}> <{long}")]),
        &[],
    );
}

/// valgrind does not support AVX-512, so this test covers the scanner's AVX2 code instead.
#[test]
#[ignore = "needs valgrind"]
fn valgrind_sees_no_read_past_an_allocation() {
    let mut inputs = runs();
    inputs.extend([1024, 2048, 2200, 5000, 60_000].map(|length| soup(1, length)));
    let program = compiled::driver(&trials(&[C], &inputs), &["-O"]);
    let mut valgrind = Command::new("valgrind");
    valgrind
        .args(["--quiet", "--error-exitcode=1", "--partial-loads-ok=no", "--undef-value-errors=no"])
        .arg(program.path());
    let output = succeed(valgrind.current_dir(program.path().parent().unwrap()));
    assert_eq!(String::from_utf8(output.stdout).unwrap(), program.run());
}

/// `LEXGEN_WASM_RUSTC` names another compiler than `rustc` for this.
#[test]
#[ignore = "needs Node, and Rust's target wasm32-unknown-unknown"]
fn webassembly_gives_the_tokens_of_the_interpreter() {
    const LIBRARY: &str = r#"
        mod scanner;
        use scanner::{Token, TokenKind};

        fn spell(items: impl Iterator<Item = (Option<TokenKind>, std::ops::Range<usize>)>) -> String {
            let spell = |(kind, span): (Option<TokenKind>, _)| format!("{}@{span:?}", kind.map_or("!", TokenKind::name));
            items.map(spell).collect::<Vec<_>>().join(" ")
        }

        #[unsafe(no_mangle)]
        pub extern "C" fn count_agreements() -> usize {
            let agrees = |(text, expected): &(&str, &str)| {
                let mut spans = Vec::new();
                Token::tokenize_parallel(text, 2, &mut spans).unwrap();
                let items = Token::lexer(text).spanned().map(|(item, span)| (item.ok().map(|it| it.kind()), span));
                spell(items) == *expected && spell(spans.iter().map(|it| (it.kind(), it.span()))) == *expected
            };
            include_str!("inputs").split('\x01').zip(include_str!("tokens").split('\x01')).filter(agrees).count()
        }"#;
    const SCRIPT: &str = "WebAssembly.instantiate(require('fs').readFileSync(process.argv[1]))
        .then((it) => console.log(it.instance.exports.count_agreements()))";
    let mut inputs = runs();
    inputs.extend((0..4).map(|seed| soup(seed, 20_000)));
    let compiler = std::env::var("LEXGEN_WASM_RUSTC").unwrap_or("rustc".into());
    for (rules, feature) in [(RUST, "+simd128"), (C, "+simd128"), (C, "-simd128")] {
        let interpreter = scanner(rules).unwrap();
        let tokens: Vec<_> =
            inputs.iter().map(|it| interpret(&interpreter, it.as_bytes())).collect();
        let files = [
            ("main.rs", LIBRARY.into()),
            (
                "scanner.rs",
                as_if_optimized(&generate(&rules.replace("pub enum", "#[lex(batch)] pub enum"))),
            ),
            ("inputs", inputs.join("\x01")),
            ("tokens", tokens.join("\x01")),
        ];
        let feature = format!("-Ctarget-feature={feature}");
        let flags = ["--target=wasm32-unknown-unknown", "--crate-type=cdylib", &feature];
        let module = Program::compile_with(&compiler, &files.map(|it| (it.0.into(), it.1)), &flags);
        let output = succeed(Command::new("node").args(["-e", SCRIPT]).arg(module.path()));
        assert_eq!(String::from_utf8_lossy(&output.stdout).trim(), inputs.len().to_string());
    }
}

#[test]
fn long_chunks_join_as_short_ones_do() {
    lexgen_macro::lex! {
        #[lex(batch)]
        enum Token { _ = r"\s+", Name = r"\w+", Text = r#""[^"]*""#, Mark = r"[[:punct:]]" }
    }
    let (text, mut spans) = (soup(2, 4_300_000), Vec::new());
    Token::tokenize_parallel(&text, 3, &mut spans).unwrap();
    let expected =
        Token::lexer(&text).spanned().map(|(item, span)| (item.ok().map(|it| it.kind()), span));
    assert!(spans.iter().map(|it| (it.kind(), it.span())).eq(expected));
}
