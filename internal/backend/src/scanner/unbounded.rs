//! Finds the states from which a scan can read any distance and still be undecided.
//!
//! Only those can make scanning quadratic, so only they enter the memo. See the note on the
//! failure memo, in the runtime.

use super::machine::Machine;
use lexgen_automata::DfaStateId;
use lexgen_automata::rows::Rows;

/// The lists live in the lexer, and so on a stack. With so many runs, stepping them is the greater cost.
const MOST_RUNS: usize = 4096;

#[derive(Clone)]
pub struct Unbounded {
    states: Vec<bool>,
    /// How many runs the memo can come to hold.
    pub most_runs: usize,
    /// How many matches can wait for their guards at once.
    pub most_undecided: usize,
}

impl Unbounded {
    pub(super) fn new(machine: &Machine) -> Self {
        let states = reach_a_cycle(machine);
        let is_guard = |state: &DfaStateId| state.index() >= machine.token_states;

        // All runs have just read the same class.
        let mut targets = vec![Vec::new(); machine.dfa.classes.len()];
        for edge in machine.dfa.transitions.items.iter().filter(|it| states[it.target.index()]) {
            targets[edge.class.index()].push(edge.target);
        }
        let (mut runs, mut guards) = (0, 0);
        for targets in &mut targets {
            targets.sort_unstable();
            targets.dedup();
            runs = runs.max(targets.len());
            guards = guards.max(targets.iter().filter(|it| is_guard(it)).count());
        }
        // One more is added between steps, and each run may start a guard before it is stepped.
        let and_one = |count: usize| count + usize::from(count > 0);
        let factor = if machine.guards.iter().any(Option::is_some) { 2 } else { 1 };
        // So may the guard of each mode's empty rules, at one offset.
        let of_empty_rules = &machine.table_starts[machine.starts.len()..];
        let is_far = |start: &DfaStateId| states[start.index()];
        let runs = runs + of_empty_rules.iter().filter(|starts| starts.iter().any(is_far)).count();
        let most_runs = (factor * and_one(runs)).min(MOST_RUNS);
        Self { states, most_runs, most_undecided: and_one(guards).min(MOST_RUNS) }
    }

    /// The states over which the memo is moved back. Where they are too many to hold, there are
    /// none, and going back empties the memo.
    pub(super) fn listed(&self) -> Vec<DfaStateId> {
        let all = (0..self.states.len()).map(DfaStateId::new);
        let listed: Vec<_> = all.filter(|&state| self.contains(state)).collect();
        if listed.len() <= MOST_RUNS { listed } else { Vec::new() }
    }

    pub(super) fn contains(&self, state: DfaStateId) -> bool {
        self.states[state.index()]
    }
}

/// Whether each state can reach a cycle, by edges and guards, without passing a certain match.
fn reach_a_cycle(machine: &Machine) -> Vec<bool> {
    let dfa = &machine.dfa;
    let is_undecided =
        |state: &DfaStateId| state.index() >= machine.token_states || dfa.tag(*state).is_none();
    let mut exits = vec![0u32; dfa.state_count()];
    let mut entries = Vec::new();
    for state in dfa.states().filter(is_undecided) {
        let targets =
            dfa.row(state).iter().map(|edge| edge.target).chain(machine.guards[state.index()]);
        for target in targets.filter(is_undecided) {
            exits[state.index()] += 1;
            entries.push((target.0, state));
        }
    }
    let sources = Rows::group(dfa.state_count(), &entries);
    let mut dead_ends: Vec<_> = dfa.states().filter(|state| exits[state.index()] == 0).collect();
    while let Some(state) = dead_ends.pop() {
        for &source in sources.row(state.index()) {
            exits[source.index()] -= 1;
            if exits[source.index()] == 0 {
                dead_ends.push(source);
            }
        }
    }
    exits.into_iter().map(|exits| exits > 0).collect()
}
