//! Evaluates its argument with two LALRPOP parsers: `cargo run -p lalrpop-calculator -- '2 * (3 + 4)'`.
//!
//! `built_in` is a grammar as it was before lexgen: one line of build.rs compiles its lexer.
//! `external` takes its tokens from `lex!`, which can also do what no regex can. Here its comments
//! `(* ... *)` nest.

use lalrpop_util::{ParseError, lalrpop_mod};

lalrpop_mod!(
    #[allow(missing_docs, clippy::all)]
    built_in
);
lalrpop_mod!(
    #[allow(missing_docs, clippy::all)]
    external
);

lexgen_macro::lex! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token {
        _ = r"\s+" | r"#.*",
        Number(f64) = r"[0-9]+(\.[0-9]+)?",
        Plus = "+",
        Minus = "-",
        Times = "*",
        Over = "/",
        Open = "(",
        Close = ")",
        _ = "(*" -> push(Comment),

        mode Comment {
            _ = "(*" -> push(Comment),
            _ = "*)" -> pop,
            _ = r"(?s).",
        }
    }
}

fn main() {
    let text = std::env::args().nth(1).unwrap_or_default();
    match built_in::SumParser::new().parse(&text) {
        Ok(value) => println!("built in: {value}"),
        Err(error) => println!("built in: {error}"),
    }
    match external::SumParser::new().parse(Token::lexer(&text).triples()) {
        Ok(value) => println!("external: {value}"),
        Err(ParseError::User { error }) => println!("external: {error}"),
        Err(error) => println!("external: {}", error.map_token(|token| format!("{token:?}"))),
    }
}
