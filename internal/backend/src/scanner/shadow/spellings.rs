//! Finds the rules that win somewhere, but never on the spellings that their writer had in mind,
//! such as a case-insensitive keyword that loses all its ASCII spellings.

use lexgen_automata::Options;

use super::analysis::{RuleOutcome, Shadowing};
use crate::rules::{Language, RuleId, RuleSet};
use crate::scanner::combine::RuleList;
use crate::scanner::subsets::{Subsets, determinize};

/// Returns each rule of which a given part loses every match to other rules, with the outcome of
/// that part.
///
/// `parts` has an entry for each rule: a subset of the rule's language, or `None` if the rule is
/// not to be checked. If the automaton for this check exceeds a limit, the result is empty.
pub fn hidden_parts(
    set: &RuleSet,
    parts: &[Option<Language>],
    options: &Options,
) -> Vec<(RuleId, RuleOutcome)> {
    // Each part goes just before its rule, so the entries with even indices are the parts.
    let entries = set.numbered().zip(parts).flat_map(|((id, rule), part)| {
        [(id, part.as_ref()), (id, Some(&rule.language).filter(|_| !set.is_empty_rule(rule)))]
    });
    let list = RuleList::new(set, entries.collect());
    let Ok(Subsets { dfa, ties, .. }) = determinize(&list, options) else { return Vec::new() };
    let outcomes = Shadowing::analyze(&list, &dfa, &ties).outcomes.into_iter().step_by(2);
    let hidden = (0..).map(RuleId).zip(outcomes).filter(|(_, it)| !it.wins && it.example.is_some());
    let with_winners = |(rule, mut outcome): (RuleId, RuleOutcome)| {
        let winners = outcome.beaten_by.iter().map(|entry| RuleId(entry.0 / 2));
        outcome.beaten_by = winners.filter(|&winner| winner != rule).collect();
        (!outcome.beaten_by.is_empty()).then_some((rule, outcome))
    };
    hidden.filter_map(with_winners).collect()
}
