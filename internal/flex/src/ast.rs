//! A flex file, as far as its rules go.

use std::ops::Range;

use super::regex::Regex;
use lexgen_base::id;

id! {
    /// A start condition, in the order of declaration.
    pub(super) ConditionId
}

impl ConditionId {
    pub(super) const INITIAL: Self = Self(0);
}

#[derive(Default)]
pub(crate) struct Specification {
    /// Under `%option caseless`.
    pub(super) ignores_case: bool,
    pub(super) conditions: Vec<Condition>,
    pub(super) definitions: Vec<Definition>,
    /// The first section, whose entries index `definitions`, and the second.
    pub(super) declarations: Vec<Item<usize>>,
    pub(super) rules: Vec<Item<Rule>>,
    /// What flex reads otherwise than one would think, and where.
    pub(super) surprises: Vec<(usize, &'static str)>,
}

pub(super) struct Condition {
    pub(super) name: String,
    pub(super) is_exclusive: bool,
}

pub(super) struct Definition {
    pub(super) name: String,
    pub(super) text: Range<usize>,
    /// `None` if it is no regex by itself, as `^a` is not.
    pub(super) regex: Option<Regex>,
}

pub(super) enum Item<T> {
    Blank,
    /// C, which may be nothing but comments.
    Code(Range<usize>),
    Entry(T),
}

impl<T> Item<T> {
    pub(super) fn code(&self) -> Option<Range<usize>> {
        if let Self::Code(span) = self { Some(span.clone()) } else { None }
    }
}

pub(super) struct Rule {
    /// Of its pattern.
    pub(super) span: Range<usize>,
    /// Ascending.
    pub(super) conditions: Vec<ConditionId>,
    /// With flex's number for the rule. `None` for `<<EOF>>`.
    pub(super) pattern: Option<(usize, Pattern)>,
    /// After a `|`, this is the rest of the line.
    pub(super) action: Range<usize>,
    pub(super) shares_next_action: bool,
}

#[derive(Clone, PartialEq)]
pub(super) struct Pattern {
    pub(super) at_line_start: bool,
    pub(super) token: Regex,
    /// From `/` or `$`.
    pub(super) context: Option<Regex>,
}
