//! Recognizes the value that an action gives to its token, as in `yylval = atoi(yytext)`.
//!
//! C's conversions read as much of the text as they can, and Rust's must read all of it. So a
//! conversion becomes a payload only if every match of the rule is a number that both read alike.

use std::rc::Rc;

use lexgen_automata::regex::expr::{Expr, ExprKind};
use lexgen_automata::regex::frame::Framed;
use lexgen_automata::regex::parse;
use lexgen_automata::{Alphabet, Options};

use super::code::Token::{self, Mark, Word};
use super::code::{call, without_parentheses};
use super::value::qualified;
use crate::regex::{Kind, Regex, other_case};

/// The type of a payload that is the text of the match.
pub(crate) const TEXT: &str = "&'src [u8]";

/// A token's value, with its type in Rust.
#[derive(Clone, PartialEq)]
pub(super) enum Payload {
    /// The text of the match.
    Text,
    /// The match read as a decimal number.
    Decimal(&'static str),
    /// The match read as hexadecimal digits, after a `0x`.
    Hexadecimal(&'static str),
    Integer(u32),
    Boolean(bool),
}

impl Payload {
    /// Recognizes the C expression for a value.
    pub(super) fn of(expression: &[Token<'_>]) -> Option<Self> {
        let expression = qualified(without_parentheses(expression)).1;
        let Some((function, arguments)) = call(expression) else {
            return match expression {
                [Word("yytext")] => Some(Self::Text),
                [Word(word @ ("true" | "false"))] => Some(Self::Boolean(*word == "true")),
                [Word(word)] => Some(Self::Integer(integer(word)?)),
                _ => None,
            };
        };
        let ty = match function {
            "atoi" | "stoi" => "i32",
            "atol" | "atoll" | "stol" | "stoll" | "strtol" | "strtoll" => "i64",
            "stoul" | "stoull" | "strtoul" | "strtoull" => "u64",
            "atof" | "stod" | "strtod" => "f64",
            "strdup" | "xstrdup" | "strndup" | "string" | "string_view" => TEXT,
            _ => return None,
        };
        let is_null = |it: &[Token<'_>]| matches!(it, [Word("0" | "NULL" | "nullptr")]);
        match (ty, &arguments[..]) {
            (TEXT, [[Word("yytext")]] | [[Word("yytext")], [Word("yyleng")]]) => Some(Self::Text),
            (TEXT, _) => None,
            (_, [[Word("yytext")]]) => Some(Self::Decimal(ty)),
            ("f64", [[Word("yytext")], end]) if is_null(end) => Some(Self::Decimal(ty)),
            (_, [[Word("yytext")], end, [Word("10")]]) if is_null(end) => Some(Self::Decimal(ty)),
            (_, [[Word("yytext")] | [Word("yytext"), Mark('+'), Word("2")], end, [Word("16")]])
                if is_null(end) =>
            {
                Some(Self::Hexadecimal(ty))
            }
            _ => None,
        }
    }

    /// Whether Rust gets the same value as C from each match of `token`, unless the number is too large
    /// for its type. `None` stands for a token whose text is not known.
    pub(super) fn suits(&self, token: Option<&Regex>) -> bool {
        let syntax = match self {
            Self::Decimal("f64") => r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?",
            Self::Decimal("u64") => r"\+?[0-9]+",
            Self::Decimal(_) => "[+-]?[0-9]+",
            Self::Hexadecimal(_) => "0[xX][0-9a-fA-F]+",
            Self::Text | Self::Integer(_) | Self::Boolean(_) => return true,
        };
        token.and_then(|token| is_within(token, syntax)).unwrap_or(false)
    }

    /// Returns the type that can hold each of `payloads`, if there is one.
    pub(super) fn common_type(payloads: &[&Self]) -> Option<&'static str> {
        let own_type = |payload: &&Self| match payload {
            Self::Text => Some(TEXT),
            Self::Decimal(ty) | Self::Hexadecimal(ty) => Some(*ty),
            Self::Boolean(_) => Some("bool"),
            Self::Integer(_) => None,
        };
        let ty = payloads.iter().find_map(own_type).unwrap_or("i32");
        let fits =
            |it: &&Self| own_type(it).map_or(matches!(ty, "i32" | "i64" | "u64"), |own| own == ty);
        payloads.iter().all(fits).then_some(ty)
    }

    /// Returns the callback that makes the value, unless the rule fills its payload without one.
    pub(super) fn callback(&self) -> Option<String> {
        Some(match self {
            Self::Text | Self::Decimal(_) => return None,
            Self::Hexadecimal(ty) => {
                format!(
                    "=> |lx| {ty}::from_str_radix(&String::from_utf8_lossy(&lx.slice()[2..]), 16)"
                )
            }
            Self::Integer(value) => format!("=> |_| {value}"),
            Self::Boolean(value) => format!("=> |_| {value}"),
        })
    }
}

/// Reads a decimal or hexadecimal constant that fits an `int`.
fn integer(word: &str) -> Option<u32> {
    let value = match word.strip_prefix("0x") {
        Some(digits) => i32::from_str_radix(digits, 16),
        None if word.len() > 1 && word.starts_with('0') => return None,
        None => word.parse(),
    };
    value.ok()?.try_into().ok()
}

/// Whether each match of `token` is one of the regex `syntax`. `None` means that the automaton is too
/// large, which that of a number never is.
fn is_within(token: &Regex, syntax: &str) -> Option<bool> {
    const LARGEST: usize = 1000;
    let options = Options::new().max_states(LARGEST);
    let matches = |expr: Rc<Expr>| Framed::of(&expr, &Alphabet::BYTES, true, &options).ok();
    let own = matches(tree(Some(token).filter(|it| it.size <= LARGEST)?))?;
    let numbers = matches(parse::tree(&parse::standard(syntax, false, false).ok()?))?;
    Some(own.difference(&numbers, &options).ok()?.0.start().is_none())
}

fn tree(regex: &Regex) -> Rc<Expr> {
    Expr::new(match &regex.kind {
        &Kind::Byte { byte, any_case } => ExprKind::Bytes(
            [byte, if any_case { other_case(byte) } else { byte }].into_iter().collect(),
        ),
        Kind::Class(class) => ExprKind::Bytes(class.set.clone()),
        Kind::Sequence(items) => ExprKind::Concat(items.iter().map(tree).collect()),
        Kind::Choice(branches) => ExprKind::Alternation(branches.iter().map(tree).collect()),
        &Kind::Repeat { ref item, min, max } => {
            ExprKind::Repeat { body: tree(item), min, max, greedy: true }
        }
        Kind::Named(_, body) => return tree(body),
    })
}
