//! The class of a character beyond ASCII. All states share this, and so need no rows for UTF-8.

use super::numbers::Numbers;
use crate::layout::table::{Class, LEAF_BITS, PAGE_BITS};

/// A trie of three levels. A character's high bits select a page, its middle bits a leaf of that
/// page, and its low bits a class in the leaf. Equal pages and equal leaves are stored once.
pub struct ClassTrie<'t> {
    /// The number of the last page that is stored. It stands for all later pages too.
    pub last_page: usize,
    /// For each page, where in this same list the numbers of its leaves are.
    pub index: Numbers<'t>,
    /// The classes of each leaf's characters.
    pub leaves: Numbers<'t>,
}

impl ClassTrie<'_> {
    /// The class and the length of the character that starts `bytes`, unless it is ASCII or cut short.
    #[inline(always)]
    pub fn read(&self, bytes: &[u8]) -> Option<(Class, usize)> {
        let low = |byte: u8| byte as usize & 0x3F;
        // Each arm has its own lookup, which the compiler shortens by what it knows of the code
        // there.
        Some(match *bytes {
            [a @ 0xC0..0xE0, b, ..] => (self.class((low(a) & 0x1F) << 6 | low(b))?, 2),
            [a @ 0xE0..0xF0, b, c, ..] => {
                (self.class((low(a) & 0xF) << 12 | low(b) << 6 | low(c))?, 3)
            }
            [a @ 0xF0..=0xFF, b, c, d, ..] => {
                (self.class((low(a) & 7) << 18 | low(b) << 12 | low(c) << 6 | low(d))?, 4)
            }
            _ => return None,
        })
    }

    /// The class of the character with this `code`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn class(&self, code: usize) -> Option<Class> {
        let page = self.index.get((code >> PAGE_BITS).min(self.last_page))? as usize;
        let leaf = self.index.get(page + ((code & ((1 << PAGE_BITS) - 1)) >> LEAF_BITS))? as usize;
        let class = self.leaves.get((leaf << LEAF_BITS) | (code & ((1 << LEAF_BITS) - 1)))?;
        Some(Class(class as u32))
    }
}
