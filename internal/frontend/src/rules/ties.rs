//! Reports ties between rules of equal priority, for `#[derive(Logos)]`.
//!
//! Where rules have priorities, their order does not settle a tie. Of the rules that match a text,
//! one must have a higher priority than all the others.

use lexgen_backend::scanner::Shadowing;

use super::specification::Specification;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::ast::title;

/// Reports each tie at both of its rules.
pub(crate) fn report(spec: &Specification, shadowing: &Shadowing, out: &mut Diagnostics) {
    for ((first, second), example) in shadowing.unsettled_ties(&spec.set) {
        let priority = spec.set.rule(first).priority.unwrap_or_default();
        let (first, second) = (spec.origin(first), spec.origin(second));
        let both = match first.name == second.name {
            true => format!("two rules for `{}`", first.name),
            false => format!("{} and {}", title(&first.name), title(&second.name)),
        };
        let message = format!("{both} both match {example} with the priority {priority}");
        let higher = priority.saturating_add(1);
        let help =
            format!("give the one that should win a higher priority, as in `priority = {higher}`");
        for rule in [first, second] {
            out.error(Diagnostic::new(rule.place.clone(), &message).help(&help));
        }
    }
}
