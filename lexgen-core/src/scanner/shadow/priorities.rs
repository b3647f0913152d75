//! Where rules have priorities, order settles nothing: the two highest to match a text must differ.

use std::collections::BTreeMap;

use super::analysis::{Example, Shadowing};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::rules::{RuleId, RuleSet, title};

/// Each pair of rules that tie, with a text on which they do.
pub(in crate::scanner) fn unsettled<'a>(
    set: &RuleSet,
    shadowing: &'a Shadowing,
) -> BTreeMap<(RuleId, RuleId), &'a Example> {
    let mut pairs = BTreeMap::new();
    for (rules, example) in &shadowing.ties {
        for &other in rules[1..].iter().filter(|&&it| !set.outranks(rules[0], it)) {
            pairs.entry((rules[0], other)).or_insert(example);
        }
    }
    pairs
}

pub(super) fn report(set: &RuleSet, shadowing: &Shadowing, out: &mut Diagnostics) {
    for ((first, second), example) in unsettled(set, shadowing) {
        let (first, second) = (set.rule(first), set.rule(second));
        let priority = first.priority.unwrap_or_default();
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
