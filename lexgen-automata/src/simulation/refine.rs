//! Finds the greatest simulation, by the algorithm of Henzinger, Henzinger and Kopke (1995) on rows of bits.
//!
//! Each state starts with all *candidates* that have its classes and a tag as good as its own. If `p`
//! leads to `t` on some class, a candidate for `p` must lead to a candidate for `t` on that class. So
//! whenever `t` has lost candidates, it is *visited*, and takes away those of its sources that have no such
//! step left. A visit looks only at the candidates that `t` has lost since its last one, unless fewer than
//! those are left. For n states, m edges and few targets for each class, all visits take O(mn) steps.

use super::Budget;
use super::bit_matrix::{BitMatrix, contains, count, each_member, insert, intersect, remove};
use super::moves::{Move, Moves};

/// How many words of a row count as one step, when all of the row is combined with another.
const WORDS_IN_A_STEP: usize = 4;

/// Returns, for each state, the states that simulate it. Returns `None` if that takes more than `budget`.
pub(super) fn simulators(moves: &Moves, budget: &mut Budget) -> Option<BitMatrix> {
    let (states, classes) = (moves.state_count(), moves.classes.len());
    // Each word of memory counts as two steps, as it roughly does in the subset construction.
    budget.spend((states + classes).checked_mul(4 * states.div_ceil(64))?)?;
    let mut refiner = Refiner {
        moves,
        candidates: first_candidates(moves, budget)?,
        at_last_visit: BitMatrix::new(states, states),
        is_due: vec![true; states],
        can_answer: BitMatrix::new(classes, states),
        is_wanted: vec![false; classes],
    };
    // A loss spreads against the edges, so in this order one sweep settles an automaton without cycles.
    let order = moves.postorder();
    while refiner.is_due.contains(&true) {
        budget.spend(states / 8)?;
        for &state in &order {
            if std::mem::take(&mut refiner.is_due[state as usize]) {
                budget.spend(refiner.visit(state as usize))?;
            }
        }
    }
    Some(refiner.candidates)
}

/// Returns, for each state, the states that have an edge for each of its classes, and a tag that is no
/// greater than any that it has.
fn first_candidates(moves: &Moves, budget: &mut Budget) -> Option<BitMatrix> {
    let states = moves.state_count();
    let mut with_class = BitMatrix::new(moves.classes.len(), states);
    for state in 0..states {
        moves
            .forward
            .row(state)
            .iter()
            .for_each(|it| insert(with_class.row_mut(it.class.index()), state as u32));
    }
    // The states are taken in the order of their tags, with those that have none at the end.
    let mut by_tag: Vec<usize> = (0..states).collect();
    by_tag.sort_by_key(|&state| (moves.tags[state].is_none(), moves.tags[state]));
    let (mut candidates, mut so_far) = (BitMatrix::new(states, states), vec![0; with_class.width]);
    for group in by_tag.chunk_by(|&a, &b| moves.tags[a] == moves.tags[b]) {
        group.iter().for_each(|&state| insert(&mut so_far, state as u32));
        for &state in group {
            let row = candidates.row_mut(state);
            row.copy_from_slice(&so_far);
            for edges in by_class(moves.forward.row(state)) {
                budget.spend(1 + row.len() / WORDS_IN_A_STEP)?;
                intersect(row, with_class.row(edges[0].class.index()));
            }
        }
    }
    Some(candidates)
}

fn by_class(edges: &[Move]) -> impl Iterator<Item = &[Move]> {
    edges.chunk_by(|a, b| a.class == b.class)
}

struct Refiner<'a> {
    moves: &'a Moves,
    /// For each state, the states that may still prove to simulate it. It is always among those itself.
    candidates: BitMatrix,
    /// The candidates that each state had when it was last visited, and none before its first visit.
    at_last_visit: BitMatrix,
    /// Whether each state has lost a candidate since its last visit.
    is_due: Vec<bool>,
    /// During a visit: for each class, the states that it leads from to a candidate.
    can_answer: BitMatrix,
    /// During a visit: whether each class leads into the state that is visited.
    is_wanted: Vec<bool>,
}

impl Refiner<'_> {
    /// Takes away from each source of `target` the candidates that cannot follow it to a candidate for
    /// `target`. Returns the steps taken.
    fn visit(&mut self, target: usize) -> usize {
        /// To look at one lost candidate costs about as much as to look at this many that are left.
        const COST_OF_A_LOSS: usize = 4;
        let left = self.candidates.row(target).to_vec();
        let mut lost = self.at_last_visit.row(target).to_vec();
        lost.iter_mut().zip(&left).for_each(|(word, left)| *word &= !left);
        self.at_last_visit.row_mut(target).copy_from_slice(&left);

        let sources = self.moves.backward.row(target);
        sources.iter().for_each(|it| self.is_wanted[it.class.index()] = true);
        let steps = match count(&lost) {
            losses if losses > 0 && losses * COST_OF_A_LOSS < count(&left) => {
                self.follow_losses(sources, &lost, &left)
            }
            _ => self.keep_answers(sources, &left),
        };
        sources.iter().for_each(|it| self.is_wanted[it.class.index()] = false);
        steps + 16 + sources.len() + 2 * left.len()
    }

    /// Keeps, for each of `sources`, only the candidates from which its class leads into the set `left`.
    fn keep_answers(&mut self, sources: &[Move], left: &[u64]) -> usize {
        let mut steps = 0;
        each_member(left, |candidate| {
            let edges = self.moves.backward.row(candidate as usize);
            for edge in edges.iter().filter(|it| self.is_wanted[it.class.index()]) {
                insert(self.can_answer.row_mut(edge.class.index()), edge.state);
            }
            steps += 1 + edges.len() / 2;
        });
        for edges in by_class(sources) {
            let answers = self.can_answer.row_mut(edges[0].class.index());
            for source in edges.iter().map(|it| it.state as usize) {
                self.is_due[source] |= intersect(self.candidates.row_mut(source), answers);
            }
            answers.fill(0);
        }
        steps + 2 * sources.len() * left.len() / WORDS_IN_A_STEP
    }

    /// Has the effect of [`keep_answers`](Self::keep_answers), but looks only at the states that lead into
    /// the set `lost`. All others have the answer that they had at the last visit.
    fn follow_losses(&mut self, sources: &[Move], lost: &[u64], left: &[u64]) -> usize {
        let (moves, mut steps) = (self.moves, 0);
        each_member(lost, |candidate| {
            let edges = moves.backward.row(candidate as usize);
            for &Move { class, state } in edges.iter().filter(|it| self.is_wanted[it.class.index()])
            {
                steps += 4;
                if moves.targets(state, class).inspect(|_| steps += 1).any(|it| contains(left, it))
                {
                    continue;
                }
                let from = &sources[sources.partition_point(|it| it.class < class)..];
                for source in
                    from.iter().take_while(|it| it.class == class).map(|it| it.state as usize)
                {
                    self.is_due[source] |= contains(self.candidates.row(source), state);
                    remove(self.candidates.row_mut(source), state);
                    steps += 1;
                }
            }
            steps += 1 + edges.len() / 2;
        });
        steps
    }
}

#[cfg(all(test, feature = "formats"))]
mod tests {
    use super::*;
    use crate::{Options, RandomNfa, Tag};

    /// Finds the greatest simulation by its definition: drops pairs until each that is left passes.
    fn by_definition(moves: &Moves) -> Vec<Vec<bool>> {
        let states = || 0..moves.state_count();
        let tag_is_met = |p: usize, q: usize| {
            moves.tags[p].is_none_or(|own| moves.tags[q].is_some_and(|it| it <= own))
        };
        let mut holds: Vec<Vec<bool>> =
            states().map(|p| states().map(|q| tag_is_met(p, q)).collect()).collect();
        loop {
            let passes = |p: usize, q: usize| {
                let is_answered = |edge: &Move| {
                    moves
                        .targets(q as u32, edge.class)
                        .any(|it| holds[edge.state as usize][it as usize])
                };
                holds[p][q] && moves.forward.row(p).iter().all(is_answered)
            };
            let next: Vec<Vec<bool>> =
                states().map(|p| states().map(|q| passes(p, q)).collect()).collect();
            if std::mem::replace(&mut holds, next) == holds {
                return holds;
            }
        }
    }

    #[test]
    fn the_relation_is_the_greatest_simulation() {
        let mut strict_pairs = 0;
        for seed in 0..200 {
            let (states, symbols) = (5 + seed % 9 * 10, 1 + seed % 3);
            let probability = [1.0, 1.5, 2.5, 4.0][seed % 4] / states as f64;
            let random = RandomNfa::new(states, symbols, probability)
                .finals(states * 4 / 5)
                .seed(seed as u64);
            let mut nfa = random.build(&Options::new()).unwrap();
            nfa.tags.iter_mut().flatten().step_by(7).for_each(|tag| *tag = Tag(1));
            let budget = &mut Budget::new(usize::MAX);
            let moves = Moves::of(&nfa, budget).unwrap();
            let found = simulators(&moves, budget).unwrap();
            for (p, expected) in by_definition(&moves).into_iter().enumerate() {
                assert!(
                    (0..).zip(&expected).all(|(q, &holds)| contains(found.row(p), q) == holds),
                    "seed {seed}"
                );
                strict_pairs += count(found.row(p)) - 1;
            }
        }
        assert!(strict_pairs > 10_000, "only {strict_pairs} pairs were related");
    }
}
