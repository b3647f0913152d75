//! Sets of numbered names, which can be complemented before all names are known.

use std::collections::BTreeSet;
use std::ops::Not;

/// A set of name numbers, stored as a list of its members or of its non-members. An operation walks
/// only its smaller operand, so a formula of any shape takes near-linear time.
#[derive(Default)]
pub(super) struct Members {
    listed: BTreeSet<u32>,
    /// Whether the members are all numbers except those in `listed`.
    complemented: bool,
}

impl Members {
    pub(super) fn contains(&self, number: u32) -> bool {
        self.listed.contains(&number) != self.complemented
    }

    pub(super) fn intersection(self, other: Self) -> Self {
        let (mut small, mut large) =
            if self.listed.len() <= other.listed.len() { (self, other) } else { (other, self) };
        if !small.complemented {
            small.listed.retain(|&number| large.contains(number));
            return small;
        }
        if large.complemented {
            large.listed.extend(small.listed);
        } else {
            small.listed.iter().for_each(|number| _ = large.listed.remove(number));
        }
        large
    }

    pub(super) fn union(self, other: Self) -> Self {
        !(!self).intersection(!other)
    }
}

impl Not for Members {
    type Output = Self;

    fn not(self) -> Self {
        Self { complemented: !self.complemented, ..self }
    }
}

impl FromIterator<u32> for Members {
    fn from_iter<I: IntoIterator<Item = u32>>(numbers: I) -> Self {
        Self { listed: numbers.into_iter().collect(), complemented: false }
    }
}
