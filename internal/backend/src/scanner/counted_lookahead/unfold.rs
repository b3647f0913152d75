//! Builds a DFA in which each state tracks several states of another DFA at once.

use std::collections::{HashMap, VecDeque};
use std::hash::Hash;

use lexgen_automata::classes::ClassId;
use lexgen_automata::dfa::Transition;
use lexgen_automata::regex::context::marker;
use lexgen_automata::{Dfa, DfaStateId, Error, Limit, Options, Tag};

/// What it counts toward [`Limit::Work`] to compute a successor and to hash it, in steps of the subset
/// construction.
const WORK_PER_SUCCESSOR: usize = 50;

/// A state of the new DFA.
pub(super) trait Composite: Clone + Eq + Hash {
    /// Returns the states of the base DFA that this one tracks. Where a symbol of the text leads from this
    /// state must depend only on where it leads from those.
    fn parts(&self) -> Vec<DfaStateId>;
}

/// Builds the DFA of all states that `step` leads to from `root`, over the classes of `base`. `tag`
/// gives the tag of each state. Fails if the DFA exceeds a limit of `options`.
pub(super) fn unfold<State: Composite>(
    base: &Dfa,
    root: State,
    step: impl Fn(&State, ClassId) -> Option<State>,
    mut tag: impl FnMut(&State) -> Option<Tag>,
    options: &Options,
) -> Result<Dfa, Error> {
    let mut dfa = Dfa::without_states(base.alphabet.clone(), base.classes.clone());
    let (mut numbers, mut states) = (HashMap::from([(root.clone(), DfaStateId(0))]), vec![root]);
    let mut work = 0;
    while let Some(state) = states.get(dfa.state_count()).cloned() {
        let mut targets: Vec<Option<DfaStateId>> = Vec::new();
        for (class, first_alike) in
            (0..).map(ClassId).zip(alike_classes(base, &state.parts(), &mut work))
        {
            let target = targets.get(first_alike).copied().unwrap_or_else(|| {
                let next = step(&state, class)?;
                work += WORK_PER_SUCCESSOR;
                Some(*numbers.entry(next).or_insert_with_key(|next| {
                    states.push(next.clone());
                    DfaStateId::new(states.len() - 1)
                }))
            });
            targets.push(target);
            dfa.transitions.items.extend(target.map(|target| Transition { class, target }));
        }
        dfa.transitions.end_row();
        dfa.tags.push(tag(&state));
        options.check(Limit::DfaStates, states.len())?;
        options.check(Limit::Edges, dfa.transitions.items.len())?;
        options.check(Limit::Work, work)?;
    }
    Ok(dfa)
}

/// Returns for each class the first one that leads each of `parts` to the same state. A class of extra
/// symbols, which occur in no text, is like no other. Adds the steps taken to `work`.
fn alike_classes(base: &Dfa, parts: &[DfaStateId], work: &mut usize) -> Vec<usize> {
    let (class_count, height) = (base.classes.len(), parts.len());
    let mut columns = vec![None; class_count * height];
    for (index, &part) in parts.iter().enumerate() {
        base.row(part)
            .iter()
            .for_each(|edge| columns[edge.class.index() * height + index] = Some(edge.target));
    }
    *work += columns.len();
    let column = |class: usize| &columns[class * height..][..height];
    let mut firsts = Vec::new();
    let first_alike = |class: usize| {
        if base.classes.smallest(ClassId::new(class)) >= marker::TOKEN_END {
            return class;
        }
        let found = firsts.iter().position(|&first| column(first) == column(class));
        *work += 1 + found.unwrap_or(firsts.len());
        found.map(|at| firsts[at]).unwrap_or_else(|| {
            firsts.push(class);
            class
        })
    };
    (0..class_count).map(first_alike).collect()
}

/// Returns for each state the value of the nearest of `goals` that it is or leads to, if there is any.
pub(super) fn nearest_goals<T: Copy>(
    dfa: &Dfa,
    goals: impl Iterator<Item = (DfaStateId, T)>,
) -> Vec<Option<T>> {
    let (incoming, mut found) = (dfa.incoming(), vec![None; dfa.state_count()]);
    let mut pending: VecDeque<_> = goals.collect();
    while let Some((state, value)) = pending.pop_front() {
        if found[state.index()].is_none() {
            found[state.index()] = Some(value);
            pending.extend(incoming.row(state.index()).iter().map(|edge| (edge.target, value)));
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
