//! Finds the states at which the loops of an automaton begin.

use super::machine::Machine;
use lexgen_automata::DfaStateId;

/// Returns the states that an edge leads back to in a depth-first search from the start. Every cycle
/// passes through one of them.
pub(crate) fn loop_heads(machine: &Machine) -> Vec<DfaStateId> {
    #[derive(Clone, Copy, PartialEq)]
    enum Visit {
        NotYet,
        OnThePath,
        Done,
    }
    let (dfa, start) = (&machine.dfa, machine.table_starts[0][0]);
    let mut visits = vec![Visit::NotYet; dfa.state_count()];
    let mut is_head = vec![false; dfa.state_count()];
    visits[start.index()] = Visit::OnThePath;
    let mut path = vec![(start, dfa.row(start).iter())];
    while let Some((state, edges)) = path.last_mut() {
        let Some(target) = edges.next().map(|edge| edge.target) else {
            visits[state.index()] = Visit::Done;
            path.pop();
            continue;
        };
        is_head[target.index()] |= visits[target.index()] == Visit::OnThePath;
        if visits[target.index()] == Visit::NotYet {
            visits[target.index()] = Visit::OnThePath;
            path.push((target, dfa.row(target).iter()));
        }
    }
    dfa.states().filter(|state| is_head[state.index()]).collect()
}
