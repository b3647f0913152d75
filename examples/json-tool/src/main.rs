//! Checks JSON of any size, and indents it: `cargo run -p json-tool < data.json`.

use std::error::Error;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/rules.rs"));

/// The kind of token that JSON's grammar allows next.
#[derive(Clone, Copy, PartialEq)]
enum Expect {
    Value,
    Key,
    Colon,
    CommaOrClose,
}

fn indent(input: impl Read, out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    use Token::*;
    let mut tokens = Token::reader(input);
    let (mut closers, mut expect, mut previous) = (Vec::new(), Expect::Value, None);
    while let Some(token) = tokens.next() {
        let token = match token {
            Err(TokenReadError::Lex(_)) => None,
            other => Some(other?),
        };
        let just_opened = matches!(previous, Some(OpenObject | OpenArray));
        let closes = token.is_some()
            && token == closers.last().copied()
            && (just_opened || expect == Expect::CommaOrClose);
        if closes {
            closers.pop();
        }
        if closes != just_opened || previous == Some(Comma) {
            write!(out, "\n{}", "  ".repeat(closers.len()))?;
        }
        expect = match (expect, token, closers.last()) {
            _ if closes => Expect::CommaOrClose,
            (Expect::Value, Some(Text | Scalar), _) => Expect::CommaOrClose,
            (Expect::Value, Some(OpenArray), _) | (Expect::Colon, Some(Colon), _) => Expect::Value,
            (Expect::Value, Some(OpenObject), _) => Expect::Key,
            (Expect::Key, Some(Text), _) => Expect::Colon,
            (Expect::CommaOrClose, Some(Comma), Some(CloseObject)) => Expect::Key,
            (Expect::CommaOrClose, Some(Comma), Some(CloseArray)) => Expect::Value,
            _ => {
                let (line, column) = tokens.line_col();
                return Err(format!("{line}:{column}: unexpected {:?}", tokens.slice()).into());
            }
        };
        match token {
            Some(OpenObject) => closers.push(CloseObject),
            Some(OpenArray) => closers.push(CloseArray),
            _ => {}
        }
        write!(out, "{}{}", tokens.slice(), if token == Some(Colon) { " " } else { "" })?;
        previous = token;
    }
    if expect != Expect::CommaOrClose || !closers.is_empty() {
        return Err("the input ends too early".into());
    }
    writeln!(out)?;
    Ok(out.flush()?)
}

fn main() -> ExitCode {
    if let Err(error) = indent(io::stdin().lock(), &mut BufWriter::new(io::stdout().lock())) {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
