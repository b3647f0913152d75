//! A pass over a token that notes where its groups start and end.

use super::layout::{DONE, Edge, HERE_REGISTER, Move, STAY};
use crate::runtime::base::input::{byte_at, char_length};

/// The offset of a group that takes no part.
pub(crate) const ABSENT: usize = usize::MAX;

pub(crate) struct GroupFinder<'t> {
    /// The column of each byte that is a symbol by itself. Column 0 is for the end of the token.
    pub(crate) columns: &'t [u32],
    /// For the other characters, the first of each range and its column.
    pub(crate) wide: &'t [[u32; 2]],
    pub(crate) edges: &'t [Edge],
    pub(crate) moves: &'t [Move],
}

impl GroupFinder<'_> {
    /// `text` matches the rule, and all `registers` are [`ABSENT`].
    #[inline(always)]
    pub(crate) fn run<R: AsMut<[usize]>>(&self, text: &[u8], mut registers: R) -> R {
        let (values, mut row, mut pos) = (registers.as_mut(), 0, 0);
        while row != DONE {
            let (column, end) = match byte_at(text, pos) {
                Some(byte) if (byte as usize) < self.columns.len() => {
                    (self.columns[byte as usize], pos + 1)
                }
                Some(byte) => (self.wide_column(&text[pos..]), pos + char_length(byte, true)),
                None => (0, pos),
            };
            let [target, first, last] = self.edges[(row + column) as usize];
            // In a loop, no step waits for the load of the one before.
            if target != STAY {
                values[HERE_REGISTER as usize] = pos;
                for &[to, from] in &self.moves[first as usize..last as usize] {
                    values[to as usize] = values[from as usize];
                }
                row = target;
            }
            pos = end;
        }
        registers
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
