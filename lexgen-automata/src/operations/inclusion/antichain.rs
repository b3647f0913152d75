//! For the test of inclusion between two NFAs: the minimal sets of the second NFA's states that
//! have been paired with one state of the first.

use crate::DfaStateId;
use crate::subset::LazyDfa;
use lexgen_base::id;

/// The most sets that an antichain keeps. Without a bound, sets that seldom contain one another,
/// such as those of a DFA, would make the search quadratic. A set that finds no room is still
/// searched, but is not used to rule out other sets.
const LONGEST: usize = 1024;

id! {
    /// The number of a pair in the search: a state of the first NFA with a set of states of the
    /// second. Pairs are numbered in the order in which they are found.
    pub(super) PairId
}

/// Sets of states of which none contains another.
#[derive(Clone, Default)]
pub(super) struct Antichain(Vec<Entry>);

/// One set of an antichain, and the pair of a state and that set in which the search found it.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// The bit `member % 64` for each member of the set, and for each state that a member simulates. A
    /// subset's bits are among its superset's, so this word settles most comparisons at once.
    summary: u64,
    set: DfaStateId,
    pub(super) pair: PairId,
}

impl Entry {
    pub(super) fn new(set: DfaStateId, pair: PairId, sets: &LazyDfa<'_>) -> Self {
        let below = |member| sets.reduction().map_or(0, |it| it.summary_below(member));
        let summary =
            sets.members(set).iter().fold(0, |bits, &it| bits | 1 << (it % 64) | below(it));
        Self { summary, set, pair }
    }

    /// Returns whether this set is a subset of `other`, or each of its members is simulated by one of
    /// `other`. Adds the cost of the test to `steps`.
    #[inline(always)]
    fn is_within(&self, other: &Self, sets: &LazyDfa<'_>, steps: &mut usize) -> bool {
        if self.summary & !other.summary != 0 {
            return false;
        }
        let (own, other) = (sets.members(self.set), sets.members(other.set));
        if let Some(reduction) = sets.reduction() {
            return own.iter().all(|&member| reduction.is_covered(member, other, steps));
        }
        let mut rest = other.iter();
        let is_within = own.len() <= other.len()
            && own.iter().all(|member| rest.find(|&it| it >= member) == Some(member));
        *steps += 1 + (other.len() - rest.len()) / 4;
        is_within
    }
}

impl Antichain {
    /// Returns false if `new` contains a set of the antichain. Otherwise removes the sets that
    /// contain `new`, calls `displace` with the `PairId` of each, adds `new` if there is room, and
    /// returns true.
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
