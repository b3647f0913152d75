//! Works out what the C action of a flex rule is certain to do.
//!
//! A statement is translated only if it runs whenever the rule matches. So nothing is translated
//! after a statement that may jump. A statement that changes the scanner's state, such as `BEGIN`
//! or `yyless`, is translated only if no untranslated statement might change that state too.
//!
//! What is not translated is of two kinds. A *side effect* leaves the token, its extent and the next
//! start condition as the rule has them. Anything else is an *obstacle*, on which the user must decide.

use super::code::{Token, statements, without_parentheses};
use super::macros::{Macros, UNKNOWN};
use super::other_code::{OtherCode, UNSURE_CHANGE, may_jump};
use super::payload::Payload;
use super::statement::{Argument, Change, Conditions, Cut, Statement};
use super::value::Value;

#[derive(Default)]
pub(super) struct Effect {
    /// What the action returns when it runs to its last statement, if that is known.
    pub(super) value: Option<Value>,
    pub(super) payload: Option<Payload>,
    /// Whether any way through the action returns a token.
    pub(super) may_return: bool,
    pub(super) changes: Vec<Change>,
    pub(super) cut: Option<Cut>,
    /// Whether the action always calls `yymore`, which makes the match a part of the next token.
    pub(super) keeps_text: bool,
    /// Whether the action may call `yymore` in a way that is not translated.
    pub(super) may_keep_text: bool,
    /// Whether the action may pass its match on to the next best rule, by `REJECT`.
    pub(super) may_reject: bool,
    /// Whether some of the action's code is not translated.
    pub(super) has_side_effect: bool,
    /// The reason why the user must decide what the rule is to do. The text completes a sentence that
    /// starts with "the action".
    pub(super) obstacle: Option<&'static str>,
}

impl Effect {
    /// Analyzes the tokens of an action.
    pub(super) fn of(
        action: &[Token<'_>],
        macros: &Macros<'_>,
        conditions: &Conditions<'_>,
    ) -> Self {
        let action = &macros.expand(action)[..];
        let (mut effect, other) = Self::translated(action, conditions);
        let results = other.results();
        effect.may_return = results.iter().any(|it| *it != Some(Value::End))
            || (effect.value.is_some() && !effect.terminates());
        effect.has_side_effect |= !other.0.is_empty();
        // Other code may change the text before it is converted, or the value afterwards.
        if other.mentions("yylval") || other.0.iter().any(|it| may_change_the_text(it)) {
            effect.drop_payload();
        }
        if let Some(reason) = other.steering() {
            let reason = match reason == UNSURE_CHANGE && begins_undeclared(action, conditions) {
                true => "names no declared start condition in its `BEGIN`",
                false => reason,
            };
            return Self {
                value: effect.value,
                may_return: effect.may_return,
                may_keep_text: effect.keeps_text || other.mentions("yymore"),
                may_reject: other.mentions("REJECT"),
                obstacle: Some(reason),
                ..Self::default()
            };
        }
        let returns = effect.value.is_some();
        effect.obstacle = if results.contains(&None) {
            Some("computes its token")
        } else if results.iter().any(|it| *it != effect.value)
            || (returns && (other.may_leave() || action.contains(&UNKNOWN)))
        {
            Some(if effect.may_return { "chooses what to return" } else { "may end the scan" })
        } else if other.mentions("goto") {
            Some("uses `goto`")
        } else if other.redirects() {
            Some("changes what is scanned next")
        } else if !returns && other.reports_an_error() {
            Some("seems to report an error, for which the rule would begin with `!`")
        } else if !returns && other.macros().any(|name| macros.may_return(name)) {
            Some("may return through a macro that is defined elsewhere")
        } else {
            None
        };
        effect
    }

    /// Returns what the recognized statements of `action` do, and the other statements.
    fn translated<'t, 'c>(
        action: &'t [Token<'c>],
        conditions: &Conditions<'_>,
    ) -> (Self, OtherCode<'t, 'c>) {
        let (mut effect, mut other) = (Self::default(), OtherCode::default());
        let mut may_have_jumped = action.contains(&UNKNOWN);
        for tokens in statements(action) {
            match Statement::of(tokens, conditions) {
                Some(Statement::Return(value, argument)) => {
                    effect.value = Some(value);
                    match argument {
                        Argument::None => {}
                        Argument::Known(payload) if effect.payload.is_none() => {
                            effect.payload = Some(payload)
                        }
                        _ => (effect.payload, effect.has_side_effect) = (None, true),
                    }
                    break;
                }
                Some(Statement::ReturnUnknown) => {
                    other.0.push(tokens);
                    break;
                }
                Some(Statement::Leave) => break,
                Some(Statement::Change(change)) if !may_have_jumped => effect.add(change),
                Some(Statement::Less(cut)) if !may_have_jumped && effect.cut.is_none() => {
                    effect.cut = Some(cut)
                }
                Some(Statement::More) if !may_have_jumped => effect.keeps_text = true,
                Some(Statement::Assign(payload))
                    if !may_have_jumped && effect.payload.is_none() =>
                {
                    effect.payload = Some(payload);
                }
                _ => {
                    may_have_jumped |= may_jump(tokens);
                    other.0.push(tokens);
                }
            }
        }
        (effect, other)
    }

    /// Leaves the token's value to the user, as a side effect.
    pub(super) fn drop_payload(&mut self) {
        self.has_side_effect |= self.payload.take().is_some();
    }

    /// Whether the action tells the parser that the input has ended.
    pub(super) fn terminates(&self) -> bool {
        self.value == Some(Value::End)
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

/// Whether `statement` may change the text of the match. Only a call that prints is trusted with it.
fn may_change_the_text(statement: &[Token<'_>]) -> bool {
    let prints = matches!(statement.first(), Some(Token::Word(name)) if name.to_lowercase().contains("print"));
    statement.contains(&Token::Word("yytext")) && !prints
}

/// Returns whether the action has a `BEGIN` whose argument is not a declared start condition. That
/// argument is then a variable or a mistake.
fn begins_undeclared(action: &[Token<'_>], conditions: &Conditions<'_>) -> bool {
    statements(action).into_iter().any(|tokens| {
        matches!(tokens, [Token::Word("BEGIN"), rest @ ..] if without_parentheses(rest).len() == 1)
            && Statement::of(tokens, conditions).is_none()
    })
}
