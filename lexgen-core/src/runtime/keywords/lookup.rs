//! Looking a token up among the keywords.

use super::layout::{ENTRY_BYTES, KEY_BYTES, keyword_hash, shape};
use crate::runtime::base::ids::Action;
use crate::runtime::base::input::block_at;

pub(crate) struct Keywords<'t> {
    /// Past the real actions: a match with this one is looked up in set 0, and so on.
    pub(crate) first_set: Action,
    pub(crate) sets: u32,
    pub(crate) seed: u64,
    /// A power of two of them.
    pub(crate) offsets: &'t [u16],
    /// One for each set, and then a power of two of them.
    pub(crate) entries: &'t [u8],
}

impl Keywords<'_> {
    /// `action`; or if it stands for a set, the action for `bytes[start..end]`.
    #[inline(always)]
    pub(crate) fn resolve(&self, action: Action, bytes: &[u8], start: usize, end: usize) -> Action {
        let set = action.0.wrapping_sub(self.first_set.0);
        if set < self.sets { self.find(set, bytes, start, end) } else { action }
    }

    #[inline(always)]
    pub(crate) fn find(&self, set: u32, bytes: &[u8], start: usize, end: usize) -> Action {
        /// Sixteen bytes from `17 - n` keep the first `n` of a block.
        static MASKS: &[u8; 33] = b"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
        let length = (end - start).min(KEY_BYTES + 1);
        let block = match block_at(bytes, start) {
            Some(block) => u128::from_le_bytes(*block),
            None => last_block(&bytes[start..]),
        };
        let mask = block_at(MASKS, 17 - length).map_or(0, |mask| u128::from_le_bytes(*mask));
        let (key, shape) = (block & mask, shape(length, set));

        let hash = keyword_hash(key, shape, self.seed);
        let offset = self.offsets[hash as usize & (self.offsets.len() - 1)];
        let (sets, all) = (self.sets as usize, self.entries.len() / ENTRY_BYTES);
        let index = sets + (((hash >> 32) as usize ^ offset as usize) & (all - sets - 1));
        let difference = u128::from_le_bytes(self.field(index, 0)) ^ key;
        let difference = difference as u64
            | (difference >> 64) as u64
            | (u32::from_le_bytes(self.field(index, KEY_BYTES)) ^ shape) as u64;
        // A choice between actions, one of them constant, would be compiled to a branch.
        let index = [set as usize, index][(difference == 0) as usize];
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
