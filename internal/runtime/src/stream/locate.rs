//! The text and the line of a stream's last token, which the window may have left behind.

use super::payloads::Text;
use super::supply::Supply;
use super::window::Window;
use crate::position::lines::Lines;
use crate::scan::cursor::Cursor;

impl<S: Supply> Window<S> {
    /// The text of the last token; empty for an opener that is reported at the end.
    #[inline]
    pub fn text(&self, cursor: &Cursor) -> &[u8] {
        if self.is_left_behind(cursor) {
            &[]
        } else {
            &self.buffer[cursor.start - self.base..cursor.end - self.base]
        }
    }

    //# if kept
    /// The same as a `str`. Kept text is asked for at each match, and so must be checked only once.
    pub fn growing_text(&mut self, cursor: &Cursor) -> &str {
        if self.is_left_behind(cursor) || cursor.start == cursor.carry.match_start {
            return Text::from_bytes(self.text(cursor));
        }
        let (text, offset) = &mut self.checked;
        let is_same = ::core::mem::replace(offset, cursor.start) == cursor.start;
        text.truncate(if is_same { cursor.end - cursor.start } else { 0 });
        let rest = &self.buffer[cursor.start + text.len() - self.base..cursor.end - self.base];
        text.push_str(Text::from_bytes(rest));
        text
    }

    //# end
    /// Where the last token starts.
    pub fn locate(&self, cursor: &Cursor) -> Lines {
        if cursor.start >= self.lines.get().pos && !self.is_left_behind(cursor) {
            //# if feed
            // A `\r` at the very end may yet get its `\n`, so the count is kept only up to it.
            if cursor.start == self.base + self.valid && cursor.start > self.lines.get().pos {
                self.count_to(cursor.start - 1);
                let text = &self.buffer[..self.valid];
                return self.lines.get().count_to(text, self.base, cursor.start, self.utf8);
            }
            //# end
            self.count_to(cursor.start);
            return self.lines.get();
        }
        self.openers.last().copied().unwrap_or(self.lines.get())
    }

    #[inline]
    fn is_left_behind(&self, cursor: &Cursor) -> bool {
        cursor.finished && cursor.start < self.token_start
    }

    /// To be called after anything that may have changed the mode stack.
    #[inline]
    pub fn note_pushes(&mut self, cursor: &mut Cursor) {
        //# if modes
        let stack = &mut cursor.modes.stack;
        let count = stack.openers.len();
        self.openers.truncate(::core::mem::replace(&mut stack.fewest_openers, count));
        while let Some(opener) = cursor.modes.stack.openers.get(self.openers.len()) {
            // A merged error can hide pushes that were made after its start.
            let (item, start) = (self.locate(cursor), opener.span().0);
            let text = &self.buffer[..self.valid];
            let earlier =
                self.openers.last().copied().filter(|it| it.pos > item.pos).unwrap_or(item);
            self.openers.push(match start > cursor.start {
                true => earlier.count_to(text, self.base, start, self.utf8),
                false => item,
            });
        }
        //# end
    }

    pub(super) fn count_to(&self, to: usize) {
        self.lines.set(self.lines.get().count_to(
            &self.buffer[..self.valid],
            self.base,
            to,
            self.utf8,
        ));
    }
}
