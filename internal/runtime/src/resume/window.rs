//! A stream that begins in the middle of its text.

use super::state::{Ending, Resumable, ScanState};
use crate::base::bytes::BOM;
use crate::base::environment::alloc;
use crate::base::text::Text;
use crate::scan::cursor::Cursor;
use crate::stream::lines::StreamLines;
use crate::stream::supply::{StreamFault, Supply};
use crate::stream::window::{LONGEST_CHAR, Window};

impl<G: Resumable, S: Supply<E>, E> Window<G, S, E> {
    /// Makes a new window take the first byte of its supply as that at `offset`, in a scan with
    /// this `state`. The window gets made-up text before `offset`, for anchors to look back at.
    pub fn begin_at(&mut self, grammar: &G, offset: usize, state: &ScanState<G::Pending>) {
        let before = match state.previous {
            Some(previous) => {
                let mut padded = alloc::vec![b' '; LONGEST_CHAR];
                padded.extend(previous.encode_utf8(&mut [0; LONGEST_CHAR]).bytes());
                padded.split_off(padded.len() - offset.min(LONGEST_CHAR))
            }
            None if grammar.encoding().skips_bom && offset == BOM.len() => BOM.to_vec(),
            None => alloc::vec::Vec::new(),
        };
        let (buffer, length) = (&mut self.buffer, before.len());
        (buffer.bytes, buffer.base) = (before, offset - length);
        (buffer.valid, buffer.filled, self.visible) = (length, length, length);
        self.lines = StreamLines::new(offset);
    }

    /// The text that the cursor is shown.
    pub fn shown(&self) -> Text<'_> {
        let bytes = &self.buffer.bytes[..self.visible];
        Text { bytes, base: self.buffer.base, settled: self.settled }
    }

    /// Reads up to the place of the next scan, which lies ahead if a snapshot was taken inside an
    /// item. After [`Ending::Here`], it also finds out whether the input goes on. Returns `false` if
    /// the supply has nothing at the moment.
    pub fn reach_cursor(
        &mut self,
        grammar: &G,
        cursor: &mut Cursor<G>,
        ending: Ending,
    ) -> Result<bool, StreamFault<E>> {
        while self.is_behind(cursor, ending) {
            if !self.refill(grammar, cursor)? {
                return Ok(false);
            }
        }
        cursor.finished |= ending == Ending::Here && cursor.next == self.buffer.base + self.visible;
        Ok(true)
    }

    fn is_behind(&self, cursor: &Cursor<G>, ending: Ending) -> bool {
        let (end, is_whole) = (self.buffer.base + self.visible, self.shown().is_whole());
        ::core::assert!(cursor.next <= end || !is_whole, "the snapshot was not taken in this text");
        cursor.next > end || (ending == Ending::Here && cursor.next == end && !is_whole)
    }
}
