//! A perfect hash of the keywords, by hashing and displacing.

use std::cmp::Reverse;

use crate::rules::ActionId;
use crate::runtime::base::ids::Action;
use crate::runtime::keywords::layout::{ENTRY_BYTES, KEY_BYTES, keyword_hash, shape};

const SEEDS_FOR_EACH_SIZE: u64 = 64;

#[derive(Debug, Clone)]
pub(crate) struct Keyword {
    pub(crate) text: Vec<u8>,
    pub(crate) set: u32,
    pub(crate) action: ActionId,
}

impl Keyword {
    fn entry(&self) -> [u8; ENTRY_BYTES] {
        let mut entry = [0; ENTRY_BYTES];
        entry[..self.text.len()].copy_from_slice(&self.text);
        entry[KEY_BYTES..][..4].copy_from_slice(&shape(self.text.len(), self.set).to_le_bytes());
        entry[KEY_BYTES + 4..].copy_from_slice(&self.action.0.to_le_bytes());
        entry
    }

    fn hash(&self, seed: u64) -> u64 {
        let key = self.text.iter().rfold(0, |key, &byte| key << 8 | u128::from(byte));
        keyword_hash(key, shape(self.text.len(), self.set), seed)
    }
}

/// The owner of what the runtime's `Keywords` borrows; see there for the fields.
#[derive(Clone)]
pub(crate) struct KeywordTable {
    pub(crate) words: Vec<Keyword>,
    /// The action of each set for a text that is no keyword.
    pub(crate) defaults: Vec<ActionId>,
    pub(crate) first_set: Action,
    pub(crate) seed: u64,
    pub(crate) offsets: Vec<u16>,
    pub(crate) entries: Vec<u8>,
}

impl KeywordTable {
    pub(super) fn new(words: Vec<Keyword>, defaults: Vec<ActionId>, first_set: Action) -> Self {
        let smallest = (words.len() + words.len() / 8).next_power_of_two();
        let attempt = |number: u64| {
            let seed = (number + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            let size = (smallest << (number / SEEDS_FOR_EACH_SIZE).min(2)).min(1 << 16);
            Some((seed, displace(&words, size, seed)?))
        };
        let (seed, (offsets, places)) = (0..).find_map(attempt).expect("the range has no end");
        let own = (0..)
            .zip(&defaults)
            .map(|(set, &action)| Keyword { text: Vec::new(), set, action }.entry());
        let hashed = places.iter().map(|word| word.map_or([0; ENTRY_BYTES], Keyword::entry));
        let entries = own.chain(hashed).collect::<Vec<_>>().into_flattened();
        Self { words, defaults, first_set, seed, offsets, entries }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The set that a match with `action` is looked up in.
    pub(crate) fn set_of(&self, action: ActionId) -> Option<u32> {
        action.0.checked_sub(self.first_set.0)
    }
}

/// The offset of each bucket, and the word at each of `size` places.
fn displace(
    words: &[Keyword],
    size: usize,
    seed: u64,
) -> Option<(Vec<u16>, Vec<Option<&Keyword>>)> {
    let (mut offsets, mut places) = (vec![0; size.div_ceil(2)], vec![None; size]);
    let mut buckets: Vec<_> = (0..offsets.len()).map(|bucket| (bucket, Vec::new())).collect();
    for word in words {
        let hash = word.hash(seed);
        buckets[hash as usize % offsets.len()].1.push(((hash >> 32) as usize % size, word));
    }
    // The fullest first, while there is most room.
    buckets.sort_by_key(|bucket| Reverse(bucket.1.len()));
    for (bucket, members) in buckets {
        let offset =
            (0..size).find(|offset| members.iter().all(|it| places[it.0 ^ offset].is_none()))?;
        offsets[bucket] = offset as u16;
        for (home, word) in members {
            if places[home ^ offset].replace(word).is_some() {
                return None;
            }
        }
    }
    Some((offsets, places))
}
