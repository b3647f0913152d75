//! Pairs each flex rule with its C action, and with the analysis of what that action does.

use std::collections::{BTreeSet, HashMap};

use super::code::Code;
use super::effect::Effect;
use super::macros::Macros;
use super::other_code::matters;
use super::payload::Payload;
use super::statement::Change;
use super::value::Value;
use crate::ast::{ConditionId, Item, Rule, Specification};
use crate::regex::Kind;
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
    /// What the action does. After a `|`, that is the next rule's action.
    pub(super) effect: Effect,
    /// The type of the payload of the rule's variant, if it has one.
    pub(super) payload_type: Option<&'static str>,
    /// Whether an earlier `yymore` may have put text in front of this rule's match.
    pub(super) may_follow_kept_text: bool,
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
        let effect = match (style, shared.clone()) {
            (Style::Numbered, _) => Effect::default(),
            (_, None) => Effect { obstacle: Some("is missing after its `|`"), ..Effect::default() },
            (_, Some(action)) => {
                Effect::of(&Code::new(&text.string(action)).tokens, &macros, &conditions)
            }
        };
        rules.push(RuleWithAction {
            rule,
            effect,
            payload_type: None,
            may_follow_kept_text: false,
        });
    }
    rules.reverse();
    let with_kept_text = with_kept_text(&rules, specification.conditions.len());
    for entry in &mut rules {
        entry.may_follow_kept_text =
            entry.rule.conditions.iter().any(|id| with_kept_text.contains(id));
        entry.apply_pattern();
    }
    settle_payloads(&mut rules);
    rules
}

impl RuleWithAction<'_> {
    /// Refines the effect by what the pattern says of `yytext`.
    fn apply_pattern(&mut self) {
        let (pattern, effect) = (self.rule.pattern.as_ref(), &mut self.effect);
        let text = pattern.map(|it| &it.1.token).filter(|_| !self.may_follow_kept_text);
        let first = text.and_then(|it| it.items().first()).map(|it| &it.kind);
        if let (Some(Value::FirstCharacter), Some(&Kind::Byte { byte, any_case: false })) =
            (&effect.value, first)
        {
            effect.value = Some(Value::Character(byte));
        }
        // A rule has one callback, which a `yyless` may need.
        let is_plain = pattern.is_some() && effect.cut.is_none();
        if !is_plain
            || !effect.may_return
            || effect.payload.as_ref().is_some_and(|it| !it.suits(text))
        {
            effect.drop_payload();
        }
    }
}

/// Gives a payload to each variant whose rules all give it a value of one type. The values of any
/// other variant are left as side effects.
fn settle_payloads(rules: &mut [RuleWithAction<'_>]) {
    let mut by_value: HashMap<_, Vec<_>> = HashMap::new();
    for entry in rules {
        by_value.entry(entry.effect.value.clone()).or_default().push(entry);
    }
    for (value, entries) in by_value {
        let payloads: Option<Vec<_>> =
            entries.iter().map(|it| it.effect.payload.as_ref()).collect();
        let is_token = value.is_some_and(|it| it != Value::End);
        let ty = payloads.filter(|_| is_token).and_then(|it| Payload::common_type(&it));
        for entry in entries {
            entry.payload_type = ty;
            if ty.is_none() {
                entry.effect.drop_payload();
            }
        }
    }
}

/// Returns the start conditions in which a match may follow a call of `yymore`, which keeps the
/// previous match as the start of the token. `count` is the number of all start conditions.
fn with_kept_text(rules: &[RuleWithAction<'_>], count: usize) -> BTreeSet<ConditionId> {
    let mut conditions = BTreeSet::new();
    let may_keep = |it: &&RuleWithAction<'_>| it.effect.keeps_text || it.effect.may_keep_text;
    for RuleWithAction { rule, effect, .. } in rules.iter().filter(may_keep) {
        match effect.changes.last() {
            None if effect.keeps_text => conditions.extend(&rule.conditions),
            Some(Change::Goto(id) | Change::Push(id)) => conditions.extend([id]),
            None | Some(Change::Pop) => return (0..count).map(ConditionId::new).collect(),
        }
    }
    conditions
}
