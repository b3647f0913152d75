//! Keywords are not in the automaton. The rule that also matches them, their host, looks its
//! token up in a perfect hash table, without a branch that depends on the text.

use super::*;

pub(crate) const LONGEST_KEYWORD: usize = 16;

#[derive(Clone, Copy)]
pub(crate) struct Keyword {
    low: u64,
    high: u64,
    /// The length, and the host above it.
    shape: u32,
    action: u32,
}

impl Keyword {
    pub(crate) const VACANT: Self = Self::new(b"", 0, NONE);

    pub(crate) const fn new(text: &[u8], host: usize, action: u32) -> Self {
        let (mut word, mut rest) = (0, text);
        while let [before @ .., last] = rest {
            word = word << 8 | *last as u128;
            rest = before;
        }
        Self::pack(word, text.len(), host, action)
    }

    #[inline(always)]
    const fn pack(word: u128, length: usize, host: usize, action: u32) -> Self {
        Self {
            low: word as u64,
            high: (word >> 64) as u64,
            shape: (length | host << 8) as u32,
            action,
        }
    }

    /// Its low half picks a bucket, and the bucket's offset moves its high half to the entry.
    #[inline(always)]
    pub(crate) fn hash(&self, seed: u64) -> u64 {
        let other = self.high ^ seed.rotate_left(31).wrapping_add(self.shape as u64);
        let product = (self.low ^ seed) as u128 * other as u128;
        product as u64 ^ (product >> 64) as u64
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Keywords<'t> {
    pub(crate) hosts: usize,
    pub(crate) seed: u64,
    /// A power of two of them.
    pub(crate) offsets: &'t [u16],
    /// One for each host, with its action for any other text; then a power of two of them.
    pub(crate) entries: &'t [Keyword],
}

impl Keywords<'_> {
    #[inline(always)]
    pub(crate) fn find(&self, host: usize, bytes: &[u8], start: usize, end: usize) -> u32 {
        /// Sixteen bytes from `17 - n` keep the first `n` of a block.
        static MASKS: &[u8; 33] = b"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
        let length = (end - start).min(LONGEST_KEYWORD + 1);
        let block = match block_at(bytes, start) {
            Some(block) => u128::from_le_bytes(*block),
            None => last_block(&bytes[start..]),
        };
        let mask = block_at(MASKS, 17 - length).map_or(0, |mask| u128::from_le_bytes(*mask));
        let key = Keyword::pack(block & mask, length, host, 0);

        let hash = key.hash(self.seed);
        let offset = self.offsets[hash as usize & (self.offsets.len() - 1)];
        let index = self.hosts
            + (((hash >> 32) as usize ^ offset as usize) & (self.entries.len() - self.hosts - 1));
        let entry = &self.entries[index];
        let difference =
            (entry.low ^ key.low) | (entry.high ^ key.high) | (entry.shape ^ key.shape) as u64;
        // A choice between actions, one of them constant, would be compiled to a branch.
        self.entries[::core::hint::select_unpredictable(difference == 0, index, host)].action
    }
}

/// Fewer than sixteen bytes, padded with zeros.
#[cold]
fn last_block(bytes: &[u8]) -> u128 {
    let mut block = [0; 16];
    block[..bytes.len()].copy_from_slice(bytes);
    u128::from_le_bytes(block)
}
