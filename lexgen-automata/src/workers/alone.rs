//! A stand-in for the thread pool, for builds without the `threads` feature.

use crate::Options;

/// Executes loops on the calling thread, through the same methods that the thread pool has.
#[derive(Clone, Copy)]
pub(crate) struct Workers;

impl Workers {
    /// The workers that consist of only the calling thread.
    pub(crate) const ALONE: Self = Self;

    /// Calls `work` directly, since this build has no pool to start.
    pub(crate) fn with_pool<R>(_options: &Options, mut work: impl FnMut(Self) -> R) -> R {
        work(Self)
    }

    /// Returns the number of threads that share a loop.
    pub(crate) fn count(self) -> usize {
        1
    }

    /// Returns the index of the calling thread among the workers.
    pub(crate) fn current(self) -> usize {
        0
    }

    /// Calls `work` with the index of each item and the item.
    pub(crate) fn each<T>(self, items: &mut [T], work: impl Fn(usize, &mut T)) {
        items.iter_mut().enumerate().for_each(|(i, item)| work(i, item));
    }

    /// Appends `count` default values to `list`, and returns the new part.
    pub(crate) fn grow<T: Copy + Default>(self, list: &mut Vec<T>, count: usize) -> &mut [T] {
        let old = list.len();
        list.resize(old + count, T::default());
        &mut list[old..]
    }
}
