//! Recognizes the token that a `return` gives to the parser.

use super::code::Token::{self, Literal, Mark, Word};
use super::code::{call, without_parentheses};

/// The `X` of `return X;`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Value {
    /// A constant, and the namespaces before it. `a::X` and `b::X` are different values.
    Name {
        scope: Vec<String>,
        name: String,
    },
    Number(String),
    Character(u8),
    /// The first byte of the match, written `yytext[0]` or `*yytext`.
    FirstCharacter,
    /// Zero, which tells the parser that the input has ended.
    End,
}

/// Recognizes the expression of a `return`. For bison's `make_X(...)`, also returns the arguments.
pub(super) fn returned<'t, 'c>(tokens: &'t [Token<'c>]) -> Option<(Value, Vec<&'t [Token<'c>]>)> {
    let (mut scope, rest) = qualified(without_casts(tokens));
    if let Some((function, arguments)) = call(rest) {
        return Some((named(scope, function.strip_prefix("make_")?), arguments));
    }
    // bison's `parser::token::X` is the token that `parser::make_X` makes.
    if scope.last().is_some_and(|last| last == "token") {
        scope.pop();
    }
    let is_number = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
    let value = match rest {
        [Mark('*'), Word("yytext")] | [Word("yytext"), Mark('['), Word("0"), Mark(']')] => {
            Value::FirstCharacter
        }
        [Word("yytext" | "yyleng" | "yylval" | "yylineno" | "YY_START" | "YYSTATE" | "REJECT")] => {
            return None;
        }
        [Word("YY_NULL" | "EOF" | "NULL" | "nullptr" | "false")] | [Literal(r"'\0'")] => Value::End,
        [Word(word)]
            if is_number(word) && word.trim_matches(['0', 'x', 'X', 'L', 'U']).is_empty() =>
        {
            Value::End
        }
        [Word(word)] if is_number(word) => Value::Number((*word).into()),
        [Mark('-'), Word(word)] if is_number(word) => Value::Number(format!("Minus{word}")),
        [Word(word)] => named(scope, word),
        [Literal(text)] => Value::Character(match text.as_bytes() {
            br"'\n'" => b'\n',
            br"'\r'" => b'\r',
            br"'\t'" => b'\t',
            [b'\'', byte, b'\''] | [b'\'', b'\\', byte @ (b'\\' | b'\'' | b'"'), b'\''] => *byte,
            _ => return None,
        }),
        _ => return None,
    };
    Some((value, Vec::new()))
}

fn named(scope: Vec<String>, name: &str) -> Value {
    if name == "YYEOF" { Value::End } else { Value::Name { scope, name: name.into() } }
}

/// Splits any leading `namespace::` off `tokens`.
pub(super) fn qualified<'t, 'c>(mut tokens: &'t [Token<'c>]) -> (Vec<String>, &'t [Token<'c>]) {
    let mut scope = Vec::new();
    tokens = tokens.strip_prefix(&[Mark(':'), Mark(':')]).unwrap_or(tokens);
    while let [Word(name), Mark(':'), Mark(':'), rest @ ..] = tokens {
        scope.push((*name).into());
        tokens = rest;
    }
    (scope, tokens)
}

/// Returns an expression without its parentheses, and without a cast that keeps a token or a
/// character what it is.
fn without_casts<'t, 'c>(tokens: &'t [Token<'c>]) -> &'t [Token<'c>] {
    without_parentheses(match without_parentheses(tokens) {
        [Mark('('), Word("int"), Mark(')'), rest @ ..]
        | [Mark('('), Word("unsigned"), Word("char"), Mark(')'), rest @ ..]
        | [Word("static_cast"), Mark('<'), Word("int"), Mark('>'), rest @ ..] => rest,
        other => other,
    })
}
