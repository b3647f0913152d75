//! The least sets that have been found with one state.

use crate::DfaStateId;
use crate::subset::LazyDfa;
use lexgen_base::id;

/// Sets that seldom hold one another, such as those of a DFA, would make the search quadratic.
/// A set that finds no room is still searched, but stands in for no other.
const LONGEST: usize = 1024;

id! {
    /// Pairs are numbered as they are found.
    pub(super) PairId
}

#[derive(Clone, Default)]
pub(super) struct Antichain(Vec<Entry>);

#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// A bit for each member, which rules out most comparisons at once.
    summary: u64,
    set: DfaStateId,
    pub(super) pair: PairId,
}

impl Entry {
    pub(super) fn new(set: DfaStateId, pair: PairId, sets: &LazyDfa<'_>) -> Self {
        let summary = sets.members(set).iter().fold(0, |bits, member| bits | 1 << (member % 64));
        Self { summary, set, pair }
    }

    #[inline(always)]
    fn is_within(&self, other: &Self, sets: &LazyDfa<'_>, steps: &mut usize) -> bool {
        if self.summary & !other.summary != 0 {
            return false;
        }
        let (own, other) = (sets.members(self.set), sets.members(other.set));
        let mut rest = other.iter();
        let is_within = own.len() <= other.len()
            && own.iter().all(|member| rest.find(|&it| it >= member) == Some(member));
        *steps += 1 + (other.len() - rest.len()) / 4;
        is_within
    }
}

impl Antichain {
    /// Takes `new` unless it holds a set that is here, and hands `displace` those that hold it.
    pub(super) fn insert(
        &mut self,
        new: Entry,
        sets: &LazyDfa<'_>,
        steps: &mut usize,
        mut displace: impl FnMut(PairId),
    ) -> bool {
        *steps += sets.members(new.set).len() / 4 + self.0.len() / 8;
        if self.0.iter().any(|old| old.is_within(&new, sets, steps)) {
            return false;
        }
        self.0.retain(|old| {
            let is_displaced = new.is_within(old, sets, steps);
            if is_displaced {
                displace(old.pair);
            }
            !is_displaced
        });
        if self.0.len() < LONGEST {
            self.0.push(new);
        }
        true
    }
}
