//! Which `""` rules have fired at one offset. This is what keeps them from firing for ever.

use crate::table::layout::MOST_EMPTY_RULES;

#[derive(Clone, Default)]
pub struct Fired {
    at: usize,
    /// A bit for each.
    rules: u128,
    count: usize,
}

impl Fired {
    /// Only a pop that `shrinks` the stack may fire again.
    #[inline]
    pub fn allows(&self, rule: usize, at: usize, shrinks: bool, max_depth: u16) -> bool {
        // The rules alone never get this far, but a callback could push what its rule pops.
        let is_endless = self.count >= max_depth as usize + 2 * MOST_EMPTY_RULES;
        self.at != at || self.rules >> rule & 1 == 0 || (shrinks && !is_endless)
    }

    #[inline]
    pub fn insert(&mut self, rule: usize, at: usize) {
        if self.at != at {
            *self = Self { at, rules: 0, count: 0 };
        }
        self.rules |= 1 << rule;
        self.count += 1;
    }
}
