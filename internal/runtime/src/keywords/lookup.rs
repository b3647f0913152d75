//! Looking a token up among the keywords.

use crate::base::block::block_at;
use crate::base::text::{Search, Text};
use crate::layout::ids::Action;
use crate::layout::keywords::{
    ANY_CASE, CASE_BIT, ENTRY_BYTES, HAS_WIDE_VARIANTS, KEY_BYTES, LONG_KEYWORD, keyword_hash,
    keyword_place, shape,
};

/// A perfect hash table, in the format of `layout/keywords.rs`.
pub struct Keywords<'t> {
    /// The first number after the real actions. A match with this action is looked up in keyword
    /// set 0, one with the next number in set 1, and so on.
    pub first_set: Action,
    /// How many sets there are. A set is the keywords that one rule's matches are looked up in.
    pub sets: u32,
    /// The seed with which the hash is perfect.
    pub seed: u64,
    /// The offset of each bucket. Their number is a power of two.
    pub offsets: &'t [u16],
    /// For each set, an entry with the action for non-keywords. Then come the hashed entries, whose
    /// number is a power of two.
    pub entries: &'t [u8],
    /// Whether any keyword ignores case.
    pub ignores_case: bool,
    /// The keywords that are too long for an entry.
    pub long: &'t [LongKeyword<'t>],
}

/// A keyword that is too long for an entry of the hash table, and so is found by linear search.
#[derive(Clone)]
pub struct LongKeyword<'t> {
    /// Its bytes.
    pub text: &'t [u8],
    /// Whether it matches in any ASCII case.
    pub any_case: bool,
    /// The number of the keyword set that it belongs to.
    pub set: u32,
    /// What is done with a match.
    pub action: Action,
}

impl Keywords<'_> {
    /// Returns `action`; or if that stands for a set of keywords, the action that the set gives to
    /// `bytes[start..end]`.
    #[inline(always)]
    pub fn resolve(&self, action: Action, bytes: &[u8], start: usize, end: usize) -> Action {
        let set = action.0.wrapping_sub(self.first_set.0);
        if set < self.sets { self.find(set, bytes, start, end) } else { action }
    }

    /// As [`resolve`](Self::resolve), where all keywords are ASCII. A name that starts otherwise is
    /// spared the lookup.
    #[inline(always)]
    pub fn resolve_ascii(&self, action: Action, bytes: &[u8], start: usize, end: usize) -> Action {
        let set = action.0.wrapping_sub(self.first_set.0);
        if set < self.sets && bytes[start] >= 0x80 {
            return self.action(set as usize);
        }
        self.resolve(action, bytes, start, end)
    }

    /// Corrects the action that the automaton `found` for `search`, where a keyword matches.
    #[inline(always)]
    pub fn correct(
        &self,
        text: Text<'_>,
        search: Search,
        found: (Action, usize),
    ) -> (Action, usize) {
        (self.resolve(found.0, text.from(search.start), 0, found.1 - search.start), found.1)
    }

    /// The action of the keyword `bytes[start..end]` in `set`, or else the set's action for a token
    /// that is no keyword.
    #[inline(always)]
    pub fn find(&self, set: u32, bytes: &[u8], start: usize, end: usize) -> Action {
        let action = self.action(self.entry(set, bytes, start, end));
        if !self.long.is_empty() && action.0 == LONG_KEYWORD {
            return self.find_long(set, &bytes[start..end]);
        }
        action
    }

    #[cold]
    fn find_long(&self, set: u32, text: &[u8]) -> Action {
        for it in self.long {
            if it.set == set
                && (it.text == text || it.any_case && it.text.eq_ignore_ascii_case(text))
            {
                return it.action;
            }
        }
        self.action(set as usize)
    }

    /// The index of the entry for `bytes[start..end]`, or else of the set's entry for non-keywords.
    #[inline(always)]
    fn entry(&self, set: u32, bytes: &[u8], start: usize, end: usize) -> usize {
        /// The sixteen bytes from index `17 - n` are a mask that keeps the first `n` of a block.
        static MASKS: &[u8; 33] = b"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
        if self.long.is_empty() && end - start > KEY_BYTES {
            return set as usize;
        }
        let length = (end - start).min(KEY_BYTES + 1);
        let block = match block_at(bytes, start) {
            Some(block) => u128::from_le_bytes(*block),
            None => last_block(&bytes[start..]),
        };
        let mask = block_at(MASKS, 17 - length).map_or(0, |mask| u128::from_le_bytes(*mask));
        let (mut key, shape) = (block & mask, shape(length, set));

        let case_bits = u128::from_le_bytes([CASE_BIT * self.ignores_case as u8; 16]);
        let hash = keyword_hash(key | case_bits & mask, shape, self.seed);
        let (sets, all) = (self.sets as usize, self.entries.len().div_euclid(ENTRY_BYTES));
        let index = sets + keyword_place(hash, self.offsets, all - sets);
        let (known, mut known_shape) =
            (u128::from_le_bytes(self.field(index, 0)), self.shape(index));
        if self.ignores_case {
            // In a keyword that ignores case, only letters have both `CASE_BIT` and the bit above.
            let case_bit = (known_shape & ANY_CASE != 0) as u8 * CASE_BIT;
            key |= known & known >> 1 & u128::from_le_bytes([case_bit; 16]);
            known_shape &= !(ANY_CASE | HAS_WIDE_VARIANTS);
        }
        let difference =
            (key ^ known) as u64 | ((key ^ known) >> 64) as u64 | (shape ^ known_shape) as u64;
        // An `if` would be compiled to a branch, which no processor could predict.
        [set as usize, index][(difference == 0) as usize]
    }

    #[inline(always)]
    pub(super) fn shape(&self, index: usize) -> u32 {
        u32::from_le_bytes(self.field(index, KEY_BYTES))
    }

    #[inline(always)]
    pub(super) fn action(&self, index: usize) -> Action {
        Action(u32::from_le_bytes(self.field(index, KEY_BYTES + 4)))
    }

    #[inline(always)]
    fn field<const N: usize>(&self, index: usize, offset: usize) -> [u8; N] {
        self.entries[index * ENTRY_BYTES + offset..].first_chunk().map_or([0; N], |bytes| *bytes)
    }
}

/// Pads fewer than sixteen bytes with zeros.
#[cold]
fn last_block(bytes: &[u8]) -> u128 {
    let mut block = [0; 16];
    block[..bytes.len()].copy_from_slice(bytes);
    u128::from_le_bytes(block)
}
