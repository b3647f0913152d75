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
    /// The first number after the real actions. A match with this action goes to lookup 0, one with
    /// the next number to lookup 1, and so on. Each rule that also matches keywords has a lookup.
    pub first_lookup: Action,
    /// How many lookups there are.
    pub lookups: u32,
    /// For each mode, the set of keywords that each lookup searches.
    pub sets: &'t [u32],
    /// The seed with which the hash is perfect.
    pub seed: u64,
    /// The offset of each bucket. Their number is a power of two.
    pub offsets: &'t [u16],
    /// For each lookup, an entry with the action for non-keywords. Then come the hashed entries,
    /// whose number is a power of two.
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
    /// The set of keywords that each lookup searches in `mode`.
    #[inline(always)]
    pub fn sets_in(&self, mode: u16) -> &[u32] {
        let count = self.lookups as usize;
        // With one mode, this makes the sets constants.
        if self.sets.len() == count {
            self.sets
        } else {
            &self.sets[count * mode as usize..][..count]
        }
    }

    /// Returns `action`; or if that stands for a lookup, the action that the lookup gives to
    /// `bytes[start..end]` in `mode`.
    #[inline(always)]
    pub fn resolve(
        &self,
        (action, mode): (Action, u16),
        bytes: &[u8],
        start: usize,
        end: usize,
    ) -> Action {
        let lookup = action.0.wrapping_sub(self.first_lookup.0);
        if lookup >= self.lookups {
            return action;
        }
        self.find((lookup, self.sets_in(mode)[lookup as usize]), bytes, start, end)
    }

    /// Does what [`resolve`](Self::resolve) does, where all keywords are ASCII. A name that starts with
    /// another byte is spared the lookup.
    #[inline(always)]
    pub fn resolve_ascii(
        &self,
        (action, mode): (Action, u16),
        bytes: &[u8],
        start: usize,
        end: usize,
    ) -> Action {
        let lookup = action.0.wrapping_sub(self.first_lookup.0);
        if lookup < self.lookups && bytes[start] >= 0x80 {
            return self.action(lookup as usize);
        }
        self.resolve((action, mode), bytes, start, end)
    }

    /// Corrects the action that the automaton `found` for `search`, where a keyword matches.
    #[inline(always)]
    pub fn correct(
        &self,
        text: Text<'_>,
        search: Search,
        (action, end): (Action, usize),
    ) -> (Action, usize) {
        (self.resolve((action, search.mode), text.from(search.start), 0, end - search.start), end)
    }

    /// The action of the keyword `bytes[start..end]` in `set`, or else the action of `lookup` for a
    /// token that is no keyword.
    #[inline(always)]
    pub fn find(
        &self,
        (lookup, set): (u32, u32),
        bytes: &[u8],
        start: usize,
        end: usize,
    ) -> Action {
        let action = self.action(self.entry((lookup, set), bytes, start, end));
        if !self.long.is_empty() && action.0 == LONG_KEYWORD {
            return self.find_long((lookup, set), &bytes[start..end]);
        }
        action
    }

    #[cold]
    fn find_long(&self, (lookup, set): (u32, u32), text: &[u8]) -> Action {
        for it in self.long {
            if it.set == set
                && (it.text == text || it.any_case && it.text.eq_ignore_ascii_case(text))
            {
                return it.action;
            }
        }
        self.action(lookup as usize)
    }

    /// The index of the entry for `bytes[start..end]` in `set`, or else `lookup`, which is the index
    /// of the entry for non-keywords.
    #[inline(always)]
    fn entry(&self, (lookup, set): (u32, u32), bytes: &[u8], start: usize, end: usize) -> usize {
        /// The sixteen bytes from index `17 - n` are a mask that keeps the first `n` of a block.
        static MASKS: &[u8; 33] = b"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
        if self.long.is_empty() && end - start > KEY_BYTES {
            return lookup as usize;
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
        let (first, all) = (self.lookups as usize, self.entries.len().div_euclid(ENTRY_BYTES));
        let index = first + keyword_place(hash, self.offsets, all - first);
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
        [lookup as usize, index][(difference == 0) as usize]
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
