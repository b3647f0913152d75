//! Prints the lexemes of a JavaScript file, one a line, as `compare.mjs` reads them. Each is a JSON
//! array of the kind, the line, the column, the flag for a line end before it, the text and the
//! value.

use std::error::Error;
use std::io::{self, BufWriter, Write};

use javascript_lexer::{Lexeme, Token, next_lexeme};
use serde_json::{Value, json};

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("name a JavaScript file")?;
    let (text, mut out) = (std::fs::read_to_string(path)?, BufWriter::new(io::stdout().lock()));
    let mut lexer = Token::lexer(&text);
    while let Some(Lexeme { token, span, follows_line_end }) = next_lexeme(&mut lexer) {
        let (line, column) = lexer.line_col();
        let (kind, value) = match token {
            Ok(token) => (token.kind().name(), value_of(token)),
            Err(fault) => ("Error", json!(fault.to_string())),
        };
        writeln!(out, "{}", json!([kind, line, column, follows_line_end, text[span], value]))?;
    }
    Ok(out.flush()?)
}

fn value_of(token: Token<'_>) -> Value {
    match token {
        Token::Name(text) | Token::PrivateName(text) | Token::String(text) => json!(text),
        Token::TemplateText(text) => json!(text),
        Token::BigInt(text) | Token::Hashbang(text) => json!(text),
        Token::Regex { body, flags } => json!([body, flags]),
        // JSON has no infinity, which is what a very large number is.
        Token::Number(value) => json!(value.to_string()),
        _ => Value::Null,
    }
}
