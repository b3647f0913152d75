//! A rule file before it is laid out.

use std::ops::Range;

use super::extent::Pieces;
use crate::ast::ConditionId;

pub(crate) struct Translation {
    pub(crate) declarations: Vec<Line<Let>>,
    /// For `#[lex(...)]`.
    pub(crate) options: Vec<String>,
    pub(crate) modes: Vec<String>,
    pub(crate) lines: Vec<Line<RuleIndex>>,
    pub(crate) rules: Vec<Rule>,
    /// Beside those of the rules.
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
    /// Of the flex pattern that it comes from.
    pub(crate) span: Range<usize>,
    pub(crate) modes: Vec<ConditionId>,
    /// A variant, `_` or `..`.
    pub(crate) head: String,
    /// The pattern, the mode change and the callback.
    pub(crate) body: Pieces,
    pub(crate) comments: Vec<String>,
    /// What is left to do, and the action that says how.
    pub(crate) task: Option<(&'static str, Vec<String>)>,
    /// What may surprise in its translation, to follow its head.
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
    /// In the order of the file.
    pub(crate) fn notes(&self) -> Vec<Note> {
        let mut notes = self.notes.clone();
        // One flex rule can make two here, and then one of them may be of no use.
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
