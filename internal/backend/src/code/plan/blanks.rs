//! Finds the *blanks* of a mode: bytes, such as spaces, that can be passed over before a token
//! without making a match of them.

use std::collections::HashSet;

use super::graph::Graph;
use super::runs::Run;
use crate::code::byte_set::ByteSet;
use crate::rules::ActionId;
use lexgen_automata::DfaStateId;

/// Returns the blanks of the mode that has these `starts`, if it has any. `skip` is the action that
/// only skips.
///
/// A run of these blanks is one match. A stream relies on that to stay linear, since it leaves a
/// match near the end of its text to the table, and then passes over blanks again.
pub(super) fn blanks(graph: &Graph<'_>, starts: &[DfaStateId], skip: ActionId) -> Option<Run> {
    let as_blanks = |(bytes, blank): (ByteSet, DfaStateId)| {
        let bytes = bytes.intersection(ByteSet::ASCII);
        let leads_there = |&state: &DfaStateId| graph.bytes_to(state, blank).covers(bytes);
        let are_blanks = graph.machine.action(blank) == Some(skip)
            && starts.iter().chain([&blank]).all(leads_there)
            && can_be_dropped(graph, starts, bytes, skip);
        Run::of(bytes).filter(|_| are_blanks)
    };
    graph.edges(starts[0]).into_iter().find_map(as_blanks)
}

/// Whether any run of the ASCII `bytes` at the start of a token can be dropped, without changing
/// the tokens of the mode that has these `starts`.
///
/// Each such run must be skipped. And if a match can go on after it, as with a backslash that joins
/// lines, it must go on just as a new match would from there, and be skipped too.
pub(super) fn can_be_dropped(
    graph: &Graph<'_>,
    starts: &[DfaStateId],
    bytes: ByteSet,
    skip: ActionId,
) -> bool {
    let dfa = &graph.machine.dfa;
    let firsts =
        starts.iter().flat_map(|&start| bytes.bytes().map(move |byte| dfa.next(start, byte)));
    let Some(firsts) = firsts.collect::<Option<HashSet<_>>>() else { return false };
    graph.reachable(firsts.into_iter().collect(), bytes).all(|state| {
        let mut others = dfa.row(state).iter().filter(|edge| !graph.is_within(edge.class, bytes));
        graph.machine.action(state) == Some(skip)
            && others.all(|edge| starts.iter().all(|&start| dfa.row(start).contains(edge)))
            && only_skips_from(graph, state, skip)
    })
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
