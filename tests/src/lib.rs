//! Helpers that the integration tests share. The manual's Rust snippets run as this crate's doc
//! tests.

pub mod compiled;
pub mod oracle;
pub mod random;
pub mod steps;
pub mod user_crate;

use lexgen_core::automata::Options;
use lexgen_core::{Error, Lexeme, Scanner, Source};

/// Builds the interpreter for a rule set.
///
/// # Errors
///
/// Fails if lexgen refuses the rules.
pub fn scanner(rules: &str) -> Result<Scanner, Error> {
    Scanner::new(&Source::new("rules.lex", rules), &Options::new())
}

/// Returns the generated Rust source for a rule set. Panics if lexgen refuses the rules.
pub fn generate(rules: &str) -> String {
    lexgen_core::generate(&Source::new("rules.lex", rules), &Options::new()).unwrap().code
}

/// Scans `input` with the interpreter, and writes the items as `Name@0..3 !@3..4 !TooDeep@4..5`. An
/// error starts with `!`, and a bare `!` is `Unexpected`.
pub fn interpret(scanner: &Scanner, input: impl std::io::Read) -> String {
    let lexemes = scanner.scan(input).map(Result::unwrap);
    let spell = |lexeme: Lexeme<'_>| match lexeme.kind {
        Ok(name) => format!("{name}@{:?}", lexeme.span),
        Err("Unexpected") => format!("!@{:?}", lexeme.span),
        Err(kind) => format!("!{kind}@{:?}", lexeme.span),
    };
    lexemes.map(spell).collect::<Vec<_>>().join(" ")
}

/// A reader that delivers a slice in small pieces. The second field is the most bytes that one read
/// returns.
pub struct Trickle<'a>(pub &'a [u8], pub usize);

impl std::io::Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let count = buffer.len().min(self.1);
        self.0.read(&mut buffer[..count])
    }
}

/// Returns the factor by which tests multiply their number of random cases. The environment
/// variable `LEXGEN_EFFORT` sets it, and the default is 1.
pub fn effort() -> u64 {
    std::env::var("LEXGEN_EFFORT")
        .map_or(1, |effort| effort.parse().expect("LEXGEN_EFFORT is a number"))
}

macro_rules! manual {
    ($($page:ident = $path:literal,)*) => {
        $(
            #[cfg(doctest)]
            #[doc = include_str!($path)]
            mod $page {}
        )*
    };
}

// The page on rules is part of the documentation of `lex!`, and is tested there.
manual! {
    readme = "../../README.md",
    tutorial = "../../docs/tutorial.md",
    recipes = "../../docs/recipes.md",
    generated_api = "../../docs/generated-api.md",
    parsers = "../../docs/parsers.md",
    editors = "../../docs/editors.md",
    run_time = "../../docs/run-time.md",
    automata = "../../docs/automata.md",
    moving_over = "../../docs/moving-over.md",
}
