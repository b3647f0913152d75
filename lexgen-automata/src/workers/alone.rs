//! The interface of the pool, on the calling thread.

use crate::Options;

#[derive(Clone, Copy)]
pub(crate) struct Workers;

impl Workers {
    pub(crate) const ALONE: Self = Self;

    pub(crate) fn with_pool<R>(_options: &Options, mut work: impl FnMut(Self) -> R) -> R {
        work(Self)
    }

    pub(crate) fn count(self) -> usize {
        1
    }

    pub(crate) fn current(self) -> usize {
        0
    }

    pub(crate) fn each<T>(self, items: &mut [T], work: impl Fn(usize, &mut T)) {
        items.iter_mut().enumerate().for_each(|(i, item)| work(i, item));
    }

    pub(crate) fn grow<T: Copy + Default>(self, list: &mut Vec<T>, count: usize) -> &mut [T] {
        let old = list.len();
        list.resize(old + count, T::default());
        &mut list[old..]
    }
}
