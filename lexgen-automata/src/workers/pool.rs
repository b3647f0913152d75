//! Threads that live no longer than the call that needs them.
//!
//! An editor keeps a macro loaded and later unloads it, so no global pool may be left behind.

use std::num::NonZero;

use rayon::prelude::*;

use crate::Options;

/// Runs loops on a pool, or on the calling thread where there is none.
#[derive(Clone, Copy)]
pub(crate) struct Workers {
    pooled: bool,
}

impl Workers {
    pub(crate) const ALONE: Self = Self { pooled: false };

    /// More would only queue up behind the jobs of a round.
    const MOST_THREADS: usize = 64;

    /// Calls `work` inside a pool, and waits for the pool's threads to end.
    pub(crate) fn with_pool<R: Send>(
        options: &Options,
        mut work: impl FnMut(Self) -> R + Send,
    ) -> R {
        let threads = match options.threads {
            0 => std::thread::available_parallelism().map_or(1, NonZero::get),
            threads => threads,
        };
        if threads == 1 {
            return work(Self::ALONE);
        }
        let pooled = rayon::ThreadPoolBuilder::new()
            .num_threads(threads.min(Self::MOST_THREADS))
            .build_scoped(rayon::ThreadBuilder::run, |pool| {
                pool.install(|| work(Self { pooled: true }))
            });
        // A system that refuses threads still gets its answer.
        pooled.unwrap_or_else(|_| work(Self::ALONE))
    }

    pub(crate) fn count(self) -> usize {
        if self.pooled { rayon::current_num_threads() } else { 1 }
    }

    /// Which of the [`count`](Self::count) workers is calling.
    pub(crate) fn current(self) -> usize {
        if self.pooled { rayon::current_thread_index().unwrap_or(0) } else { 0 }
    }

    pub(crate) fn each<T: Send>(self, items: &mut [T], work: impl Fn(usize, &mut T) + Sync) {
        if self.pooled {
            items.par_iter_mut().with_max_len(1).enumerate().for_each(|(i, item)| work(i, item));
        } else {
            items.iter_mut().enumerate().for_each(|(i, item)| work(i, item));
        }
    }

    /// Cuts `items` into chunks, and gives `work` each with the index of its first item.
    pub(crate) fn each_chunk<T: Send>(
        self,
        items: &mut [T],
        length: usize,
        work: impl Fn(usize, &mut [T]) + Sync,
    ) {
        let mut chunks: Vec<_> = items.chunks_mut(length).collect();
        self.each(&mut chunks, |index, chunk| work(index * length, chunk));
    }

    /// The items for the indices below `count`.
    pub(crate) fn collect<T: Send>(
        self,
        count: usize,
        item: impl Fn(usize) -> T + Send + Sync,
    ) -> Vec<T> {
        if self.pooled {
            (0..count).into_par_iter().with_min_len(2048).map(item).collect()
        } else {
            (0..count).map(item).collect()
        }
    }

    /// Appends `count` blanks and returns them. Touching fresh pages is work worth sharing.
    pub(crate) fn grow<T: Copy + Default + Send>(
        self,
        list: &mut Vec<T>,
        count: usize,
    ) -> &mut [T] {
        let old = list.len();
        if self.pooled {
            list.par_extend(rayon::iter::repeat_n(T::default(), count).with_min_len(2048));
        } else {
            list.resize(old + count, T::default());
        }
        &mut list[old..]
    }
}
