//! Where subsets are kept and given their numbers.
//!
//! A subset's hash picks one of a fixed number of shards, so that shards can be filled side by
//! side without locks, and in an order that does not depend on the threads. The table is our
//! own because a macro runs it unoptimized, where a general one is several times slower.

use super::stepper::same_words;
use crate::hash::GOLDEN_RATIO;

pub(super) const SHARD_COUNT: usize = 32;

/// A record is two words, then the subset: a number (or a hash, on its way here) and a length.
pub(super) const HEADER: usize = 2;

/// Splits the first record off `words`, as its first word and its subset.
#[inline(always)]
pub(super) fn take_record<'a>(words: &mut &'a [u32]) -> Option<(u32, &'a [u32])> {
    let [head, length, rest @ ..] = *words else { return None };
    let (subset, rest) = rest.split_at(*length as usize);
    *words = rest;
    Some((*head, subset))
}

#[inline(always)]
pub(super) fn put_record(words: &mut Vec<u32>, head: u32, subset: &[u32]) {
    // Short subsets are the common case, and not worth a call to `memcpy`.
    if let [word] = *subset {
        words.extend_from_slice(&[head, 1, word]);
    } else {
        words.extend_from_slice(&[head, subset.len() as u32]);
        words.extend_from_slice(subset);
    }
}

/// The shard of a subset, and its hash within that shard.
#[inline(always)]
pub(super) fn locate(subset: &[u32]) -> (usize, u32) {
    let mut hash = 0u64;
    for &word in subset {
        hash = (hash ^ (hash >> 29) ^ word as u64).wrapping_add(1).wrapping_mul(GOLDEN_RATIO);
    }
    hash = (hash ^ (hash >> 32)).wrapping_mul(GOLDEN_RATIO);
    ((hash >> 59) as usize % SHARD_COUNT, (hash >> 27) as u32)
}

#[derive(Clone, Copy, Default)]
struct Slot {
    hash: u32,
    /// Where the record's subset begins in `records`; 0 in an empty slot.
    subset_at: u32,
}

/// Aligned so that two threads never write to one cache line.
#[derive(Default)]
#[repr(align(128))]
pub(super) struct Shard {
    pub(super) records: Vec<u32>,
    /// Linear probing; the length is 0 or a power of two, and at most half are in use.
    slots: Vec<Slot>,
    count: usize,
}

impl Shard {
    /// The number of `subset`, which becomes `fresh` if it is new.
    #[inline(always)]
    pub(super) fn intern(&mut self, hash: u32, subset: &[u32], fresh: u32) -> u32 {
        if self.count * 2 >= self.slots.len() {
            self.grow();
        }
        let (slots, records) = (self.slots.as_mut_slice(), self.records.as_slice());
        let mask = slots.len() - 1;
        let mut index = hash as usize & mask;
        while slots[index].subset_at != 0 {
            if slots[index].hash == hash {
                let at = slots[index].subset_at as usize;
                if same_words(&records[at..at + records[at - 1] as usize], subset) {
                    return records[at - HEADER];
                }
            }
            index = (index + 1) & mask;
        }
        slots[index] = Slot { hash, subset_at: (records.len() + HEADER) as u32 };
        put_record(&mut self.records, fresh, subset);
        self.count += 1;
        fresh
    }

    /// Brings what interning these records will read into the cache. Here nothing branches on
    /// what is loaded, so the misses overlap; in `intern` each would wait for the one before.
    pub(super) fn prefetch(&self, mut questions: &[u32]) {
        const SLOTS_THAT_STAY_CACHED: usize = 1 << 11;
        if self.slots.len() <= SLOTS_THAT_STAY_CACHED {
            return;
        }
        let (slots, records) = (self.slots.as_slice(), self.records.as_slice());
        let mut sum = 0;
        while let Some((hash, _)) = take_record(&mut questions) {
            let slot = slots[hash as usize & (slots.len() - 1)];
            sum ^= records[slot.subset_at as usize * (slot.hash == hash) as usize];
        }
        std::hint::black_box(sum);
    }

    #[cold]
    fn grow(&mut self) {
        let mut grown = vec![Slot::default(); (self.slots.len() * 2).max(16)];
        let slots = grown.as_mut_slice();
        let mask = slots.len() - 1;
        for slot in &self.slots {
            if slot.subset_at != 0 {
                let mut index = slot.hash as usize & mask;
                while slots[index].subset_at != 0 {
                    index = (index + 1) & mask;
                }
                slots[index] = *slot;
            }
        }
        self.slots = grown;
    }
}

/// Consecutive records of one shard, whose states have consecutive numbers.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) shard: usize,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Run {
    pub(super) fn len(self) -> usize {
        self.end - self.start
    }

    pub(super) fn records(self, shards: &[Shard]) -> &[u32] {
        &shards[self.shard].records[self.start..self.end]
    }
}
