//! Prints the tokens of Python files, one a line, as `compare.py` reads them.

use std::error::Error;
use std::io::{self, BufWriter, Write};

use python_lexer::Token;

fn main() -> Result<(), Box<dyn Error>> {
    let mut out = BufWriter::new(io::stdout().lock());
    for path in std::env::args().skip(1) {
        let text = std::fs::read_to_string(&path)?;
        let mut lexer = Token::lexer(&text);
        while let Some(token) = lexer.next() {
            let kind = token.map_or("ERROR".into(), |token| token.kind().name().to_uppercase());
            let (line, column) = lexer.line_col();
            writeln!(out, "{kind} {line} {column} {}", lexer.slice().len())?;
        }
    }
    Ok(out.flush()?)
}
