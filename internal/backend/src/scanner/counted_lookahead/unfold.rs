//! Builds a DFA in which each state tracks several states of another DFA at once.

use std::collections::HashMap;
use std::hash::Hash;

use lexgen_automata::classes::ClassId;
use lexgen_automata::dfa::Transition;
use lexgen_automata::{Dfa, DfaStateId, Error, Limit, Options, Tag};

/// What each edge counts toward [`Limit::Work`], in steps of the subset construction. An edge costs
/// this much because its target has to be hashed.
const WORK_PER_EDGE: usize = 50;

/// Builds the DFA of all states that `step` leads to from `root`, over the classes of `base`. `tag`
/// gives the tag of each state. Fails if the DFA exceeds a limit of `options`.
pub(super) fn unfold<State: Clone + Eq + Hash>(
    base: &Dfa,
    root: State,
    step: impl Fn(&State, ClassId) -> Option<State>,
    mut tag: impl FnMut(&State) -> Option<Tag>,
    options: &Options,
) -> Result<Dfa, Error> {
    let mut dfa = Dfa::without_states(base.alphabet.clone(), base.classes.clone());
    let (mut numbers, mut states) = (HashMap::from([(root.clone(), DfaStateId(0))]), vec![root]);
    while let Some(state) = states.get(dfa.state_count()).cloned() {
        for class in (0..base.classes.len()).map(ClassId::new) {
            let Some(next) = step(&state, class) else { continue };
            let target = *numbers.entry(next).or_insert_with_key(|next| {
                states.push(next.clone());
                DfaStateId::new(states.len() - 1)
            });
            dfa.transitions.items.push(Transition { class, target });
        }
        dfa.transitions.end_row();
        dfa.tags.push(tag(&state));
        options.check(Limit::DfaStates, states.len())?;
        options.check(Limit::Work, WORK_PER_EDGE * dfa.transitions.items.len())?;
    }
    Ok(dfa)
}

/// Whether each state is one of `goals`, or leads to one.
pub(super) fn leads_to(dfa: &Dfa, goals: impl Iterator<Item = DfaStateId>) -> Vec<bool> {
    let (incoming, mut found) = (dfa.incoming(), vec![false; dfa.state_count()]);
    let mut pending: Vec<_> = goals.collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut found[state.index()], true) {
            pending.extend(incoming.row(state.index()).iter().map(|edge| edge.target));
        }
    }
    found
}

/// Removes each match whose guard, the automaton that reads its lookahead, is in the same state as
/// that of a longer match. From then on the two guards agree, so the shorter match cannot win.
/// `matches` must ascend by length.
pub(super) fn keep_longest<T>(matches: &mut Vec<T>, guard: impl Fn(&T) -> DfaStateId) {
    let guards: Vec<_> = matches.iter().map(guard).collect();
    let mut is_last = (0..guards.len()).map(|index| !guards[index + 1..].contains(&guards[index]));
    matches.retain(|_| is_last.next() == Some(true));
}
