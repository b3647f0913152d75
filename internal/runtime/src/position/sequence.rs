//! Several changes of mode in one rule, and pops that say where they may return to.

use super::modes::{Fault, Modes, Pushes};
use crate::layout::change::{Change, MOST_CHANGES};

impl<P: Pushes> Modes<P> {
    /// Makes `changes` in order, for the token at `span`. If one of them would open more than
    /// `max_depth` pushes, none is made.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn change_in_order(
        &mut self,
        changes: &[Change],
        span: (usize, usize),
        max_depth: u16,
    ) -> Result<(), Fault> {
        if changes.len() > 1 && ((max_depth - self.depth) as usize) < changes.len() {
            self.depth_after(changes, max_depth)?;
        }
        self.change_each(changes, span, max_depth)
    }

    /// How many pushes would be open after `changes`. This makes them on a stand-in for the stack.
    #[cold]
    pub(crate) fn depth_after(&self, changes: &[Change], max_depth: u16) -> Result<u16, Fault> {
        let below = self.depth as usize;
        let pushes = TrialStack { real: Some(&self.pushes), below, ..Default::default() };
        let mut trial = Modes { current: self.current, depth: self.depth, pushes };
        trial.change_each(changes, (0, 0), max_depth)?;
        Ok(trial.depth)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn change_each(
        &mut self,
        changes: &[Change],
        span: (usize, usize),
        max_depth: u16,
    ) -> Result<(), Fault> {
        let mut has_popped = false;
        for &change in changes {
            let change = match change {
                Change::OrPopTo(_) if has_popped => continue,
                Change::PopTo(mode) | Change::OrPopTo(mode) => {
                    has_popped =
                        self.depth > 0 && self.pushes.left_by(self.depth as usize - 1) == mode;
                    if has_popped { Change::Pop } else { continue }
                }
                other => other,
            };
            self.change(change, span, max_depth)?;
        }
        Ok(())
    }
}

/// A mode stack on which changes can be tried. It is the first `below` pushes of the real stack, and
/// on top of those the first `count` of its own.
#[derive(Clone, Default)]
struct TrialStack<'a, P> {
    real: Option<&'a P>,
    below: usize,
    own: [u16; MOST_CHANGES],
    count: usize,
}

impl<P: Pushes> Pushes for TrialStack<'_, P> {
    fn push(&mut self, left: u16, _opener: Option<(usize, usize)>) {
        self.own[self.count] = left;
        self.count += 1;
    }

    fn pop(&mut self) -> u16 {
        let left = self.left_by(self.below + self.count - 1);
        if self.count > 0 {
            self.count -= 1
        } else {
            self.below -= 1
        }
        left
    }

    fn left_by(&self, index: usize) -> u16 {
        match self.real {
            Some(real) if index < self.below => real.left_by(index),
            _ => self.own[index - self.below],
        }
    }
}
