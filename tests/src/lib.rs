//! What the tests share. The manual's Rust snippets run as this crate's doc tests.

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
/// If the rules are refused.
pub fn scanner(rules: &str) -> Result<Scanner, Error> {
    Scanner::new(&Source::new("rules.lex", rules), &Options::new())
}

/// The generated source for a rule set that is known to be sound.
pub fn generate(rules: &str) -> String {
    lexgen_core::generate(&Source::new("rules.lex", rules), &Options::new()).unwrap().code
}

/// The interpreter's tokens, written as `Name@0..3 !@3..4 !TooDeep@4..5`. A bare `!` is `Unexpected`.
pub fn interpret(scanner: &Scanner, input: impl std::io::Read) -> String {
    let lexemes = scanner.scan(input).map(Result::unwrap);
    let spell = |lexeme: Lexeme<'_>| match lexeme.kind {
        Ok(name) => format!("{name}@{:?}", lexeme.span),
        Err("Unexpected") => format!("!@{:?}", lexeme.span),
        Err(kind) => format!("!{kind}@{:?}", lexeme.span),
    };
    lexemes.map(spell).collect::<Vec<_>>().join(" ")
}

/// Gives at most so many bytes to each read.
pub struct Trickle<'a>(pub &'a [u8], pub usize);

impl std::io::Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let count = buffer.len().min(self.1);
        self.0.read(&mut buffer[..count])
    }
}

/// How many times the usual number of random cases to try: `LEXGEN_EFFORT`, or 1.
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

manual! {
    readme = "../../README.md",
    tutorial = "../../docs/tutorial.md",
    recipes = "../../docs/recipes.md",
    rules = "../../docs/rules.md",
    generated_api = "../../docs/generated-api.md",
    automata = "../../docs/automata.md",
    moving_over = "../../docs/moving-over.md",
}
