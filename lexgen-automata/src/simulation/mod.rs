//! Which states of an NFA can stand in for which others.
//!
//! A state `q` *simulates* `p` if `q` can answer each step of `p` with a step on the same symbol, to a
//! state that simulates the target of `p`, and if `q` has a tag that wins wherever `p` has one. Then `q`
//! accepts all that `p` does. Unlike that inclusion, simulation can be found in polynomial time.
//!
//! [`moves`] frees the NFA of its ε-edges, [`refine`] finds the relation, and [`reduction`] uses it to
//! make a smaller NFA and to prune sets of states.

mod bit_matrix;
mod moves;
mod reduction;
mod refine;

pub(crate) use self::reduction::{PruningScratch, Reduction};

/// Counts the work on a simulation, in the units of [`Limit::Work`](crate::Limit::Work). The work is
/// given up once it passes what the caller thinks that the result is worth.
pub(crate) struct Budget {
    pub(crate) spent: usize,
    most: usize,
}

impl Budget {
    pub(crate) fn new(most: usize) -> Self {
        Self { spent: 0, most }
    }

    pub(crate) fn left(&self) -> usize {
        self.most - self.spent
    }

    /// Counts `steps`, unless they do not fit, in which case they must not be taken.
    #[must_use]
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.spent = self.spent.checked_add(steps).filter(|&total| total <= self.most)?;
        Some(())
    }
}
