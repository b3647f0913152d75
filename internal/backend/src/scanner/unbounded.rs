//! Finds the states from which a scan can read any distance and still be undecided.
//!
//! Only those can make scanning quadratic, so only they enter the memo. See the note on the
//! failure memo, in the runtime.

use super::machine::Machine;
use lexgen_automata::DfaStateId;
use lexgen_automata::rows::Rows;

/// The runtime's lists are no longer than this, since they live on a stack. With so many paths,
/// stepping them would cost more than they save.
const MOST_PATHS: usize = 4096;

/// Which states are unbounded, and how long that makes the runtime's lists.
#[derive(Clone)]
pub(crate) struct Unbounded {
    states: Vec<bool>,
    /// How many paths the memo can come to hold.
    pub(crate) most_paths: usize,
    /// How many matches can wait for their guards at once.
    pub(crate) most_waiting: usize,
}

impl Unbounded {
    pub(super) fn new(machine: &Machine) -> Self {
        let states = reach_a_cycle(machine);
        let is_unbounded = |state: DfaStateId| states[state.index()];
        let is_guard = |state: DfaStateId| state.index() >= machine.token_states;
        // One more item is added to a list between two steps.
        let and_one = |count: usize| count + usize::from(count > 0);

        // Each mode's empty rules may leave a path too, all at one offset.
        let of_empty_rules = &machine.table_starts[machine.starts.len()..];
        let of_empty_rules =
            of_empty_rules.iter().filter(|it| it.iter().copied().any(is_unbounded));
        let paths = most_targets(machine, is_unbounded) + of_empty_rules.count();
        // Each path may start a guard before it is stepped.
        let factor = if machine.guards.iter().any(Option::is_some) { 2 } else { 1 };
        let most_paths = (factor * and_one(paths)).min(MOST_PATHS);

        // A guard that has begun to wait goes on waiting when it is no longer unbounded.
        let has_far_guards = machine.guards.iter().flatten().copied().any(is_unbounded);
        let waiting = if has_far_guards { most_targets(machine, is_guard) } else { 0 };
        Self { most_paths, most_waiting: and_one(waiting).min(MOST_PATHS), states }
    }

    /// The states over which the memo is moved back. Where they are too many to hold, there are
    /// none, and going back empties the memo.
    pub(super) fn listed(&self) -> Vec<DfaStateId> {
        let all = (0..self.states.len()).map(DfaStateId::new);
        let listed: Vec<_> = all.filter(|&state| self.contains(state)).collect();
        if listed.len() <= MOST_PATHS { listed } else { Vec::new() }
    }

    pub(super) fn contains(&self, state: DfaStateId) -> bool {
        self.states[state.index()]
    }
}

/// The most `wanted` states that one class leads to. All items in one of the runtime's lists have just
/// read the same symbol, so that bounds its length.
fn most_targets(machine: &Machine, wanted: impl Fn(DfaStateId) -> bool) -> usize {
    let mut targets = vec![Vec::new(); machine.dfa.classes.len()];
    for edge in machine.dfa.transitions.items.iter().filter(|it| wanted(it.target)) {
        targets[edge.class.index()].push(edge.target);
    }
    let count = |mut targets: Vec<DfaStateId>| {
        targets.sort_unstable();
        targets.dedup();
        targets.len()
    };
    targets.into_iter().map(count).max().unwrap_or(0)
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
