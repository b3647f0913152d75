//! Finds the states in which a token is sure to end the merged error before it.
//!
//! Under [`ErrorPolicy::Merged`], errors in a row become one. Such a merged error continues through
//! the match of a `!` rule, and through text that a `..` rule keeps for the next token, if no token
//! comes of that text. Any other match ends the error.
//!
//! So once a scan is sure to give a match that ends it, a stream can report the error without
//! waiting for the match to be complete.

use super::keywords::KeywordTable;
use super::machine::Machine;
use crate::rules::{ActionId, ErrorPolicy, RuleSet, Yield};
use lexgen_automata::rows::Rows;

/// Returns for each state whether a token that reaches it is sure to end a merged error before it.
/// A match of a `..` or `!` rule may still join that error, so this holds for the states from which
/// no such rule can match. All entries are false if errors are not merged.
pub(super) fn ends_error(set: &RuleSet, machine: &Machine, keywords: &KeywordTable) -> Vec<bool> {
    let dfa = &machine.dfa;
    let may_join_error = |action: ActionId| {
        set.actions
            .all
            .get(action.index())
            .is_some_and(|it| it.is_silent() && it.yields != Yield::Nothing)
    };
    // The automaton does not show which states lead to a keyword of the hash table. So if a keyword
    // lookup can give an action whose text may become part of an error, no state is sure to end
    // one.
    let mut hashed = keywords.words.iter().map(|it| it.action).chain(keywords.defaults.clone());
    if set.errors != ErrorPolicy::Merged || hashed.any(may_join_error) {
        return vec![false; dfa.state_count()];
    }

    let mut entries = Vec::new();
    for state in dfa.states() {
        let targets = dfa.row(state).iter().map(|edge| edge.target);
        entries.extend(targets.chain(machine.guards[state.index()]).map(|it| (it.0, state)));
    }
    let sources = Rows::group(dfa.state_count(), &entries);
    let mut ends_error = vec![true; dfa.state_count()];
    let mut pending: Vec<_> =
        dfa.states().filter(|&state| machine.action(state).is_some_and(may_join_error)).collect();
    while let Some(state) = pending.pop() {
        if std::mem::take(&mut ends_error[state.index()]) {
            pending.extend(sources.row(state.index()));
        }
    }
    ends_error
}
