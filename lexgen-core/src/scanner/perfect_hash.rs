//! A perfect hash of the keywords, by hashing and displacing.

use std::cmp::Reverse;

use super::keywords::Hosts;
use crate::rules::ActionId;
use crate::runtime::Keyword;

const SEEDS_FOR_EACH_SIZE: u64 = 64;

#[derive(Debug, Clone)]
pub(crate) struct Entry {
    pub(crate) text: Vec<u8>,
    pub(crate) host: usize,
    pub(crate) action: ActionId,
}

impl Entry {
    pub(super) fn to_keyword(&self) -> Keyword {
        Keyword::new(&self.text, self.host, self.action.0)
    }
}

/// See [`Keywords`](crate::runtime::Keywords), which reads it.
#[derive(Debug, Clone)]
pub(crate) struct PerfectHash {
    pub(crate) seed: u64,
    pub(crate) offsets: Vec<u16>,
    pub(crate) entries: Vec<Option<Entry>>,
}

impl PerfectHash {
    pub(super) fn new(hosts: &Hosts) -> Self {
        let mut entries = Vec::new();
        for (host, (_, keywords)) in hosts.all.iter().enumerate() {
            entries.extend(keywords.iter().map(|(text, action)| Entry {
                text: text.clone(),
                host,
                action: *action,
            }));
        }
        let smallest = (entries.len() + entries.len() / 8).next_power_of_two();
        let attempt = |number: u64| {
            let seed = (number + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            Self::attempt(
                &entries,
                (smallest << (number / SEEDS_FOR_EACH_SIZE).min(2)).min(1 << 16),
                seed,
            )
        };
        (0..).find_map(attempt).expect("the range has no end")
    }

    fn attempt(entries: &[Entry], size: usize, seed: u64) -> Option<Self> {
        let mut table =
            Self { seed, offsets: vec![0; size.div_ceil(2)], entries: vec![None; size] };
        let mut buckets: Vec<_> =
            (0..table.offsets.len()).map(|bucket| (bucket, Vec::new())).collect();
        for entry in entries {
            let hash = entry.to_keyword().hash(seed);
            buckets[hash as usize % table.offsets.len()]
                .1
                .push(((hash >> 32) as usize % size, entry));
        }
        // The fullest first, while there is most room.
        buckets.sort_by_key(|bucket| Reverse(bucket.1.len()));
        for (bucket, members) in buckets {
            let offset = (0..size)
                .find(|offset| members.iter().all(|m| table.entries[m.0 ^ offset].is_none()))?;
            table.offsets[bucket] = offset as u16;
            for (home, entry) in members {
                if table.entries[home ^ offset].replace(entry.clone()).is_some() {
                    return None;
                }
            }
        }
        Some(table)
    }
}
