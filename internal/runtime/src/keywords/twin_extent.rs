//! The automaton knows nothing of keywords that are spelled with a twin, so their
//! [extent](crate::table::extent) comes from a search of them all.

use super::layout::{ENTRY_BYTES, FOLDS_TWINS, KEY_BYTES};
use super::lookup::Keywords;
use crate::base::input::char_length;

impl Keywords<'_> {
    /// How far the text at `start` follows such a keyword, and whether it ends before the keyword does.
    pub fn extent_with_twins(&self, bytes: &[u8], start: usize, utf8: bool) -> (usize, bool) {
        let (mut furthest, mut is_open) = (start, false);
        let first_wide = bytes[start..].iter().take(KEY_BYTES).find(|byte| !byte.is_ascii());
        if !::core::matches!(first_wide, Some(0xC5 | 0xE2)) {
            return (furthest, is_open);
        }
        for (index, entry) in self.entries.chunks(ENTRY_BYTES).enumerate() {
            if self.shape(index) & FOLDS_TWINS != 0 {
                let keyword = &entry[..entry[KEY_BYTES] as usize];
                let (end, is_unfinished) = follow(keyword, bytes, start, utf8);
                (furthest, is_open) = (furthest.max(end), is_open || is_unfinished);
            }
        }
        (furthest, is_open)
    }
}

fn follow(keyword: &[u8], bytes: &[u8], mut pos: usize, utf8: bool) -> (usize, bool) {
    for &letter in keyword {
        let Some(&first) = bytes.get(pos) else { return (pos, true) };
        let spelling: &[u8] = match (letter, first) {
            (b's', 0xC5) => b"\xC5\xBF",
            (b'k', 0xE2) => b"\xE2\x84\xAA",
            _ if first.to_ascii_lowercase() == letter => &[first],
            _ => break,
        };
        let shared = spelling.iter().zip(&bytes[pos..]).take_while(|(a, b)| a == b).count();
        if shared < spelling.len() {
            return (pos + shared.max(char_length(first, utf8)), pos + shared == bytes.len());
        }
        pos += shared;
    }
    (pos, false)
}
