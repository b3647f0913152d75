//! Implements the runtime's lists and mode stack on the heap. A generated scanner uses arrays as
//! long as its rules need, but the interpreter learns the rules only at run time.

use lexgen_runtime::position::modes::Pushes;
use lexgen_runtime::resume::state::ListedPushes;
use lexgen_runtime::table::list::List;

/// A list that always has room.
#[derive(Clone)]
pub(crate) struct GrowingList<T>(Vec<T>);

impl<T: Clone> List<T> for GrowingList<T> {
    fn new(_filler: T) -> Self {
        Self(Vec::new())
    }

    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn items(&self) -> &[T] {
        &self.0
    }

    fn items_mut(&mut self) -> &mut [T] {
        &mut self.0
    }

    fn try_push(&mut self, item: T) -> bool {
        self.0.push(item);
        true
    }

    fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }
}

/// A mode stack that always has room.
#[derive(Clone, Default)]
pub(crate) struct GrowingStack {
    /// For each open push, the mode to return to and the length of `openers` before the push.
    returns: Vec<(u16, usize)>,
    /// The span of each token whose push is open and entered a mode other than `Main`.
    openers: Vec<(usize, usize)>,
}

impl Pushes for GrowingStack {
    fn push(&mut self, left: u16, opener: Option<(usize, usize)>) {
        self.returns.push((left, self.openers.len()));
        self.openers.extend(opener);
    }

    fn pop(&mut self) -> u16 {
        let (left, openers) = self.returns.pop().unwrap_or_default();
        self.openers.truncate(openers);
        left
    }

    fn left_by(&self, index: usize) -> u16 {
        self.returns[index].0
    }

    fn opener_count(&self) -> usize {
        self.openers.len()
    }

    fn opener(&self, index: usize) -> Option<(usize, usize)> {
        self.openers.get(index).copied()
    }
}

impl ListedPushes for GrowingStack {
    fn is_opener(&self, index: usize) -> bool {
        let count_after = self.returns.get(index + 1).map_or(self.openers.len(), |next| next.1);
        count_after > self.returns[index].1
    }
}
