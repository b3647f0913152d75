//! The syntax tree of a flex file's first two sections: the declarations and the rules.

use std::ops::Range;

use super::regex::Regex;
use lexgen_base::id;

id! {
    /// The index of a start condition, in the order of declaration.
    pub(super) ConditionId
}

impl ConditionId {
    pub(super) const INITIAL: Self = Self(0);
}

#[derive(Default)]
pub(crate) struct Specification {
    /// Whether the file has `%option caseless`.
    pub(super) ignores_case: bool,
    pub(super) conditions: Vec<Condition>,
    pub(super) definitions: Vec<Definition>,
    /// The items of the first section. Each `Item::Entry` holds an index into `definitions`.
    pub(super) declarations: Vec<Item<usize>>,
    /// The items of the second section.
    pub(super) rules: Vec<Item<Rule>>,
    /// The places where flex reads the file otherwise than its author would expect, each as a byte
    /// offset and a message for the user.
    pub(super) surprises: Vec<(usize, &'static str)>,
}

pub(super) struct Condition {
    pub(super) name: String,
    pub(super) is_exclusive: bool,
}

pub(super) struct Definition {
    pub(super) name: String,
    pub(super) text: Range<usize>,
    /// The parsed text of the definition, or `None` if that text is not a regex by itself, as with
    /// `^a`.
    pub(super) regex: Option<Regex>,
}

/// One piece of a section: a blank line, C code, or an entry (a definition or a rule).
pub(super) enum Item<T> {
    Blank,
    /// The span of some C code, which may consist only of comments.
    Code(Range<usize>),
    Entry(T),
}

impl<T> Item<T> {
    pub(super) fn code(&self) -> Option<Range<usize>> {
        if let Self::Code(span) = self { Some(span.clone()) } else { None }
    }
}

pub(super) struct Rule {
    /// The span of the rule's pattern in the flex file.
    pub(super) span: Range<usize>,
    /// The start conditions in which the rule is active, in ascending order.
    pub(super) conditions: Vec<ConditionId>,
    /// The number that flex gives the rule, and the rule's pattern. An `<<EOF>>` rule has `None`.
    pub(super) pattern: Option<(usize, Pattern)>,
    /// The span of the rule's action. If the action is `|`, the span is the rest of that line.
    pub(super) action: Range<usize>,
    /// Whether the action is `|`, which stands for the action of the next rule.
    pub(super) shares_next_action: bool,
}

#[derive(Clone, PartialEq)]
pub(super) struct Pattern {
    pub(super) at_line_start: bool,
    /// The part of the pattern that matches the token's text, without the trailing context.
    pub(super) token: Regex,
    /// The trailing context: the regex after a `/`, or a newline for a final `$`.
    pub(super) context: Option<Regex>,
}
