//! A pass over a token that notes where its groups start and end.

use super::search::{search, search_back};
use crate::base::bytes::{byte_at, char_length};
use crate::layout::captures::{DONE, Edge, HERE_REGISTER, Move, SEARCH, STAY};

/// Stands for the offset of a capture group that takes no part in the match.
pub const ABSENT: usize = usize::MAX;

/// A tagged DFA, in the format of `layout/captures.rs`.
pub struct GroupFinder<'t> {
    /// Whether the pass goes from the token's end to its start.
    pub is_backward: bool,
    /// The table column of each byte that is a whole input symbol. Column 0 is for the token's end.
    pub columns: &'t [u32],
    /// For the other characters, the first of each range and its column.
    pub wide: &'t [[u32; 2]],
    /// The rows of all states, each with an edge for each column.
    pub edges: &'t [Edge],
    /// The copies between registers that the edges refer to.
    pub moves: &'t [Move],
}

impl GroupFinder<'_> {
    /// Returns `registers`, which must all be [`ABSENT`], with the bounds of the groups in `text`.
    /// The text must match the rule.
    #[inline(always)]
    pub fn run<R: AsMut<[usize]>>(&self, text: &[u8], mut registers: R) -> R {
        let (values, mut row) = (registers.as_mut(), 0);
        let mut pos = if self.is_backward { text.len() } else { 0 };
        while row != DONE {
            let (column, next) = self.read(text, pos);
            // A `STAY` edge leaves `row` alone, so the next step need not wait for this load.
            pos = match self.edges[(row + column) as usize] {
                [STAY, ..] => next,
                [SEARCH, byte, _] if self.is_backward => search_back(text, next, byte as u8),
                [SEARCH, byte, _] => search(text, next, byte as u8),
                [target, first, last] => {
                    values[HERE_REGISTER as usize] = pos;
                    for &[to, from] in &self.moves[first as usize..last as usize] {
                        values[to as usize] = values[from as usize];
                    }
                    row = target;
                    next
                }
            };
        }
        registers
    }

    /// The column of the next symbol from `pos`, and the offset past it.
    #[inline(always)]
    fn read(&self, text: &[u8], pos: usize) -> (u32, usize) {
        let at = pos.wrapping_sub(self.is_backward as usize);
        match byte_at(text, at) {
            None => (0, pos),
            Some(byte) if (byte as usize) < self.columns.len() => {
                (self.columns[byte as usize], at + !self.is_backward as usize)
            }
            Some(_) if self.is_backward => {
                let start = text[..pos].iter().rposition(|&byte| byte >= 0xC0).unwrap_or(0);
                (self.wide_column(&text[start..]), start)
            }
            Some(first) => (self.wide_column(&text[pos..]), pos + char_length(first, true)),
        }
    }

    #[inline]
    fn wide_column(&self, text: &[u8]) -> u32 {
        if let [only] = self.wide {
            return only[1];
        }
        let length = char_length(text[0], true);
        let first = text[0] as u32 & 0x7F >> length;
        let character =
            text[1..length].iter().fold(first, |bits, &byte| bits << 6 | byte as u32 & 0x3F);
        let after = self.wide.partition_point(|range| range[0] <= character);
        self.wide.get(after.wrapping_sub(1)).map_or(0, |range| range[1])
    }
}
