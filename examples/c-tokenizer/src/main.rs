//! Prints the tokens of a C file: `cargo run -p c-tokenizer -- examples/c-tokenizer/sample.c`.
//!
//! `lexer.rs` is committed, so this crate depends on nothing. It is written by
//! `lexgen grammars/c.lex -o examples/c-tokenizer/src/lexer.rs`, and a test runs `--check` on it.

mod lexer;

use std::error::Error;
use std::io::{self, BufWriter, Write};

use lexer::Token;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("name a C file")?;
    let text = std::fs::read_to_string(&path)?;
    let mut out = BufWriter::new(io::stdout().lock());
    let mut lexer = Token::lexer(&text);
    while let Some(token) = lexer.next() {
        let (line, column) = lexer.line_col();
        let kind = token.map_err(|error| format!("{path}:{line}:{column}: {error}"))?.kind();
        writeln!(out, "{line}:{column}\t{kind}\t{}", lexer.slice())?;
    }
    Ok(out.flush()?)
}
