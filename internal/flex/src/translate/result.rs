//! The translated rule file as data, before it is formatted as text.

use std::ops::Range;

use super::extent::Pieces;
use crate::ast::ConditionId;

#[derive(Clone)]
pub(crate) struct Translation {
    pub(crate) declarations: Vec<Line<Let>>,
    /// The options that go into `#[lex(...)]`.
    pub(crate) options: Vec<String>,
    pub(crate) modes: Vec<String>,
    pub(crate) lines: Vec<Line<RuleIndex>>,
    pub(crate) rules: Vec<Rule>,
    /// The messages for the user, except those that the method `notes` derives from `rules`.
    pub(crate) notes: Vec<Note>,
}

pub(crate) type RuleIndex = usize;

#[derive(Clone)]
pub(crate) enum Line<T> {
    Blank,
    Comment(Vec<String>),
    Entry(T),
}

#[derive(Clone)]
pub(crate) struct Let {
    /// The offset of the definition in the flex file.
    pub(crate) offset: usize,
    pub(crate) name: String,
    pub(crate) pattern: Pieces,
}

#[derive(Clone, Default)]
pub(crate) struct Rule {
    /// The span of the flex pattern that the rule comes from.
    pub(crate) span: Range<usize>,
    pub(crate) modes: Vec<ConditionId>,
    /// The text before the rule's `=`: a variant, `_` to skip the match, or `..` to keep the match
    /// as the start of the next token.
    pub(crate) head: String,
    /// The type of the variant's payload, if it has one.
    pub(crate) payload_type: Option<&'static str>,
    /// The text after the rule's `=`: the pattern, the mode change and the callback.
    pub(crate) body: Pieces,
    pub(crate) comments: Vec<String>,
    /// What is left to the user of the action, and the lines of that action.
    pub(crate) left: Option<(Left, Vec<String>)>,
    /// A remark on something surprising in the translation. The text completes a sentence that
    /// starts with the rule's `head`.
    pub(crate) note: Option<&'static str>,
    /// Whether the action may pass its match on to another rule, by `REJECT`.
    pub(crate) may_reject: bool,
    pub(crate) standing: Standing,
}

/// What an action does that its rule does not.
#[derive(Clone, Copy)]
pub(crate) enum Left {
    /// Something that changes neither the tokens nor the start conditions.
    SideEffect,
    /// Something on which the user must decide. The text completes a sentence that starts with "the
    /// action".
    Decision(&'static str),
}

/// Whether a rule can win. One that cannot is written as a comment.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Standing {
    #[default]
    Wins,
    /// flex comes to the rule only after another has rejected its match.
    BehindReject,
    NeverWins,
}

/// How much of a flex file's rules is translated.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Counts {
    /// The rules of the flex file.
    pub rules: usize,
    /// The rules that need a decision.
    pub decisions: usize,
    /// The other rules whose tokens are right, but which leave out a side effect.
    pub side_effects: usize,
}

/// Something to tell the user about a place in the flex file.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Note {
    pub(crate) offset: usize,
    pub(crate) is_task: bool,
    pub(crate) message: String,
}

impl Translation {
    /// Returns all notes, including those about the rules, in the order of the flex file.
    pub(crate) fn notes(&self) -> Vec<Note> {
        let of_rule = |(first, leader): (&Rule, &Rule)| {
            let subject = if leader.head.starts_with(['_', '.']) {
                "this rule".into()
            } else {
                format!("`{}`", leader.head)
            };
            let (is_task, message) = match (leader.standing, &first.left) {
                (Standing::NeverWins, _) => {
                    (false, "this rule can never win, and is kept as a comment".into())
                }
                (Standing::BehindReject, _) => {
                    (true, "this rule wins only after a `REJECT`, and is kept as a comment".into())
                }
                (Standing::Wins, Some((Left::Decision(reason), _))) => {
                    (true, format!("the action of {subject} {reason}"))
                }
                (Standing::Wins, _) => (false, format!("{subject} {}", leader.note?)),
            };
            Some(Note { offset: first.span.start, is_task, message })
        };
        let mut notes: Vec<_> =
            self.flex_rules().filter_map(of_rule).chain(self.notes.clone()).collect();
        notes.sort();
        notes
    }

    pub(crate) fn counts(&self) -> Counts {
        let mut counts = Counts::default();
        for (first, leader) in self.flex_rules() {
            counts.rules += 1;
            match (leader.standing, &first.left) {
                (Standing::BehindReject, _) | (Standing::Wins, Some((Left::Decision(_), _))) => {
                    counts.decisions += 1
                }
                (Standing::Wins, Some((Left::SideEffect, _))) => counts.side_effects += 1,
                _ => {}
            }
        }
        counts
    }

    /// Returns two rules for each rule of the flex file, which can become several with the same span: the
    /// first, which has its action, and one that wins if any does.
    fn flex_rules(&self) -> impl Iterator<Item = (&Rule, &Rule)> {
        let groups =
            self.rules.chunk_by(|a, b| a.span == b.span).filter(|it| !it[0].span.is_empty());
        groups.map(|parts| {
            (&parts[0], parts.iter().find(|it| it.standing == Standing::Wins).unwrap_or(&parts[0]))
        })
    }
}
