//! Reading the mode stack for a snapshot.

use super::state::ListedPushes;
use crate::position::stack::{OPENS, Stack};

impl<const CHUNKS: usize> ListedPushes for Stack<CHUNKS> {
    #[inline]
    fn is_opener(&self, index: usize) -> bool {
        self.returns.get(index).is_some_and(|left| left & OPENS != 0)
    }
}
