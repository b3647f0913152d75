//! Where subsets are kept and given their numbers.
//!
//! A subset's hash picks one of a fixed number of shards, so that shards can be filled side by side
//! without locks, and in an order that does not depend on the threads. The hash table is written
//! here because a procedural macro executes it unoptimized, and then a general-purpose table is
//! several times slower.

use super::stepper::same_words;
use crate::hash::GOLDEN_RATIO;

pub(super) const SHARD_COUNT: usize = 32;

/// The number of words that precede the subset in a record, the stored form of a subset. The first
/// word is the subset's state number, or its hash if it has yet to be looked up. The second is the
/// subset's length.
pub(super) const HEADER: usize = 2;

/// Splits the first record off `words`, and returns the record's first word (a state number or a
/// hash) and its subset.
#[inline(always)]
pub(super) fn take_record<'a>(words: &mut &'a [u32]) -> Option<(u32, &'a [u32])> {
    let [head, length, rest @ ..] = *words else { return None };
    let (subset, rest) = rest.split_at(*length as usize);
    *words = rest;
    Some((*head, subset))
}

/// Appends a record to `words`: `head`, the length of `subset`, and `subset` itself.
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

/// Returns the index of the shard, the one of several hash tables that stores `subset`, and the
/// subset's hash within that shard.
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
    /// The index in `records` at which the subset begins, or 0 if the slot is empty.
    subset_at: u32,
}

/// One of several hash tables from subsets to their state numbers. A subset's hash picks its shard.
/// Shards are aligned so that two threads never write to one cache line.
#[derive(Default)]
#[repr(align(128))]
pub(super) struct Shard {
    /// The shard's subsets in the order in which they were added, each preceded by its state number
    /// and its length.
    pub(super) records: Vec<u32>,
    /// The index of `records`, searched by linear probing. Its length is 0 or a power of two, and
    /// at most half of the slots are in use.
    slots: Vec<Slot>,
    /// The number of subsets in the shard.
    count: usize,
}

impl Shard {
    /// Returns the number of `subset`. A new subset is stored with the number `fresh`.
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

    /// Brings into the cache what `intern` will read to look up the subsets in `questions`. Nothing
    /// in this loop branches on what is loaded, so the cache misses overlap; in `intern`, each miss
    /// would wait for the one before.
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

/// A range of `Shard::records` that holds whole subsets, whose states have consecutive numbers.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub(super) shard: usize,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Segment {
    /// Returns the length of the segment in 32-bit words.
    pub(super) fn len(self) -> usize {
        self.end - self.start
    }

    pub(super) fn records(self, shards: &[Shard]) -> &[u32] {
        &shards[self.shard].records[self.start..self.end]
    }
}
