//! Pairs each flex rule with its C action, and with the analysis of what that action does.

use std::collections::BTreeSet;
use std::ops::Range;

use super::code::Code;
use super::effect::{Change, Effect, Value, matters};
use super::macros::Macros;
use crate::ast::{ConditionId, Item, Rule, Specification};
use crate::text::Text;

/// The way in which the actions of a flex file are translated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// Simple actions are translated, and the others are kept as comments.
    Named,
    /// All actions are ignored, and rule `n` yields the variant `Rn`.
    Numbered,
}

pub(super) struct RuleWithAction<'a> {
    pub(super) rule: &'a Rule,
    /// The span of the action that runs for the rule. After a `|`, that is the next rule's action.
    pub(super) action: Range<usize>,
    pub(super) effect: Effect,
}

pub(super) fn with_actions<'a>(
    specification: &'a Specification,
    text: &Text,
    style: Style,
) -> Vec<RuleWithAction<'a>> {
    let names = specification.conditions.iter().map(|condition| condition.name.as_str());
    let conditions = names.zip((0..).map(ConditionId)).collect();
    let blocks = specification.declarations.iter().filter_map(Item::code);
    let blocks = blocks.chain(specification.rules.iter().filter_map(Item::code));
    let blocks: Vec<_> = blocks.map(|span| text.string(span)).collect();
    let macros = Macros::new(&blocks, matters);

    let (mut rules, mut shared) = (Vec::new(), None);
    for item in specification.rules.iter().rev() {
        let Item::Entry(rule) = item else { continue };
        shared = if rule.shares_next_action { shared } else { Some(rule.action.clone()) };
        let mut effect = match (style, shared.clone()) {
            (Style::Numbered, _) => Effect::default(),
            (_, None) => Effect { obstacle: Some("is missing after its `|`"), ..Effect::default() },
            (_, Some(action)) => {
                Effect::of(&macros.expand(&Code::new(&text.string(action)).tokens), &conditions)
            }
        };
        let first = rule.pattern.as_ref().and_then(|it| it.1.token.text()?.first().copied());
        if let (Some(Value::FirstCharacter), Some(byte)) = (&effect.value, first) {
            effect.value = Some(Value::Character(byte));
        }
        rules.push(RuleWithAction {
            rule,
            action: shared.clone().unwrap_or(rule.action.clone()),
            effect,
        });
    }
    rules.reverse();
    rules
}

/// Returns the start conditions in which a match may follow a call of `yymore`, which keeps the
/// previous match as the start of the token. `count` is the number of all start conditions.
pub(super) fn with_kept_text(rules: &[RuleWithAction<'_>], count: usize) -> BTreeSet<ConditionId> {
    let mut conditions = BTreeSet::new();
    for RuleWithAction { rule, effect, .. } in rules.iter().filter(|entry| entry.effect.keeps_text)
    {
        match effect.changes.last() {
            None => conditions.extend(&rule.conditions),
            Some(Change::Goto(id) | Change::Push(id)) => conditions.extend([id]),
            Some(Change::Pop) => return (0..count).map(ConditionId::new).collect(),
        }
    }
    conditions
}
