//! Finds the *blanks* of a mode: bytes, such as spaces, that can be passed over before a token
//! without making a match of them.

use std::collections::HashSet;

use super::graph::Graph;
use super::runs::Run;
use crate::rules::ActionId;
use lexgen_automata::DfaStateId;

/// Returns the blanks of the mode that has these `starts`, if it has any. `skip` is the action that
/// only skips.
pub(super) fn blanks(graph: &Graph<'_>, starts: &[DfaStateId], skip: ActionId) -> Option<Run> {
    let is_blank = |blank| {
        graph.machine.action(blank) == Some(skip)
            && starts.iter().all(|&start| can_start_over(graph, blank, start))
            && only_skips_from(graph, blank, skip)
    };
    let (bytes, _) = graph.edges(starts[0]).into_iter().find(|edge| is_blank(edge.1))?;
    Run::of(bytes).filter(|run| run.bytes == bytes)
}

/// Whether `blank` loops on just the symbols that lead to it from `start`, and whatever else goes
/// on from it goes the same way from `start`. A match that is cut after those symbols then goes on
/// as a second match, which ends where the whole would have.
fn can_start_over(graph: &Graph<'_>, blank: DfaStateId, start: DfaStateId) -> bool {
    let (from_blank, from_start) = (graph.machine.dfa.row(blank), graph.machine.dfa.row(start));
    from_blank.iter().all(|edge| from_start.contains(edge))
        && from_start.iter().all(|edge| edge.target != blank || from_blank.contains(edge))
}

/// Whether every match that passes through `state` is skipped, whatever follows it.
fn only_skips_from(graph: &Graph<'_>, state: DfaStateId, skip: ActionId) -> bool {
    let machine = graph.machine;
    let (mut seen, mut pending) = (HashSet::from([state]), vec![state]);
    while let Some(state) = pending.pop() {
        if machine.may_accept(state) && machine.action(state) != Some(skip) {
            return false;
        }
        let targets = machine.dfa.row(state).iter().map(|edge| edge.target);
        pending.extend(targets.filter(|&target| seen.insert(target)));
    }
    true
}
