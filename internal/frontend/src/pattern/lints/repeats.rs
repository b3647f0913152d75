//! Finds a `?` or a `+` after a repeat that does not do what its writer probably expects, as in
//! `x{3}?` or `x{1,3}+`.

use regex_syntax::ast::{Repetition, RepetitionKind, RepetitionRange};

use super::walk::{Finding, bytes_of};
use crate::lint::Lint;
use lexgen_automata::regex::backtracking::looks_possessive;

/// `in_first` tells whether the repeat stands inside `first(...)`, where it can be possessive.
pub(super) fn check(repeat: &Repetition, in_first: bool) -> Option<Finding> {
    let (lint, message, help) = match &repeat.op.kind {
        // A `?` after a fixed count, as in `x{3}?`, is lost when the regex is lowered from its
        // syntax tree, so it must be found here. The module `idle` finds the other lazy repeats
        // that have no effect.
        kind if !repeat.greedy && has_one_count(kind) => (
            Lint::IdleLazy,
            "this repeat has a fixed count, so its `?` cannot make it lazy",
            "to make it optional, write `(x{n})?`; otherwise remove the `?`",
        ),
        _ if looks_possessive(repeat) && !in_first => (
            Lint::StackedRepeat,
            "this `+` repeats the repeat before it, and does not make it possessive",
            "remove the `+`, since the longest match wins anyway; to repeat the repeat, write `(x{n,m})+`; \
             for a regex from a backtracking engine, write `first(...)`",
        ),
        _ => return None,
    };
    Some(Finding {
        lint,
        span: bytes_of(&repeat.op.span),
        message: message.into(),
        help: help.into(),
    })
}

/// Returns whether the repeat has a fixed count, as `{3}` and `{3,3}` do.
fn has_one_count(kind: &RepetitionKind) -> bool {
    use RepetitionRange::{Bounded, Exactly};
    matches!(kind, RepetitionKind::Range(Exactly(_)))
        || matches!(kind, RepetitionKind::Range(Bounded(min, max)) if min == max)
}
