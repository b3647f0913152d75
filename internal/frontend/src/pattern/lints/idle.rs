//! Finds a part of a regex that has no effect: a lazy repeat that never takes more than its
//! minimum, as in `#.*?\n?`, or a lookahead that another alternative cancels, as in
//! `\s+(?!\S)|\s+`.
//!
//! To test a part, the check takes it out of the regex. The part has no effect if the regex has the
//! same minimal automaton with and without it.

use std::rc::Rc;

use super::probe::Probe;
use crate::pattern::RulePattern;
use crate::pattern::tree::{Pattern, PatternKind};
use lexgen_automata::regex::expr::{Expr, ExprKind};

/// The most lazy repeats, or lookaheads, that are tested in one regex for having no effect. Each
/// test builds an automaton.
const MOST_PARTS: usize = 16;

/// A function that takes one kind of part out of a regex. Given a node of that kind, it returns the
/// node's replacement, and given any other node it returns `None`.
type Removal = fn(&Expr) -> Option<Rc<Expr>>;

/// These checks walk the whole pattern, so call them only on one that is within the size limits.
impl RulePattern {
    /// Returns whether the pattern has a lazy repeat that never takes more than its minimum.
    pub(crate) fn has_idle_lazy_repeat(&self, probe: &Probe<'_>) -> bool {
        any_regex(&self.pattern, &|expr| has_idle_lazy_repeat(expr, probe))
    }

    /// Returns whether the pattern has a `(?=b)` or `(?!b)` whose removal changes no match.
    pub(crate) fn has_idle_lookahead(&self, probe: &Probe<'_>) -> bool {
        let without_lookahead: Removal =
            |part| matches!(part.kind, ExprKind::Lookahead { .. }).then(|| Expr::literal(b""));
        any_regex(&self.pattern, &|expr| {
            // The lookaheads inside `first(...)` include those that stand for possessive repeats,
            // which people write for a backtracking engine's speed alone.
            expr.has_lookahead && !expr.has_first && has_idle_part(expr, without_lookahead, probe)
        })
    }
}

pub(super) fn has_idle_lazy_repeat(expr: &Rc<Expr>, probe: &Probe<'_>) -> bool {
    let held_to_minimum: Removal = |part| match part.kind {
        ExprKind::Repeat { ref body, min, max, greedy: false } if max != Some(min) => {
            let body = body.clone();
            Some(Expr::new(ExprKind::Repeat { body, min, max: Some(min), greedy: false }))
        }
        _ => None,
    };
    expr.has_lazy && has_idle_part(expr, held_to_minimum, probe)
}

fn any_regex(pattern: &Pattern, test: &impl Fn(&Rc<Expr>) -> bool) -> bool {
    match &pattern.kind {
        PatternKind::Regex(expr) => test(expr),
        PatternKind::Union(branches) => branches.iter().any(|branch| any_regex(branch, test)),
        PatternKind::Chain(first, steps) => {
            any_regex(first, test) || steps.iter().any(|step| any_regex(&step.1, test))
        }
    }
}

/// Returns whether `removal` can take some one part out of `expr` without changing its matches. The
/// answer is `false` if the automata are too large to compare.
fn has_idle_part(expr: &Rc<Expr>, removal: Removal, probe: &Probe<'_>) -> bool {
    let Some(original) = probe.matches(expr) else { return false };
    let without_nth = |nth: usize| {
        let mut found = 0;
        let variant = expr.rewritten(&mut |part| {
            let replacement = removal(part)?;
            found += 1;
            (found == nth + 1).then_some(replacement)
        });
        (found > nth).then_some(variant)
    };
    let mut variants = (0..MOST_PARTS).map_while(without_nth);
    variants.any(|variant| probe.matches(&variant).is_some_and(|it| it == original))
}
