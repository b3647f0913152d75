//! Looking a token up among the keywords.

use super::layout::{
    ANY_CASE, CASE_BIT, ENTRY_BYTES, FOLDS_TWINS, KEY_BYTES, LONG_KEYWORD, keyword_hash, shape,
};
use crate::base::ids::Action;
use crate::base::input::block_at;
use crate::base::supplied::KeywordText;

pub struct Keywords<'t> {
    /// Past the real actions: a match with this one is looked up in set 0, and so on.
    pub first_set: Action,
    pub sets: u32,
    pub seed: u64,
    /// A power of two of them.
    pub offsets: &'t [u16],
    /// One for each set, and then a power of two of them.
    pub entries: &'t [u8],
    //# if any_case
    /// [`CASE_BIT`] if any keyword ignores case, or else 0.
    pub case_bit: u8,
    //# end
    //# if long_keywords
    pub long: &'t [LongKeyword],
    //# end
    //# if twins
    /// A bit for each byte in the keywords with [`FOLDS_TWINS`].
    pub twin_alphabet: u128,
    pub sets_by_mode: &'t [(u16, u32)],
    //# end
}
//# if long_keywords

#[derive(Clone)]
pub struct LongKeyword {
    pub text: KeywordText,
    pub any_case: bool,
    pub set: u32,
    pub action: Action,
}
//# end

impl Keywords<'_> {
    /// `action`; or if it stands for a set, the action for `bytes[start..end]`.
    #[inline(always)]
    pub fn resolve(&self, action: Action, bytes: &[u8], start: usize, end: usize) -> Action {
        let set = action.0.wrapping_sub(self.first_set.0);
        if set < self.sets { self.find(set, bytes, start, end) } else { action }
    }

    #[inline(always)]
    pub fn find(&self, set: u32, bytes: &[u8], start: usize, end: usize) -> Action {
        let action = self.action(self.entry(set, bytes, start, end));
        //# if long_keywords
        if action.0 == LONG_KEYWORD {
            return self.find_long(set, &bytes[start..end]);
        }
        //# end
        action
    }
    //# if long_keywords

    #[cold]
    fn find_long(&self, set: u32, text: &[u8]) -> Action {
        let matches = |it: &&LongKeyword| {
            it.text.eq_ignore_ascii_case(text) && (it.any_case || it.text == text)
        };
        let found = self.long.iter().filter(|it| it.set == set).find(matches);
        found.map_or(self.action(set as usize), |it| it.action)
    }
    //# end

    /// The index of the entry for `bytes[start..end]`, or else of the set's own.
    #[inline(always)]
    pub fn entry(&self, set: u32, bytes: &[u8], start: usize, end: usize) -> usize {
        /// Sixteen bytes from `17 - n` keep the first `n` of a block.
        static MASKS: &[u8; 33] = b"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
        //# if long_keywords
        let length = (end - start).min(KEY_BYTES + 1);
        //# else
        //| let length @ ..=KEY_BYTES = end - start else { return set as usize };
        //# end
        let block = match block_at(bytes, start) {
            Some(block) => u128::from_le_bytes(*block),
            None => last_block(&bytes[start..]),
        };
        let mask = block_at(MASKS, 17 - length).map_or(0, |mask| u128::from_le_bytes(*mask));
        let (key, shape) = (block & mask, shape(length, set));

        //# if any_case
        let hash =
            keyword_hash(key | u128::from_le_bytes([self.case_bit; 16]) & mask, shape, self.seed);
        //# else
        //| let hash = keyword_hash(key, shape, self.seed);
        //# end
        let offset = self.offsets[hash as usize & (self.offsets.len() - 1)];
        let (sets, all) = (self.sets as usize, self.entries.len().div_euclid(ENTRY_BYTES));
        let index = sets + (((hash >> 32) as usize ^ offset as usize) & (all - sets - 1));
        let (known, known_shape) = (u128::from_le_bytes(self.field(index, 0)), self.shape(index));
        //# if any_case
        // Of the bytes in such a keyword, only letters have both the case bit and the one above.
        let case_bit = (known_shape & ANY_CASE != 0) as u8 * CASE_BIT;
        let key = key | known & known >> 1 & u128::from_le_bytes([case_bit; 16]);
        let known_shape = known_shape & !(ANY_CASE | FOLDS_TWINS);
        //# end
        let difference =
            (key ^ known) as u64 | ((key ^ known) >> 64) as u64 | (shape ^ known_shape) as u64;
        // An `if` would be compiled to a branch, which no processor could predict.
        [set as usize, index][(difference == 0) as usize]
    }

    #[inline(always)]
    pub fn shape(&self, index: usize) -> u32 {
        u32::from_le_bytes(self.field(index, KEY_BYTES))
    }

    #[inline(always)]
    pub fn action(&self, index: usize) -> Action {
        Action(u32::from_le_bytes(self.field(index, KEY_BYTES + 4)))
    }

    #[inline(always)]
    fn field<const N: usize>(&self, index: usize, offset: usize) -> [u8; N] {
        self.entries[index * ENTRY_BYTES + offset..].first_chunk().map_or([0; N], |bytes| *bytes)
    }
}

/// Fewer than sixteen bytes, padded with zeros.
#[cold]
fn last_block(bytes: &[u8]) -> u128 {
    let mut block = [0; 16];
    block[..bytes.len()].copy_from_slice(bytes);
    u128::from_le_bytes(block)
}
