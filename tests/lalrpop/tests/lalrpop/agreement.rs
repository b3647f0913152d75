//! Tests that a parser sees the same tokens, errors and locations from either lexer.

use fastrand::Rng;
use lalrpop_util::ParseError;

/// One random grammar, with its parser before and after the lexer was replaced.
pub struct Sample {
    pub name: &'static str,
    /// The words in the grammar's terminals.
    words: &'static [&'static str],
    /// Each parses a text, and describes the tokens that the parser got and its result.
    built_in: fn(&str) -> String,
    generated: fn(&str) -> String,
    /// Whether the parser has nothing left in it of the built-in lexer.
    pub is_replaced: bool,
}

/// Declares a module around the parser in a file of `OUT_DIR`.
macro_rules! parser {
    ($module:ident, $name:ident, $extension:literal) => {
        #[allow(warnings, clippy::all)]
        mod $module {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), $extension));

            pub fn describe(text: &str) -> String {
                static PARSERS: std::sync::LazyLock<(TokensParser, LastParser)> =
                    std::sync::LazyLock::new(|| (TokensParser::new(), LastParser::new()));
                let mut seen = Vec::new();
                let results = [PARSERS.0.parse(&mut seen, text), PARSERS.1.parse(&mut seen, text)];
                format!("{seen:?} {results:?}")
            }
        }
    };
}

/// Declares [`SAMPLES`]. The build script writes the call.
macro_rules! samples {
    ($($name:ident: $words:expr,)*) => {
        pub static SAMPLES: &[Sample] = &[$({
            parser!(built_in, $name, ".built_in");
            parser!(generated, $name, ".rs");
            Sample {
                name: stringify!($name),
                words: &$words,
                built_in: built_in::describe,
                generated: generated::describe,
                is_replaced: size_of::<generated::TokensParser>() == 0,
            }
        }),*];
    };
}

include!(concat!(env!("OUT_DIR"), "/samples.rs"));

/// The action of every token. A terminal that matches the empty text comes again and again, so the
/// parse is stopped after some.
pub fn note<T>(
    seen: &mut Vec<String>,
    terminal: usize,
    start: usize,
    text: &str,
    end: usize,
) -> Result<(), ParseError<usize, T, &'static str>> {
    seen.push(format!("{terminal}:{text}@{start}..{end}"));
    if seen.len() < 200 { Ok(()) } else { Err(ParseError::User { error: "too many" }) }
}

fn input(words: &[&str], rng: &mut Rng) -> String {
    const OTHERS: [&str; 14] =
        [" ", " ", "\n", "\u{2003}", "a", "ab", "0", "=", "-", "-=", "S", "ſ", "λ", "€"];
    let piece = |_| {
        let choices = if rng.bool() && !words.is_empty() { words } else { &OTHERS };
        choices[rng.usize(..choices.len())].repeat(if rng.u8(..12) == 0 { 40 } else { 1 })
    };
    let pieces: Vec<String> = (0..8).map(piece).collect();
    pieces[..rng.usize(..=8)].concat()
}

#[test]
fn tokens_errors_and_locations_are_those_of_the_built_in_lexer() {
    let (mut rng, mut all) = (Rng::with_seed(1), String::new());
    for Sample { name, words, built_in, generated, .. } in SAMPLES {
        for text in (0..400).map(|_| input(words, &mut rng)) {
            let expected = built_in(&text);
            assert_eq!(generated(&text), expected, "{name} on {text:?}");
            all += &expected;
        }
    }
    for outcome in ["Ok(())", "InvalidToken", "UnrecognizedToken", "UnrecognizedEof", "too many"] {
        assert!(all.matches(outcome).count() > 20, "too few inputs gave {outcome}");
    }
}

#[test]
fn the_lexers_are_replaced() {
    let replaced = SAMPLES.iter().filter(|it| it.is_replaced).count();
    let may_refuse = crate::files::original().contains("lalrpop 0.20.0");
    assert!(replaced >= if may_refuse { SAMPLES.len() / 2 } else { SAMPLES.len() }, "{replaced}");
}
