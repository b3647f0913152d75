//! Evaluates its arguments as arithmetic: `cargo run -p calculator -- '2 * (3 + 0x10)'`.

use std::process::ExitCode;

lexgen_macro::lex! {
    let digits = r"[0-9]+";

    #[derive(Debug, Clone, Copy, PartialEq)]
    enum Token<'src> {
        _ = r"\s+",
        Number(f64) = r"{digits}(\.{digits})?([eE][+-]?{digits})?",
        Number(f64) = r"0x[0-9a-fA-F]+" => |lx| u32::from_str_radix(&lx.slice()[2..], 16).map(f64::from),
        Name(&'src str) = r"[a-z]+",
        Plus = "+",
        Minus = "-",
        Times = "*" | "×",
        Over = "/" | "÷",
        Power = "^" | "**",
        Open = "(",
        Close = ")",
    }
}

/// The deepest nesting that an expression may have. Each level takes a frame of the call stack.
const DEEPEST: usize = 200;

fn evaluate(text: &str) -> Result<f64, String> {
    let mut lexer = Token::lexer(text);
    let value = expression(&mut lexer, 0, 0)?;
    match lexer.next() {
        None => Ok(value),
        Some(_) => Err(unexpected(&lexer)),
    }
}

fn unexpected(lexer: &TokenLexer<'_>) -> String {
    let found =
        if lexer.slice().is_empty() { "end".into() } else { format!("`{}`", lexer.slice()) };
    format!("unexpected {found} at column {}", lexer.line_col().1)
}

/// Parses and evaluates an expression by precedence climbing. Only the operators that bind at least
/// as tightly as `floor` are consumed.
fn expression(lexer: &mut TokenLexer<'_>, floor: u8, depth: usize) -> Result<f64, String> {
    let mut value = match lexer.next().filter(|_| depth < DEEPEST) {
        Some(Ok(Token::Number(value))) => value,
        Some(Ok(Token::Name("pi"))) => std::f64::consts::PI,
        Some(Ok(Token::Name("sqrt"))) => expression(lexer, u8::MAX, depth + 1)?.sqrt(),
        Some(Ok(Token::Minus)) => -expression(lexer, 3, depth + 1)?,
        Some(Ok(Token::Open)) => match (expression(lexer, 0, depth + 1)?, lexer.next()) {
            (value, Some(Ok(Token::Close))) => value,
            _ => return Err(unexpected(lexer)),
        },
        _ => return Err(unexpected(lexer)),
    };
    loop {
        let (binding, right_floor, apply): (u8, u8, fn(f64, f64) -> f64) = match lexer.peek() {
            Some(Ok(Token::Plus)) => (1, 2, |a, b| a + b),
            Some(Ok(Token::Minus)) => (1, 2, |a, b| a - b),
            Some(Ok(Token::Times)) => (2, 3, |a, b| a * b),
            Some(Ok(Token::Over)) => (2, 3, |a, b| a / b),
            Some(Ok(Token::Power)) => (3, 3, f64::powf),
            _ => return Ok(value),
        };
        if binding < floor {
            return Ok(value);
        }
        lexer.next();
        value = apply(value, expression(lexer, right_floor, depth + 1)?);
    }
}

fn main() -> ExitCode {
    let text = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    match evaluate(&text) {
        Ok(value) => println!("{value}"),
        Err(message) => {
            eprintln!("error: {message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
