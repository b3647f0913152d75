//! Translates a whole flex file: its definitions, and then its rules in order.

use std::collections::BTreeSet;
use std::ops::Range;

use super::actions::{RuleWithAction, Style, with_actions};
use super::code::{Code, Token};
use super::listing::{action_listing, listing};
use super::names::{self, Variants};
use super::result::{Left, Let, Line, Note, Rule, Translation};
use super::rule::{Bodies, RuleContext};
use super::statement::Change;
use super::value::Value;
use crate::ast::{ConditionId, Item, Specification};
use crate::spell::Speller;
use crate::text::Text;
use lexgen_runtime::layout::empty_rules::MOST_EMPTY_RULES;

/// The macros by which a file changes what flex does around every action.
const HOOKS: [&str; 5] = ["YY_USER_ACTION", "YY_USER_INIT", "YY_INPUT", "YY_BREAK", "yyterminate"];

struct Translator<'a> {
    text: &'a Text,
    speller: Speller<'a>,
    result: Translation,
    variants: Variants,
    /// Whether the file has several `<<EOF>>` rules, so that one of them may lead to another.
    chains_ends: bool,
    /// The number of rules so far that consume no text. lexgen allows at most `MOST_EMPTY_RULES`.
    empty_rules: usize,
}

pub(crate) fn translate(specification: &Specification, text: &Text, style: Style) -> Translation {
    let rules = with_actions(specification, text, style);
    let mut regexes = (rules.iter().filter_map(|entry| entry.rule.pattern.as_ref()))
        .flat_map(|(_, pattern)| [&pattern.token].into_iter().chain(&pattern.context));
    let folds_all = specification.ignores_case && regexes.all(|regex| regex.ignores_case);
    let names = names::definitions(specification);
    let surprise = |&(offset, message): &(usize, &str)| Note {
        offset,
        is_task: false,
        message: message.into(),
    };
    let mut translator = Translator {
        text,
        speller: Speller { names: &names, folds_all },
        result: Translation {
            declarations: Vec::new(),
            options: ["bytes"]
                .into_iter()
                .chain(folds_all.then_some("nocase_ascii"))
                .map(String::from)
                .collect(),
            modes: names::modes(specification, style == Style::Numbered),
            lines: Vec::new(),
            rules: Vec::new(),
            notes: specification.surprises.iter().map(surprise).collect(),
        },
        variants: Variants::for_names(rules.iter().filter_map(|it| it.effect.value.as_ref())),
        chains_ends: rules.iter().filter(|it| it.rule.pattern.is_none()).count() > 1,
        empty_rules: 0,
    };
    translator.declarations(specification, style);

    let may_stay_open = |it: &RuleWithAction<'_>| {
        it.effect.keeps_text || it.effect.changes.iter().any(|it| matches!(it, Change::Push(_)))
    };
    let needs_quiet_end = rules.iter().any(may_stay_open);
    let mut unended: BTreeSet<_> =
        (0..specification.conditions.len()).map(ConditionId::new).collect();
    let mut rules = rules.into_iter();
    for item in &specification.rules {
        match item {
            Item::Blank => translator.result.lines.push(Line::Blank),
            Item::Code(span) => translator.code_among_rules(span, style),
            Item::Entry(rule) => {
                if rule.pattern.is_none() {
                    rule.conditions.iter().for_each(|id| _ = unended.remove(id));
                }
                rules.next().into_iter().for_each(|entry| translator.rule(entry, style));
            }
        }
    }
    if needs_quiet_end && !unended.is_empty() {
        translator.quiet_end(unended);
    }
    translator.result
}

impl Translator<'_> {
    fn declarations(&mut self, specification: &Specification, style: Style) {
        for item in &specification.declarations {
            let line = match item {
                Item::Blank => Line::Blank,
                Item::Code(span) => {
                    let text = self.text.string(span.clone());
                    let code = Code::new(&text);
                    let mut lines = code.leading_comments();
                    let is_defined = |hook: &&str| {
                        let definition = [Token::Word("define"), Token::Word(hook)];
                        style == Style::Named && code.tokens.windows(2).any(|it| it == definition)
                    };
                    for hook in HOOKS.into_iter().filter(is_defined) {
                        lines.push(format!("TODO: the flex file defines `{hook}`."));
                        self.task(
                            span.start,
                            format!("this code defines `{hook}`, which is left out"),
                        );
                    }
                    Line::Comment(lines)
                }
                &Item::Entry(index) => {
                    let (definition, name) =
                        (&specification.definitions[index], &self.speller.names[index]);
                    match &definition.regex {
                        Some(regex) => Line::Entry(Let {
                            offset: definition.text.start,
                            name: name.clone(),
                            pattern: self.speller.pieces(regex, false),
                        }),
                        None => Line::Comment(listing(&format!(
                            "{} is no pattern by itself, and is written out where it is used: {}",
                            definition.name,
                            self.text.string(definition.text.clone())
                        ))),
                    }
                }
            };
            self.result.declarations.push(line);
        }
    }

    fn task(&mut self, offset: usize, message: String) {
        self.result.notes.push(Note { offset, is_task: true, message });
    }

    fn code_among_rules(&mut self, span: &Range<usize>, style: Style) {
        let text = self.text.string(span.clone());
        let code = Code::new(&text);
        let mut lines = code.comments();
        if !code.tokens.is_empty() && style == Style::Named {
            lines = [vec!["TODO: code outside any rule".into()], listing(&text)].concat();
            self.task(
                span.start,
                "this code stands outside any rule, and is kept as a comment".into(),
            );
        }
        self.result.lines.push(Line::Comment(lines));
    }

    fn rule(
        &mut self,
        RuleWithAction { rule, mut effect, payload_type, may_follow_kept_text }: RuleWithAction<'_>,
        style: Style,
    ) {
        let pattern = rule.pattern.as_ref().map(|it| &it.1);
        if pattern.is_none() && (style == Style::Numbered || rule.conditions.is_empty()) {
            let reason = match rule.conditions.is_empty() {
                true => "no condition is left for it",
                false => "it has no number",
            };
            let comment = format!("<<EOF>> is left out: {reason}.");
            return self.result.lines.push(Line::Comment(vec![comment]));
        }
        let context = RuleContext {
            speller: &self.speller,
            modes: &self.result.modes,
            may_follow_kept_text,
            has_room_for_empty_rule: self.empty_rules < MOST_EMPTY_RULES,
            chains_ends: self.chains_ends,
        };
        let Bodies { bodies, empty_rules, has_callback } = context.bodies(pattern, &mut effect);
        self.empty_rules += empty_rules;
        if effect.keeps_text && (effect.value.is_some() || pattern.is_none() || empty_rules > 0) {
            effect.obstacle.get_or_insert("keeps text that is no part of a later token");
            effect.keeps_text = false;
        }
        if effect.terminates() && pattern.is_some() {
            effect.obstacle.get_or_insert("ends the scan");
        }

        let head = match (&rule.pattern, &effect.value) {
            (Some((number, _)), _) if style == Style::Numbered => format!("R{number}"),
            (None, Some(Value::End)) => "_".into(),
            (_, Some(value)) if *value != Value::End => self.variants.of_value(value),
            _ if effect.may_return || effect.terminates() => {
                let line = self.text.line(rule.span.start);
                self.variants.of_rule(pattern.map(|it| &it.token), self.speller.names, line)
            }
            _ if effect.keeps_text => "..".into(),
            _ => "_".into(),
        };
        let own_code = self.text.string(rule.action.clone());
        let left = effect
            .obstacle
            .map(Left::Decision)
            .or(effect.has_side_effect.then_some(Left::SideEffect));
        let left = left.map(|left| match rule.shares_next_action {
            true => (left, vec!["(the same as for the next rule)".into()]),
            false => (left, action_listing(&own_code)),
        });
        let is_quoted = left.is_some() && !rule.shares_next_action;
        let comments = if is_quoted || style == Style::Numbered {
            Vec::new()
        } else {
            Code::new(&own_code).comments()
        };
        let (span, modes) = (rule.span.clone(), rule.conditions.clone());
        let note = match effect.value {
            _ if has_callback => Some("has a callback, which `lexgen scan` does not run"),
            Some(Value::FirstCharacter) => {
                Some("stands for several characters; its text says which")
            }
            _ => None,
        };
        let may_reject = effect.may_reject;
        let mut next = Rule {
            span,
            modes,
            head,
            payload_type,
            comments,
            left,
            note,
            may_reject,
            ..Rule::default()
        };
        for body in bodies {
            self.add(Rule { body, ..next.clone() });
            (next.comments, next.left) = (Vec::new(), None);
        }
    }

    /// Adds a rule that accepts the end of the input in `modes`. flex reports no error if the input
    /// ends inside a pushed condition or after `yymore`, whereas a lexgen scanner would.
    fn quiet_end(&mut self, modes: BTreeSet<ConditionId>) {
        let comment = "flex ends without a word. Remove this for an `UnexpectedEnd` inside an open mode or token.";
        self.result.lines.extend([Line::Blank, Line::Comment(vec![comment.into()])]);
        let (span, modes) =
            (self.text.bytes.len()..self.text.bytes.len(), modes.into_iter().collect());
        self.add(Rule {
            span,
            modes,
            head: "_".into(),
            body: vec!["eof".into()],
            ..Rule::default()
        });
    }

    fn add(&mut self, rule: Rule) {
        self.result.lines.push(Line::Entry(self.result.rules.len()));
        self.result.rules.push(rule);
    }
}
