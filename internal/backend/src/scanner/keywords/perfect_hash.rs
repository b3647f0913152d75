//! Builds a perfect hash table of the keywords, by the method of "hash and displace".

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::spelling::Word;
use crate::rules::ActionId;
use lexgen_automata::hash::GOLDEN_RATIO;
use lexgen_automata::regex::flags::Case;
use lexgen_runtime::layout::ids::Action;
use lexgen_runtime::layout::keywords::{
    ANY_CASE, CASE_BIT, EMPTY_SET, ENTRY_BYTES, HAS_WIDE_VARIANTS, KEY_BYTES, LONG_KEYWORD,
    keyword_hash, shape,
};

/// How many seeds are tried before the table's size is doubled, which happens at most twice.
const SEEDS_FOR_EACH_SIZE: u64 = 64;

/// A word in the table.
#[derive(Debug, Clone)]
pub struct Keyword {
    /// The keyword's text, and how its case is matched.
    pub word: Word,
    /// The number of the keyword's set. A set is what one lookup searches in one mode.
    pub set: u32,
    /// What is done with a match.
    pub action: ActionId,
}

impl Keyword {
    /// Whether the keyword is longer than the part that a table entry stores.
    pub fn is_long(&self) -> bool {
        self.word.text.len() > KEY_BYTES
    }

    /// Whether the keyword matches in any case.
    pub fn ignores_case(&self) -> bool {
        self.word.case != Case::Exact
    }

    /// Returns the keyword's entry. `ignores_case` says whether any keyword of the table ignores
    /// case.
    pub(crate) fn entry(&self, ignores_case: bool) -> Entry {
        let mut text = self.word.text[..self.word.text.len().min(KEY_BYTES)].to_vec();
        let length = self.word.text.len().min(KEY_BYTES + 1);
        let (flags, action) = match self.word.case {
            // Long keywords that begin alike share an entry, which only tells the runtime to search
            // the list of long keywords.
            _ if self.is_long() && ignores_case => {
                text.make_ascii_lowercase();
                (ANY_CASE, LONG_KEYWORD)
            }
            _ if self.is_long() => (0, LONG_KEYWORD),
            Case::Exact => (0, self.action.0),
            Case::Ascii => (ANY_CASE, self.action.0),
            Case::Unicode => (ANY_CASE | HAS_WIDE_VARIANTS, self.action.0),
        };
        Entry { text, shape: shape(length, self.set), flags, action }
    }
}

/// An entry of the keyword table, before it is laid out as bytes.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Entry {
    /// The key, which is at most the first [`KEY_BYTES`] bytes of the keyword.
    pub(crate) text: Vec<u8>,
    /// The keyword's length and set, as [`shape`] combines them.
    pub(crate) shape: u32,
    pub(crate) flags: u32,
    pub(crate) action: u32,
}

impl Entry {
    fn bytes(&self) -> [u8; ENTRY_BYTES] {
        let mut bytes = [0; ENTRY_BYTES];
        bytes[..self.text.len()].copy_from_slice(&self.text);
        bytes[KEY_BYTES..][..4].copy_from_slice(&(self.shape | self.flags).to_le_bytes());
        bytes[KEY_BYTES + 4..].copy_from_slice(&self.action.to_le_bytes());
        bytes
    }

    fn hash(&self, case_bit: u8, seed: u64) -> u64 {
        let key = self.text.iter().rfold(0, |key, &byte| key << 8 | u128::from(byte | case_bit));
        keyword_hash(key, self.shape, seed)
    }
}

/// The hashed keywords of a scanner. This owns the data that the runtime's `Keywords` and
/// `WideVariants` borrow.
#[derive(Clone)]
pub struct KeywordTable {
    /// The keywords of all sets.
    pub words: Vec<Keyword>,
    /// For each lookup, the action for a token that it does not find. Each rule that also matches
    /// keywords, such as the one for names, has a lookup.
    pub defaults: Vec<ActionId>,
    /// The action number that means "give the token to lookup 0". Lookup `n` has this number plus
    /// `n`.
    pub first_lookup: Action,
    /// For each mode, the set of keywords that each lookup searches.
    pub sets: Vec<u32>,
    /// For each lookup, its set, if that is the same in all modes of the lookup's rule.
    pub(crate) fixed_sets: Vec<Option<u32>>,
    /// The seed with which the hash is perfect.
    pub seed: u64,
    /// For each bucket, the value that is XORed into the places of its entries.
    pub offsets: Vec<u16>,
    /// The entries as bytes: first one for each lookup with its default action, then the hashed ones.
    pub entries: Vec<u8>,
    /// Whether any keyword ignores case.
    pub ignores_case: bool,
    /// A bit for each byte that occurs in any keyword that can be spelled with `ſ` or the Kelvin
    /// sign.
    pub wide_variant_alphabet: u128,
}

/// How the tokens of one rule are looked up among the keywords.
pub(super) struct Lookup {
    /// The action for a token that is no keyword.
    pub(super) default: ActionId,
    /// The set that is searched in each mode, or `None` where the rule is not tried.
    pub(super) sets: Vec<Option<u32>>,
}

impl KeywordTable {
    /// Builds the table for `words`. `actions` is the number of real actions, after which the
    /// `lookups` are numbered.
    pub(super) fn new(words: Vec<Keyword>, lookups: &[Lookup], actions: usize) -> Self {
        let case_bit = if words.iter().any(Keyword::ignores_case) { CASE_BIT } else { 0 };
        let mut entries: Vec<_> = words.iter().map(|word| word.entry(case_bit != 0)).collect();
        if words.iter().any(Keyword::is_long) {
            entries.sort_unstable();
            entries.dedup();
        }
        let smallest = (entries.len() + entries.len() / 8).next_power_of_two();
        let attempt = |number: u64| {
            let seed = (number + 1).wrapping_mul(GOLDEN_RATIO);
            let size = (smallest << (number / SEEDS_FOR_EACH_SIZE).min(2)).min(1 << 16);
            let hashes: Vec<_> = entries.iter().map(|entry| entry.hash(case_bit, seed)).collect();
            Some((seed, displace(&hashes, size)?))
        };
        // The search ends, since no two entries hash alike under every seed: `Candidates::colliding` has left
        // out the words with equal keys.
        let (seed, (offsets, places)) = (0..).find_map(attempt).expect("the range has no end");

        let own = |lookup: &Lookup| {
            Entry { text: Vec::new(), shape: 0, flags: 0, action: lookup.default.0 }.bytes()
        };
        let hashed = places
            .iter()
            .map(|place| place.map_or([0; ENTRY_BYTES], |index| entries[index].bytes()));
        let with_wide_variants = words.iter().filter(|it| it.word.case == Case::Unicode);
        let modes = 0..lookups.first().map_or(0, |lookup| lookup.sets.len());
        let sets_in =
            |mode: usize| lookups.iter().map(move |it| it.sets[mode].unwrap_or(EMPTY_SET));
        let fixed_set = |lookup: &Lookup| {
            let mut sets = lookup.sets.iter().flatten().copied();
            sets.next().filter(|&first| sets.all(|set| set == first))
        };
        Self {
            defaults: lookups.iter().map(|lookup| lookup.default).collect(),
            first_lookup: Action(actions as u32),
            sets: modes.flat_map(sets_in).collect(),
            fixed_sets: lookups.iter().map(fixed_set).collect(),
            seed,
            offsets,
            entries: lookups.iter().map(own).chain(hashed).collect::<Vec<_>>().into_flattened(),
            ignores_case: case_bit != 0,
            wide_variant_alphabet: with_wide_variants
                .flat_map(|it| &it.word.text)
                .fold(0, |bits, byte| bits | 1 << byte),
            words,
        }
    }

    /// Whether there are no keywords.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// Returns the set of keywords that `lookup` searches in `mode`.
    pub(crate) fn set(&self, lookup: u32, mode: u16) -> u32 {
        self.sets[usize::from(mode) * self.defaults.len() + lookup as usize]
    }

    /// How many keywords there are, if a word that is in several sets counts once.
    pub fn distinct_word_count(&self) -> usize {
        self.words.iter().map(|it| &it.word).collect::<BTreeSet<_>>().len()
    }

    /// Returns the number of the lookup that `action` stands for, if it is no real action.
    pub fn lookup_of(&self, action: ActionId) -> Option<u32> {
        action.0.checked_sub(self.first_lookup.0)
    }
}

/// Gives each of `hashes` a place of its own among `size` places, or returns `None` if that fails.
/// The result is the offset of each bucket, and for each place the index of the hash that is there.
fn displace(hashes: &[u64], size: usize) -> Option<(Vec<u16>, Vec<Option<usize>>)> {
    let (mut offsets, mut places) = (vec![0; size.div_ceil(2)], vec![None; size]);
    let mut buckets: Vec<_> = (0..offsets.len()).map(|bucket| (bucket, Vec::new())).collect();
    for (index, &hash) in hashes.iter().enumerate() {
        buckets[hash as usize % offsets.len()].1.push(((hash >> 32) as usize % size, index));
    }
    // The fullest buckets are placed first, while there is most room.
    buckets.sort_by_key(|bucket| Reverse(bucket.1.len()));
    for (bucket, members) in buckets {
        let offset =
            (0..size).find(|offset| members.iter().all(|it| places[it.0 ^ offset].is_none()))?;
        offsets[bucket] = offset as u16;
        for (home, index) in members {
            if places[home ^ offset].replace(index).is_some() {
                return None;
            }
        }
    }
    Some((offsets, places))
}
