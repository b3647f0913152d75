//! Works out what the C action of a flex rule is certain to do.
//!
//! A statement is translated only if it runs whenever the rule matches. So nothing is translated
//! after a statement that may jump. A statement that changes the scanner's state, such as `BEGIN`
//! or `yyless`, is translated only if no untranslated statement might change that state too.

use std::collections::HashMap;

use super::code::{Token, statements};
use super::macros::UNKNOWN;
use crate::ast::ConditionId;

/// A change of start condition, made by `BEGIN`, `yy_push_state` or `yy_pop_state`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Change {
    Goto(ConditionId),
    Push(ConditionId),
    Pop,
}

/// The `X` of `return X;`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Name(String),
    Number(String),
    Character(u8),
    /// The first byte of the match, written `yytext[0]` or `*yytext`.
    FirstCharacter,
}

#[derive(Default)]
pub(super) struct Effect {
    pub(super) value: Option<Value>,
    /// Whether the action tells the parser that the input has ended.
    pub(super) terminates: bool,
    pub(super) changes: Vec<Change>,
    /// The length to which `yyless` cuts the token.
    pub(super) length: Option<usize>,
    /// Whether the action calls `yymore`, which makes the match a part of the next token.
    pub(super) keeps_text: bool,
    /// The reason why the rest of the action is left for the user to translate. The text completes
    /// a sentence that starts with "the action".
    pub(super) obstacle: Option<&'static str>,
}

enum Statement {
    Return(Value),
    Terminate,
    Break,
    Change(Change),
    Less(usize),
    More,
}

const UNSURE_CHANGE: &str = "may or may not change the start condition";

/// The flex macros and functions that change the scanner's state. Each group comes with the reason
/// to give the user if one of its words occurs in a statement that cannot be translated.
const STEERING: [(&[&str], &str); 6] = [
    (&["REJECT"], "uses `REJECT`"),
    (&["unput", "yyunput"], "uses `unput`"),
    (&["input", "yyinput"], "reads on by itself"),
    (&["BEGIN", "yy_push_state", "yy_pop_state"], UNSURE_CHANGE),
    (&["yyless"], "calls `yyless` under a condition, or with no constant"),
    (&["yymore"], "calls `yymore` under a condition"),
];

const JUMPS: [&str; 7] =
    ["return", "goto", "break", "continue", "throw", "yyterminate", "YY_BREAK"];

/// Whether `word`, in a C action, may jump out of the action or change the scanner's state.
pub(super) fn matters(word: &str) -> bool {
    JUMPS.contains(&word) || STEERING.iter().any(|entry| entry.0.contains(&word))
}

impl Effect {
    /// Analyzes the tokens of an action, whose macros have already been expanded.
    pub(super) fn of(action: &[Token<'_>], conditions: &HashMap<&str, ConditionId>) -> Self {
        let (mut effect, mut may_have_jumped) = (Self::default(), action.contains(&UNKNOWN));
        let mut unknown = Vec::new();
        for tokens in statements(action) {
            match statement(tokens, conditions).filter(|_| !may_have_jumped) {
                Some(Statement::Change(change)) => effect.add(change),
                Some(Statement::Less(length)) => effect.length = Some(length),
                Some(Statement::More) => effect.keeps_text = true,
                Some(last) => {
                    effect.terminates = matches!(last, Statement::Terminate);
                    effect.value =
                        if let Statement::Return(value) = last { Some(value) } else { None };
                    break;
                }
                None => {
                    may_have_jumped |= JUMPS.iter().any(|word| tokens.contains(&Token::Word(word)));
                    unknown.extend(tokens.iter().copied().chain([Token::Mark(';')]));
                }
            }
        }
        effect.value = effect.value.or_else(|| only_name_returned(&unknown));
        let is_used = |word: &&str| match *word {
            // Only a call counts, because `input` is also a common name for a variable.
            "input" => unknown.windows(2).any(|it| it == [Token::Word(word), Token::Mark('(')]),
            _ => unknown.contains(&Token::Word(word)),
        };
        if let Some((_, obstacle)) = STEERING.iter().find(|entry| entry.0.iter().any(is_used)) {
            let obstacle = match *obstacle == UNSURE_CHANGE && begins_undeclared(action, conditions)
            {
                true => "names no declared start condition in its `BEGIN`",
                false => obstacle,
            };
            return Self { value: effect.value, obstacle: Some(obstacle), ..Self::default() };
        }
        let obstacle =
            match action.contains(&Token::Word("return")) || effect.terminates || may_have_jumped {
                true => "runs C code",
                false => "runs C code, and has no `return`",
            };
        Self { obstacle: (!unknown.is_empty()).then_some(obstacle), ..effect }
    }

    /// Appends `change`. If it and the previous change cancel out, or if a single change does the
    /// work of both, the two are merged.
    fn add(&mut self, change: Change) {
        let joined = match (self.changes.last(), change) {
            (Some(Change::Goto(_)), Change::Goto(_) | Change::Pop) => Some(change),
            (Some(Change::Push(_)), Change::Goto(next)) => Some(Change::Push(next)),
            (Some(Change::Pop), Change::Push(next)) => Some(Change::Goto(next)),
            (Some(Change::Push(_)), Change::Pop) => None,
            _ => return self.changes.push(change),
        };
        self.changes.pop();
        joined.into_iter().for_each(|joined| self.add(joined));
    }
}

/// Recognizes a statement that can be translated, and returns `None` for any other.
fn statement(tokens: &[Token<'_>], conditions: &HashMap<&str, ConditionId>) -> Option<Statement> {
    use Token::{Mark, Word};
    let [Word(word), rest @ ..] = tokens else { return None };
    let condition = |name: &str| match name {
        "0" => Some(ConditionId::INITIAL),
        _ => conditions.get(name).copied(),
    };
    // In a reentrant scanner, `yy_push_state` and `yy_pop_state` take the scanner as one more
    // argument.
    Some(match (*word, without_parentheses(rest)) {
        ("return", [Word("0" | "YY_NULL" | "EOF")]) | ("yyterminate", []) => Statement::Terminate,
        ("return", value) => Statement::Return(returned(value)?),
        ("break" | "YY_BREAK", []) => Statement::Break,
        ("BEGIN", [Word(name)]) => Statement::Change(Change::Goto(condition(name)?)),
        ("yy_push_state", [Word(name)] | [Word(name), Mark(','), Word(_)]) => {
            Statement::Change(Change::Push(condition(name)?))
        }
        ("yy_pop_state", [] | [Word(_)]) => Statement::Change(Change::Pop),
        ("yyless", [Word(digits)]) if digits.len() == 1 || !digits.starts_with('0') => {
            Statement::Less(digits.parse().ok()?)
        }
        ("yymore", []) => Statement::More,
        _ => return None,
    })
}

/// Returns whether the action has a `BEGIN` whose argument is not a declared start condition. That
/// argument is then a variable or a mistake.
fn begins_undeclared(action: &[Token<'_>], conditions: &HashMap<&str, ConditionId>) -> bool {
    statements(action).into_iter().any(|tokens| {
        matches!(tokens, [Token::Word("BEGIN"), rest @ ..] if without_parentheses(rest).len() == 1)
            && statement(tokens, conditions).is_none()
    })
}

fn without_parentheses<'a, 'c>(mut tokens: &'a [Token<'c>]) -> &'a [Token<'c>] {
    while let [Token::Mark('('), inner @ .., Token::Mark(')')] = tokens {
        tokens = inner;
    }
    tokens
}

/// Returns `tokens` without any leading `namespace::`.
fn unqualified<'a, 'c>(mut tokens: &'a [Token<'c>]) -> &'a [Token<'c>] {
    use Token::{Mark, Word};
    while let [Word(_), Mark(':'), Mark(':'), rest @ ..] | [Mark(':'), Mark(':'), rest @ ..] =
        tokens
    {
        tokens = rest;
    }
    tokens
}

/// Returns the token name that untranslated code returns, if there is exactly one such name.
/// bison's `make_NAME(...)` counts as `NAME`.
fn only_name_returned(code: &[Token<'_>]) -> Option<Value> {
    use Token::{Mark, Word};
    let mut names = code.split(|&token| token == Word("return")).skip(1).filter_map(|after| {
        let value = after.split(|&token| token == Mark(';')).next()?;
        match unqualified(without_parentheses(value)) {
            [Word(call), Mark('('), ..] => Some(Value::Name(call.strip_prefix("make_")?.into())),
            [Word("YY_NULL" | "EOF")] => None,
            value => returned(value).filter(|value| matches!(value, Value::Name(_))),
        }
    });
    names.next().filter(|first| names.all(|name| name == *first))
}

/// Recognizes the expression of a `return` as a name, a number or a character.
fn returned(tokens: &[Token<'_>]) -> Option<Value> {
    use Token::{Literal, Mark, Word};
    match unqualified(tokens) {
        [Mark('*'), Word("yytext")] | [Word("yytext"), Mark('['), Word("0"), Mark(']')] => {
            Some(Value::FirstCharacter)
        }
        [Word("yytext" | "yyleng" | "yylval" | "yylineno" | "YY_START" | "YYSTATE" | "REJECT")] => {
            None
        }
        [Word(word)] if word.starts_with(|c: char| c.is_ascii_digit()) => {
            Some(Value::Number((*word).into()))
        }
        [Mark('-'), Word(word)] if word.bytes().all(|byte| byte.is_ascii_digit()) => {
            Some(Value::Number(format!("Minus{word}")))
        }
        [Word(word)] => Some(Value::Name((*word).into())),
        [Literal(text)] => Some(Value::Character(match text.as_bytes() {
            br"'\n'" => b'\n',
            br"'\r'" => b'\r',
            br"'\t'" => b'\t',
            [b'\'', byte, b'\''] | [b'\'', b'\\', byte @ (b'\\' | b'\'' | b'"'), b'\''] => *byte,
            _ => return None,
        })),
        _ => None,
    }
}
