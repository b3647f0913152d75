//! Recognizes the C statements that a rule can say.

use std::collections::HashMap;

use super::code::Token::{self, Mark, Word};
use super::code::without_parentheses;
use super::payload::Payload;
use super::value::{Value, returned};
use crate::ast::ConditionId;

/// The start conditions of a file, by their names.
pub(super) type Conditions<'a> = HashMap<&'a str, ConditionId>;

/// A change of start condition, made by `BEGIN`, `yy_push_state` or `yy_pop_state`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Change {
    Goto(ConditionId),
    Push(ConditionId),
    Pop,
}

/// How `yyless` shortens a token.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cut {
    /// To this many bytes.
    To(usize),
    /// By this many bytes.
    By(usize),
}

pub(super) enum Statement {
    /// A `return` of a token, or `yyterminate()`, and the token's value if `make_X` is given one.
    Return(Value, Argument),
    /// A `return` of something that is computed.
    ReturnUnknown,
    /// `break` or `continue`, after which flex goes on to the next match.
    Leave,
    Change(Change),
    Less(Cut),
    More,
    /// An assignment to `yylval`, or to one of its fields.
    Assign(Payload),
}

/// The value that bison's `make_X` is given besides the location.
pub(super) enum Argument {
    None,
    Known(Payload),
    Unknown,
}

impl Statement {
    /// Recognizes one statement without its `;`, and returns `None` if no rule can say it.
    pub(super) fn of(tokens: &[Token<'_>], conditions: &Conditions<'_>) -> Option<Self> {
        let [Word(word), rest @ ..] = tokens else { return None };
        let condition = |name: &str| match name {
            "0" => Some(ConditionId::INITIAL),
            _ => conditions.get(name).copied(),
        };
        // In a reentrant scanner, `yy_push_state` and `yy_pop_state` take the scanner as one more
        // argument.
        Some(match (*word, without_parentheses(rest)) {
            ("yyterminate", []) => Self::Return(Value::End, Argument::None),
            ("return", value) => match returned(value) {
                Some((value, arguments)) => Self::Return(value, Argument::of(&arguments)),
                None => Self::ReturnUnknown,
            },
            ("break" | "continue" | "YY_BREAK", []) => Self::Leave,
            ("BEGIN", [Word(name)]) => Self::Change(Change::Goto(condition(name)?)),
            ("yy_push_state", [Word(name)] | [Word(name), Mark(','), Word(_)]) => {
                Self::Change(Change::Push(condition(name)?))
            }
            ("yy_pop_state", [] | [Word(_)]) => Self::Change(Change::Pop),
            ("yyless", [Word(digits)]) => Self::Less(Cut::To(decimal(digits)?)),
            ("yyless", [Word("yyleng"), Mark('-'), Word(digits)]) => {
                Self::Less(Cut::By(decimal(digits).filter(|&count| count > 0)?))
            }
            ("yymore", []) => Self::More,
            (
                "yylval",
                [Mark('='), value @ ..]
                | [Mark('.'), Word(_), Mark('='), value @ ..]
                | [Mark('-'), Mark('>'), Word(_), Mark('='), value @ ..],
            ) => Self::Assign(Payload::of(value)?),
            _ => return None,
        })
    }
}

impl Argument {
    fn of(arguments: &[&[Token<'_>]]) -> Self {
        let is_location = |it: &[Token<'_>]| match it {
            [Word(name)] | [Mark('*'), Word(name)] => {
                name.ends_with("loc") || name.ends_with("location")
            }
            _ => it.is_empty(),
        };
        match arguments.split_last().filter(|it| is_location(it.0)).map_or(arguments, |it| it.1) {
            [] => Self::None,
            [value] => Payload::of(value).map_or(Self::Unknown, Self::Known),
            _ => Self::Unknown,
        }
    }
}

/// Reads a constant, unless it is octal.
fn decimal(digits: &str) -> Option<usize> {
    digits.parse().ok().filter(|_| digits.len() == 1 || !digits.starts_with('0'))
}
