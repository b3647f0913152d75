//! Threads that live no longer than the call that needs them.
//!
//! An editor loads a procedural macro and later unloads it. No thread may outlive the macro's code,
//! so there is no global pool.

use std::num::NonZero;

use rayon::prelude::*;

use crate::Options;

/// Executes loops on a thread pool, or on the calling thread where there is no pool.
#[derive(Clone, Copy)]
pub(crate) struct Workers {
    pooled: bool,
}

impl Workers {
    /// The workers that consist of only the calling thread.
    pub(crate) const ALONE: Self = Self { pooled: false };

    /// The greatest size of a pool. The subset construction runs at most this many jobs at a time,
    /// so further threads would have nothing to do.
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
        // If the system refuses to start threads, the calling thread does the work alone.
        pooled.unwrap_or_else(|_| work(Self::ALONE))
    }

    /// Returns the number of threads that share a loop.
    pub(crate) fn count(self) -> usize {
        if self.pooled { rayon::current_num_threads() } else { 1 }
    }

    /// Returns the index of the calling thread, which is below [`count`](Self::count).
    pub(crate) fn current(self) -> usize {
        if self.pooled { rayon::current_thread_index().unwrap_or(0) } else { 0 }
    }

    /// Calls `work` with the index of each item and the item. Each item is a job of its own, which
    /// any thread may take.
    pub(crate) fn each<T: Send>(self, items: &mut [T], work: impl Fn(usize, &mut T) + Sync) {
        if self.pooled {
            items.par_iter_mut().with_max_len(1).enumerate().for_each(|(i, item)| work(i, item));
        } else {
            items.iter_mut().enumerate().for_each(|(i, item)| work(i, item));
        }
    }

    /// Cuts `items` into chunks of `length`, and calls `work` with the index of each chunk's first
    /// item and the chunk.
    pub(crate) fn each_chunk<T: Send>(
        self,
        items: &mut [T],
        length: usize,
        work: impl Fn(usize, &mut [T]) + Sync,
    ) {
        let mut chunks: Vec<_> = items.chunks_mut(length).collect();
        self.each(&mut chunks, |index, chunk| work(index * length, chunk));
    }

    /// Returns the list of `item(0)` to `item(count - 1)`, which the threads compute together.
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

    /// Appends `count` default values to `list`, and returns the new part. The threads share the
    /// writing, because the first write to a fresh page of memory is slow.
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
