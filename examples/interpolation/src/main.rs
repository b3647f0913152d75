//! Runs the program in its argument:
//! `cargo run -p interpolation -- 'let n = 6; print "${n * 7}!";'`.

mod token;

use std::collections::HashMap;
use std::process::ExitCode;

use lalrpop_util::{ParseError, lalrpop_mod};

use crate::token::{Token, TokenErrorKind};

lalrpop_mod!(
    #[allow(missing_docs, clippy::all)]
    grammar
);

enum Statement<'src> {
    Let(&'src str, Expr<'src>),
    Print(Expr<'src>),
}

/// An expression. Each `usize` is the offset in the source at which to report a fault.
enum Expr<'src> {
    Int(i64),
    Text(&'src str),
    Name(usize, &'src str),
    Join(Vec<Expr<'src>>),
    Arithmetic(usize, fn(i64, i64) -> Option<i64>, Box<[Expr<'src>; 2]>),
}

/// An offset in the source, and a message that says what is wrong there.
type Fault = (usize, String);

/// Evaluates `expr`. Every value is a string, as in a shell.
fn evaluate(expr: &Expr<'_>, names: &HashMap<&str, String>) -> Result<String, Fault> {
    match expr {
        Expr::Int(value) => Ok(value.to_string()),
        Expr::Text(text) => Ok(text.to_string()),
        Expr::Name(at, name) => {
            names.get(name).cloned().ok_or((*at, format!("`{name}` is not defined")))
        }
        Expr::Join(pieces) => pieces.iter().map(|piece| evaluate(piece, names)).collect(),
        Expr::Arithmetic(at, apply, operands) => {
            let number = |index: usize| Ok(evaluate(&operands[index], names)?.parse().ok());
            let result = number(0)?.zip(number(1)?).and_then(|(a, b)| apply(a, b));
            result
                .map(|value| value.to_string())
                .ok_or((*at, "this needs two numbers, and a result that fits".into()))
        }
    }
}

fn parse(source: &str) -> Result<Vec<Statement<'_>>, Fault> {
    grammar::ProgramParser::new().parse(Token::lexer(source).triples()).map_err(|error| match error
    {
        ParseError::User { error } if error.kind() == TokenErrorKind::UnexpectedEnd => {
            (error.span().start, "this string is not closed".into())
        }
        ParseError::User { error } => {
            (error.span().start, format!("cannot read `{}`", &source[error.span()]))
        }
        ParseError::UnrecognizedToken { token: (start, _, end), .. }
        | ParseError::ExtraToken { token: (start, _, end) } => {
            (start, format!("unexpected `{}`", &source[start..end]))
        }
        ParseError::UnrecognizedEof { location, .. } | ParseError::InvalidToken { location } => {
            (location, "the program ends too early".into())
        }
    })
}

fn run(source: &str) -> Result<(), Fault> {
    let mut names = HashMap::new();
    for statement in parse(source)? {
        match statement {
            Statement::Let(name, value) => _ = names.insert(name, evaluate(&value, &names)?),
            Statement::Print(value) => println!("{}", evaluate(&value, &names)?),
        }
    }
    Ok(())
}

/// Returns the line and column of the token at `offset`. The parser knows only offsets, so a second
/// lexer scans up to that token.
fn line_col(source: &str, offset: usize) -> (usize, usize) {
    let mut lexer = Token::lexer(source);
    while lexer.next().is_some() && lexer.span().start < offset {}
    lexer.line_col()
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or_default();
    let Err((offset, message)) = run(&source) else { return ExitCode::SUCCESS };
    let (line, column) = line_col(&source, offset);
    eprintln!("{line}:{column}: {message}");
    ExitCode::FAILURE
}
