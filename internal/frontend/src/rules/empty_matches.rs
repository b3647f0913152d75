//! Refuses the rules that match the empty string, and so could match for ever at one offset.

use lexgen_runtime::layout::empty_rules::MOST_EMPTY_RULES;

use super::specification::Specification;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::ast::title;

/// Reports and removes from `spec` each rule that matches the empty string, unless its pattern is
/// `""` and it changes the mode. The `""` rules past [`MOST_EMPTY_RULES`] are refused too.
pub(crate) fn refuse(spec: &mut Specification, diagnostics: &mut Diagnostics) {
    let rules = std::mem::take(&mut spec.set.rules);
    let mut empty_rules = 0;
    for (rule, origin) in rules.into_iter().zip(std::mem::take(&mut spec.origins)) {
        let action = spec.set.action_of(&rule);
        empty_rules += usize::from(action.is_empty);
        let (fault, help) = match action.is_empty {
            false if rule.language.matches_empty() => (
                "can match the empty string".into(),
                "make it take one character at least, as with `+` in place of `*`; for the end of the \
                     input, write `eof`; to change modes without taking input, write `\"\"`",
            ),
            true if action.changes.is_empty() => (
                "can match the empty string, and changes no mode".into(),
                "add `-> pop`, `-> push(Mode)` or `-> goto(Mode)`, since that of a block reaches only rules \
                 with a variant; for the end of the input, write `eof`",
            ),
            true if empty_rules > MOST_EMPTY_RULES => (
                format!("is past the limit of {MOST_EMPTY_RULES} empty rules"),
                "share one among modes, with `mode A | B { ... }`",
            ),
            _ => {
                spec.add_rule(rule, origin);
                continue;
            }
        };
        let message = format!("{} {fault}", title(&origin.name));
        diagnostics.error(Diagnostic::new(origin.place, message).help(help));
    }
}
