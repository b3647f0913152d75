//! The translated rule file as data, before it is formatted as text.

use std::ops::Range;

use super::extent::Pieces;
use crate::ast::ConditionId;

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

pub(crate) enum Line<T> {
    Blank,
    Comment(Vec<String>),
    Entry(T),
}

pub(crate) struct Let {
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
    /// The text after the rule's `=`: the pattern, the mode change and the callback.
    pub(crate) body: Pieces,
    pub(crate) comments: Vec<String>,
    /// The reason why the action is left for the user to translate, and the lines of that action.
    pub(crate) task: Option<(&'static str, Vec<String>)>,
    /// A remark on something surprising in the translation. The text completes a sentence that
    /// starts with the rule's `head`.
    pub(crate) note: Option<&'static str>,
    pub(crate) never_wins: bool,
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
        let mut notes = self.notes.clone();
        // One flex rule can become two rules with the same span. The flex rule is reported as never
        // winning only if neither of the two can win.
        for parts in self.rules.chunk_by(|a, b| a.span == b.span) {
            let offset = parts[0].span.start;
            match (parts.iter().find(|rule| !rule.never_wins), &parts[0].task) {
                (None, _) => {
                    let message = "this rule can never win, and is kept as a comment".into();
                    notes.push(Note { offset, is_task: false, message });
                }
                (Some(Rule { head, .. }), Some((reason, _))) => {
                    let message = format!("the action of `{head}` {reason}");
                    notes.push(Note { offset, is_task: true, message });
                }
                (Some(Rule { head, note, .. }), None) => notes.extend(note.map(|note| Note {
                    offset,
                    is_task: false,
                    message: format!("`{head}` {note}"),
                })),
            }
        }
        notes.sort();
        notes
    }
}
