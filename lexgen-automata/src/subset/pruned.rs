//! Subsets from which each state that another member simulates is left out.

use super::stepper::{Stepper, Successor, same_words};
use crate::classes::ClassId;
use crate::simulation::{PruningScratch, Reduction};
use crate::{NfaStateId, Tag};

/// An encoding `S` of the subsets of a reduced NFA, whose successors are pruned.
pub(super) struct Pruned<'a, S> {
    pub(super) inner: &'a S,
    pub(super) reduction: &'a Reduction,
}

/// The buffers that one thread uses to find and prune successors.
pub(super) struct Scratch<S: Stepper> {
    inner: S::Scratch,
    pruning: PruningScratch,
    members: Vec<u32>,
    /// The pruned successor, and the one before it.
    encoded: [Vec<u32>; 2],
}

impl<S: Stepper> Stepper for Pruned<'_, S> {
    type Scratch = Scratch<S>;

    fn scratch(&self) -> Scratch<S> {
        let (inner, pruning) = (self.inner.scratch(), self.reduction.scratch());
        Scratch { inner, pruning, members: Vec::new(), encoded: Default::default() }
    }

    fn start(&self) -> Vec<u32> {
        self.inner.start()
    }

    fn expand(
        &self,
        subset: &[u32],
        Scratch { inner, pruning, members, encoded: [new, previous] }: &mut Scratch<S>,
        budget: usize,
        mut sink: impl FnMut(ClassId, Successor<'_>),
    ) -> (Option<Tag>, usize) {
        let mut own_steps = 0;
        previous.clear();
        let (tag, steps) = self.inner.expand(subset, inner, budget, |class, next| {
            let Successor::Subset(next) = next else { return sink(class, next) };
            members.clear();
            self.inner.members(next, |member| members.push(member.0));
            own_steps += 4 + self.reduction.prune(members, pruning);
            self.inner.encode(members.iter().copied(), new);
            sink(
                class,
                if same_words(new, previous) { Successor::Again } else { Successor::Subset(new) },
            );
            std::mem::swap(new, previous);
        });
        (tag, steps + own_steps)
    }

    fn members(&self, subset: &[u32], visit: impl FnMut(NfaStateId)) {
        self.inner.members(subset, visit);
    }

    fn encode(&self, members: impl Iterator<Item = u32>, subset: &mut Vec<u32>) {
        self.inner.encode(members, subset);
    }
}
