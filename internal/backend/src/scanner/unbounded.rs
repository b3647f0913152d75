//! Finds the states from which a scan can read any distance and still be undecided.
//!
//! These *unbounded* states are the only ones that can make scanning quadratic, so only they enter
//! the failure memo. That is a list of *known paths*: ways through the text ahead whose outcome an
//! earlier scan has found. See the note on the failure memo in the runtime.

use super::machine::Machine;
use lexgen_automata::DfaStateId;
use lexgen_automata::rows::Rows;

/// The greatest capacity of two lists of the runtime: the paths through the automaton whose outcome
/// an earlier scan has found, and the matches that wait for their lookahead. The lists live on the
/// stack, and stepping more paths than this would cost more time than they save.
const MOST_PATHS: usize = 4096;

/// Which states are unbounded, meaning that a scan can read any distance from them and still be
/// undecided, and how much room the runtime needs to keep such scans linear.
#[derive(Clone)]
pub(crate) struct Unbounded {
    states: Vec<bool>,
    /// How many paths of earlier scans the runtime may have to remember at once.
    pub(crate) most_paths: usize,
    /// How many matches can wait for the result of their lookahead at once.
    pub(crate) most_waiting: usize,
}

impl Unbounded {
    pub(super) fn new(machine: &Machine) -> Self {
        let states = reach_a_cycle(machine);
        let is_unbounded = |state: DfaStateId| states[state.index()];
        let is_guard = |state: DfaStateId| state.index() >= machine.token_states;
        // The runtime may add one item to a list between two steps, so a list that is used at all
        // needs room for one more.
        let and_one = |count: usize| count + usize::from(count > 0);

        // In each mode, the automaton that tells which `""` rules match may leave a path to
        // remember too, and all of these paths can be at one offset.
        let of_empty_rules = &machine.table_starts[machine.starts.len()..];
        let of_empty_rules =
            of_empty_rules.iter().filter(|it| it.iter().copied().any(is_unbounded));
        let paths = most_targets(machine, is_unbounded) + of_empty_rules.count();
        // Each remembered path may start a second one that reads lookahead, which doubles the list.
        let factor = if machine.has_guards() { 2 } else { 1 };
        let most_paths = (factor * and_one(paths)).min(MOST_PATHS);

        // A match that has begun to wait for its guard, the automaton that reads its lookahead,
        // keeps waiting even once the guard can read only a bounded distance. So all states of
        // guards count here.
        let has_far_guards = machine.guards.iter().flatten().copied().any(is_unbounded);
        let waiting = if has_far_guards { most_targets(machine, is_guard) } else { 0 };
        Self { most_paths, most_waiting: and_one(waiting).min(MOST_PATHS), states }
    }

    /// Returns the unbounded states, which the runtime needs to move its memo of earlier scans back
    /// to an earlier offset. If there are more than [`MOST_PATHS`], the list is empty, and moving
    /// back then empties the memo.
    pub(super) fn listed(&self) -> Vec<DfaStateId> {
        let all = (0..self.states.len()).map(DfaStateId::new);
        let listed: Vec<_> = all.filter(|&state| self.contains(state)).collect();
        if listed.len() <= MOST_PATHS { listed } else { Vec::new() }
    }

    pub(super) fn contains(&self, state: DfaStateId) -> bool {
        self.states[state.index()]
    }
}

/// Returns the greatest number of distinct `wanted` states that the edges on any one class lead to.
/// The paths that the runtime steps side by side have all just read the same symbol, so this bounds
/// how many there can be.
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

/// Returns, for each state, whether it can reach a cycle through edges, including those that read
/// lookahead, without passing a state in which a token matches unconditionally.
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
