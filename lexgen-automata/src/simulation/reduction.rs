//! A smaller NFA for the same tagged language, and the order by which sets of its states are pruned.

use super::Budget;
use super::bit_matrix::{BitMatrix, contains, count, each_member, insert, remove};
use super::moves::Moves;
use super::refine::simulators;
use crate::nfa::{Edge, LabelId};
use crate::rows::Rows;
use crate::{Nfa, NfaStateId};

/// An NFA in which no two states simulate each other. A state that another simulates is said to be
/// *below* it, and has a higher number.
pub(crate) struct Reduction {
    /// The reduced NFA. It has no ε-edges, and no edge to a state that is below another target of the same
    /// source and class.
    pub(crate) nfa: Nfa,
    /// The states below each state, as those words of a bit set that are not 0, each after its index.
    below: Rows<(u32, u64)>,
    /// For each state of the original NFA, the state of the reduced NFA that stands for it, if any does.
    numbers: Vec<Option<u32>>,
}

/// A set of states as bits, which are all clear between two calls of [`Reduction::prune`].
pub(crate) struct PruningScratch(Vec<u64>);

impl Reduction {
    /// Reduces `nfa`, or returns `None` if that takes more than `budget`.
    pub(crate) fn of(nfa: &Nfa, budget: &mut Budget) -> Option<Self> {
        // A relation on the states cannot fit if one bit for each pair does not.
        if nfa.state_count().saturating_pow(2) / 64 > budget.left() {
            return None;
        }
        let moves = Moves::of(nfa, budget)?;
        let above = simulators(&moves, budget)?;
        let (kept, merged) = merge_equals(&above, moves.state_count(), budget)?;
        let mut reduction = Self {
            nfa: Nfa {
                alphabet: nfa.alphabet.clone(),
                labels: moves.classes.sets().to_vec(),
                edges: Rows::new(),
                epsilons: Rows::empty(kept.len()),
                tags: kept.iter().map(|&state| moves.tags[state]).collect(),
                initial: Vec::new(),
                names: None,
            },
            below: below(&above, &kept, &merged),
            numbers: moves
                .numbers
                .iter()
                .map(|it| it.map(|state| merged[state as usize]))
                .collect(),
        };
        let (mut scratch, mut targets) = (reduction.scratch(), Vec::new());
        for &state in &kept {
            for edges in moves.forward.row(state).chunk_by(|a, b| a.class == b.class) {
                targets.extend(edges.iter().map(|it| merged[it.state as usize]));
                targets.sort_unstable();
                budget.spend(reduction.prune(&mut targets, &mut scratch))?;
                let label = LabelId(edges[0].class.0);
                reduction
                    .nfa
                    .edges
                    .items
                    .extend(targets.drain(..).map(|it| Edge { label, target: NfaStateId(it) }));
            }
            reduction.nfa.edges.end_row();
        }
        reduction.nfa.initial = reduction.start_for(nfa, &nfa.initial);
        Some(reduction)
    }

    /// Reduces the NFA again, first read backward and then forward. The backward pass merges states that
    /// the same strings lead to, and that shortens every subset. Returns `None` if `budget` does not suffice.
    ///
    /// The result cannot [`translate`](Self::translate) the states of the original NFA.
    pub(crate) fn tightened(&self, budget: &mut Budget) -> Option<Self> {
        let backward = Self::of(&self.nfa.reverse(), budget)?;
        let mut tags = vec![None; backward.nfa.state_count()];
        for (tag, merged) in self.nfa.tags.iter().zip(&backward.numbers) {
            if let Some(merged) = merged.map(|it| &mut tags[it as usize]) {
                *merged = [*merged, *tag].into_iter().flatten().min();
            }
        }
        Self::of(&Nfa { tags, ..backward.nfa.reverse() }.trim(), budget)
    }

    /// Returns the reduced states that accept what the `initial` states of the original `nfa` accept.
    pub(crate) fn start_for(&self, nfa: &Nfa, initial: &[NfaStateId]) -> Vec<NfaStateId> {
        let mut states = nfa.epsilon_closure(initial).into_iter().map(|it| it.0).collect();
        self.translate(&mut states, &mut self.scratch());
        states.into_iter().map(NfaStateId).collect()
    }

    /// Turns an ε-closed set of the original NFA's states into a pruned set of reduced states. Returns the
    /// steps taken.
    pub(crate) fn translate(&self, states: &mut Vec<u32>, scratch: &mut PruningScratch) -> usize {
        states
            .retain_mut(|state| self.numbers[*state as usize].inspect(|&it| *state = it).is_some());
        states.sort_unstable();
        self.prune(states, scratch)
    }

    /// Returns whether the reduction has merged any states, or has found one below another. If it has
    /// done neither, it cannot save the subset construction any work.
    pub(crate) fn changes_anything(&self) -> bool {
        !self.below.items.is_empty()
            || self.numbers.iter().flatten().count() > self.nfa.state_count()
    }

    pub(crate) fn scratch(&self) -> PruningScratch {
        PruningScratch(vec![0; self.nfa.state_count().div_ceil(64)])
    }

    /// Removes from the sorted list `states` each repeated state, and each that is below another of them.
    /// What the set accepts stays the same. Returns the steps taken.
    #[inline]
    pub(crate) fn prune(
        &self,
        states: &mut Vec<u32>,
        PruningScratch(set): &mut PruningScratch,
    ) -> usize {
        let mut steps = states.len();
        states.iter().for_each(|&state| insert(set, state));
        // A state comes after all that are above it. So one that is still in the set at its turn stays.
        states.retain(|&state| {
            let stays = contains(set, state);
            if stays {
                let below = self.below.row(state as usize);
                below.iter().for_each(|&(word, bits)| set[word as usize] &= !bits);
                remove(set, state);
                steps += below.len() / 2;
            }
            stays
        });
        steps
    }

    /// Whether `state` is in the sorted list `set`, or below one of its members. Adds the cost to `steps`.
    #[cfg(feature = "formats")]
    pub(crate) fn is_covered(&self, state: u32, set: &[u32], steps: &mut usize) -> bool {
        let is_above = |&member: &u32| {
            *steps += 1;
            let below = self.below.row(member as usize);
            let found = below.binary_search_by_key(&(state / 64), |word| word.0);
            found.is_ok_and(|at| below[at].1 >> (state % 64) & 1 == 1)
        };
        set.binary_search(&state).map_or_else(|place| set[..place].iter().any(is_above), |_| true)
    }

    /// Returns a word that has the bit `other % 64` for each `other` state below `state`.
    #[cfg(feature = "formats")]
    pub(crate) fn summary_below(&self, state: u32) -> u64 {
        self.below.row(state as usize).iter().fold(0, |summary, word| summary | word.1)
    }
}

/// Chooses one state from each group of states that simulate each other. Returns the chosen states, each
/// before all that it simulates, and for every state the place of its group in that list.
fn merge_equals(
    above: &BitMatrix,
    states: usize,
    budget: &mut Budget,
) -> Option<(Vec<usize>, Vec<u32>)> {
    let counts: Vec<usize> = (0..states).map(|state| count(above.row(state))).collect();
    budget.spend(counts.iter().sum())?;
    // The relation is transitive, so a state has more simulators than any other that is above it, and
    // just as many as an equal.
    let mut order: Vec<usize> = (0..states).collect();
    order.sort_by_key(|&state| counts[state]);
    let (mut kept, mut merged) = (Vec::new(), vec![u32::MAX; states]);
    for state in order {
        if merged[state] == u32::MAX {
            each_member(above.row(state), |other| {
                if counts[other as usize] == counts[state] {
                    merged[other as usize] = kept.len() as u32;
                }
            });
            kept.push(state);
        }
    }
    Some((kept, merged))
}

/// Turns the relation `above` around, for the states that are `kept` and under their `merged` numbers.
fn below(above: &BitMatrix, kept: &[usize], merged: &[u32]) -> Rows<(u32, u64)> {
    let (mut entries, mut words) = (Vec::new(), vec![0u64; kept.len()]);
    // Each 64 states fill one word of every row.
    for (index, states) in kept.chunks(64).enumerate() {
        for (bit, &state) in states.iter().enumerate() {
            each_member(above.row(state), |other| {
                words[merged[other as usize] as usize] |= 1 << bit
            });
            words[merged[state] as usize] &= !(1 << bit);
        }
        let filled = (0..).zip(&mut words).filter(|it| *it.1 != 0);
        entries.extend(filled.map(|(row, word)| (row, (index as u32, std::mem::take(word)))));
    }
    Rows::group(kept.len(), &entries)
}
