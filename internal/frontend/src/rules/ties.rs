//! Reports ties between rules of equal priority, for `#[derive(Logos)]`.
//!
//! Where rules have priorities, their order does not settle a tie. Of the rules that match a text,
//! one must have a higher priority than all the others.
//!
//! logos before 0.16 overlooks some ties: those on a character of several bytes, and those that lie
//! behind a loop. A published crate may have one, and its users cannot mend it. So where the derive
//! stands in for those versions, such a tie is a warning, and the later rule loses it.

use lexgen_automata::regex::expr::{Expr, ExprKind};
use lexgen_backend::rules::Language;
use lexgen_backend::scanner::Shadowing;

use super::specification::{Origin, Specification};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::ast::title;

/// Reports each tie at both of its rules.
pub(crate) fn report(spec: &Specification, shadowing: &Shadowing, out: &mut Diagnostics) {
    for ((first, second), example) in shadowing.unsettled_ties(&spec.set) {
        let priority = spec.set.rule(first).priority.unwrap_or_default();
        let goes_past_a_loop = |rule| matches!(&spec.set.rule(rule).language, Language::Plain(it) if has_loop(it, false));
        let is_excused = spec.excuses_obscure_ties
            && (!example.is_ascii() || goes_past_a_loop(first) || goes_past_a_loop(second));
        let (first, second) = (spec.origin(first), spec.origin(second));
        let both = match first.name == second.name {
            true => format!("two rules for `{}`", first.name),
            false => format!("{} and {}", title(&first.name), title(&second.name)),
        };
        let message = format!("{both} both match {example} with the priority {priority}");
        let higher = priority.saturating_add(1);
        let help =
            format!("give the one that should win a higher priority, as in `priority = {higher}`");
        let at = |rule: &Origin| Diagnostic::new(rule.place.clone(), &message).help(&help);
        match is_excused {
            true => out
                .warnings
                .push(at(second).note("this rule loses here; logos may refuse the enum")),
            false => out.errors.extend([at(first), at(second)]),
        }
    }
}

/// Whether `expr` has a repeat without a bound. One at its very end counts only if `is_followed`.
fn has_loop(expr: &Expr, is_followed: bool) -> bool {
    match &expr.kind {
        ExprKind::Concat(parts) => (1..)
            .zip(parts)
            .any(|(number, part)| has_loop(part, is_followed || number < parts.len())),
        ExprKind::Alternation(branches) => branches.iter().any(|it| has_loop(it, is_followed)),
        ExprKind::Repeat { body, max, .. } => {
            (is_followed && max.is_none()) || has_loop(body, is_followed || *max != Some(1))
        }
        _ => false,
    }
}
