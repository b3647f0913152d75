//! An NFA in the form that a simulation is computed on: without ε-edges, and with one class on each edge.

use super::Budget;
use crate::classes::{ClassId, Classes};
use crate::rows::Rows;
use crate::{Nfa, NfaStateId, Tag};

/// An edge, which is stored with one of its ends and names the other.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Move {
    pub(super) class: ClassId,
    pub(super) state: u32,
}

/// The states of an NFA that read a symbol or have a tag, and from which a final state can be reached.
/// An edge leads to each such state in the ε-closure of its target.
pub(super) struct Moves {
    pub(super) classes: Classes,
    /// The edges from each state, sorted.
    pub(super) forward: Rows<Move>,
    /// The edges into each state, sorted.
    pub(super) backward: Rows<Move>,
    pub(super) tags: Vec<Option<Tag>>,
    /// For each state of the NFA, its number among the kept states, or `None` if it is not kept.
    pub(super) numbers: Vec<Option<u32>>,
}

impl Moves {
    /// Frees `nfa` of its ε-edges, or returns `None` if the edges become too many for `budget`.
    pub(super) fn of(nfa: &Nfa, budget: &mut Budget) -> Option<Self> {
        /// An edge is sorted twice, and stored both ways.
        const STEPS_PER_EDGE: usize = 16;
        budget.spend(
            4 * (nfa.state_count() + nfa.edges.items.len()) + Classes::steps_to_refine(&nfa.labels),
        )?;
        let (classes, of_label) = Classes::refine(&nfa.labels);
        let mut kept = nfa.reverse().reachable();
        kept.retain(|&it| nfa.tag(it).is_some() || !nfa.edges.row(it.index()).is_empty());
        let mut numbers = vec![None; nfa.state_count()];
        kept.iter().zip(0..).for_each(|(state, number)| numbers[state.index()] = Some(number));

        let mut closures = Closures { nfa, last_search: vec![0; nfa.state_count()], searches: 0 };
        let (mut forward, mut row) = (Rows::new(), Vec::new());
        for state in &kept {
            for edge in nfa.edges.row(state.index()) {
                let (closure, classes) =
                    (closures.of(edge.target), of_label.row(edge.label.index()));
                budget.spend(closure.len() * classes.len() * STEPS_PER_EDGE)?;
                for state in closure.iter().filter_map(|it| numbers[it.index()]) {
                    row.extend(classes.iter().map(|&class| Move { class, state }));
                }
            }
            row.sort_unstable();
            row.dedup();
            forward.items.append(&mut row);
            forward.end_row();
        }
        let tags = kept.iter().map(|&state| nfa.tag(state)).collect();
        Some(Self {
            backward: turned_around(&forward, kept.len(), classes.len()),
            classes,
            forward,
            tags,
            numbers,
        })
    }

    pub(super) fn state_count(&self) -> usize {
        self.tags.len()
    }

    /// Returns the states that `class` leads to from `state`.
    pub(super) fn targets(&self, state: u32, class: ClassId) -> impl Iterator<Item = u32> {
        let row = self.forward.row(state as usize);
        let from = &row[row.partition_point(|it| it.class < class)..];
        from.iter().take_while(move |it| it.class == class).map(|it| it.state)
    }

    /// Returns all states in an order in which each comes after those that it leads to, unless they lead
    /// back to it.
    pub(super) fn postorder(&self) -> Vec<u32> {
        let (mut order, mut is_seen) = (Vec::new(), vec![false; self.state_count()]);
        let mut is_new = |state: u32| !std::mem::replace(&mut is_seen[state as usize], true);
        let mut path = Vec::new();
        for root in 0..self.state_count() as u32 {
            path.extend(is_new(root).then(|| (root, self.forward.row(root as usize).iter())));
            while let Some((state, edges)) = path.last_mut() {
                match edges.find(|edge| is_new(edge.state)) {
                    Some(edge) => {
                        path.push((edge.state, self.forward.row(edge.state as usize).iter()))
                    }
                    None => {
                        order.push(*state);
                        path.pop();
                    }
                }
            }
        }
        order
    }
}

/// Returns the edges into each state, sorted. Two stable counting sorts do that in linear time.
fn turned_around(forward: &Rows<Move>, state_count: usize, class_count: usize) -> Rows<Move> {
    let mut edges = Vec::with_capacity(forward.items.len());
    for state in 0..state_count as u32 {
        let row = forward.row(state as usize).iter();
        edges.extend(row.map(|it| (it.class.0, (it.state, Move { state, ..*it }))));
    }
    Rows::group(state_count, &Rows::group(class_count, &edges).items)
}

/// Finds ε-closures, each in time that is proportional to its size.
struct Closures<'a> {
    nfa: &'a Nfa,
    /// For each state, the number of the last search that found it.
    last_search: Vec<usize>,
    searches: usize,
}

impl Closures<'_> {
    fn of(&mut self, start: NfaStateId) -> Vec<NfaStateId> {
        self.searches += 1;
        self.last_search[start.index()] = self.searches;
        let (mut closure, mut followed) = (vec![start], 0);
        while let Some(&state) = closure.get(followed) {
            for &target in self.nfa.epsilons(state) {
                if std::mem::replace(&mut self.last_search[target.index()], self.searches)
                    != self.searches
                {
                    closure.push(target);
                }
            }
            followed += 1;
        }
        closure
    }
}
