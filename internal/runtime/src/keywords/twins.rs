//! Unicode folds two characters beyond ASCII to ASCII letters: `ſ` to `s`, and the Kelvin sign to `k`.
//!
//! Under `nocase`, `ſelect` is a keyword even where no other rule matches it, so no set would be
//! asked. Such text is very rare. The generated code leaves it to the table, which asks here.

use super::layout::{FOLDS_TWINS, KEY_BYTES};
use super::lookup::Keywords;
use crate::base::ids::Action;
use crate::base::input::{Input, block_at};

/// Whether a keyword with such a twin might start at `start`.
#[inline(always)]
pub fn is_twin_near(bytes: &[u8], start: usize) -> bool {
    #[cold]
    fn search(bytes: &[u8]) -> bool {
        let first = bytes.iter().take(KEY_BYTES).position(|byte| !byte.is_ascii());
        first.is_some_and(|first| fold_twin(&bytes[first..]).is_some())
    }
    let is_ascii =
        |block: &[u8; 16]| u128::from_le_bytes(*block) & u128::from_le_bytes([0x80; 16]) == 0;
    !block_at(bytes, start).is_some_and(is_ascii) && search(&bytes[start..])
}

/// The letter for a twin at the start of `bytes`, and the twin's length.
#[inline]
fn fold_twin(bytes: &[u8]) -> Option<(u8, usize)> {
    match bytes {
        [0xC5, 0xBF, ..] => Some((b's', 2)),
        [0xE2, 0x84, 0xAA, ..] => Some((b'k', 3)),
        _ => None,
    }
}

impl Keywords<'_> {
    /// The action and the end of the longest keyword at `start` that is spelled with a twin.
    pub fn find_with_twins(
        &self,
        input: &mut impl Input,
        start: usize,
        mode: u16,
    ) -> Option<(Action, usize)> {
        let (mut folded, mut pos, mut found) = ([0; KEY_BYTES], start, None);
        for count in 1..=KEY_BYTES {
            let Some(byte) = input.byte(pos) else { break };
            // Under `bytes`, a stream may not have the rest of the character yet.
            if byte == 0xC5 || (byte == 0xE2 && input.byte(pos + 1) == Some(0x84)) {
                input.byte(pos + if byte == 0xC5 { 1 } else { 2 });
            }
            let (letter, length) =
                fold_twin(input.rest(pos)).unwrap_or((byte.to_ascii_lowercase(), 1));
            // Stopping early keeps a stream from waiting for text that cannot matter.
            if !letter.is_ascii() || self.twin_alphabet >> letter & 1 == 0 {
                break;
            }
            (folded[count - 1], pos) = (letter, pos + length);
            for &(_, set) in
                self.sets_by_mode.iter().filter(|it| it.0 == mode && pos - start > count)
            {
                let index = self.entry(set, &folded, 0, count);
                found = if self.shape(index) & FOLDS_TWINS != 0 {
                    Some((self.action(index), pos))
                } else {
                    found
                };
            }
        }
        found
    }
}
