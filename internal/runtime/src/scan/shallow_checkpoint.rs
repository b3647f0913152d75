//! Cloning a checkpoint without paying for all the room that its mode stack has.

use super::seek::Checkpoint;
use crate::position::chunks::Shallow;

impl<Saved: Shallow, P: Clone> Shallow for Checkpoint<Saved, P> {
    #[inline(always)]
    fn is_shallow(&self) -> bool {
        self.pushes.is_shallow()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone_shallow(&self) -> Self {
        Self { pushes: self.pushes.clone_shallow(), pending: self.pending.clone(), ..*self }
    }
}
