//! The next match in a window: by the generated code if that has seen enough, or else by the table.

use super::supply::{StreamFault, Supply};
use super::window::{LONGEST_CHAR, Window};
use crate::base::bom::{BOM, has_bom};
use crate::base::ids::{Action, UNSETTLED};
use crate::base::input::{Input, byte_at, char_length};
use crate::scan::actions::Actions;
use crate::scan::cursor::Cursor;
use crate::table::layout::LOOKS_PAST;
use crate::table::rows::Tables;

impl<S: Supply> Window<S> {
    /// Moves `cursor` to the next match, and returns its action. `quick` is the generated code,
    /// with the span after any blanks.
    #[inline(always)]
    pub fn advance(
        &mut self,
        tables: &Tables<'_>,
        actions: &Actions<'_>,
        cursor: &mut Cursor,
        quick: impl Fn(&[u8], usize, u16) -> (Action, usize, usize),
    ) -> Result<Action, StreamFault> {
        loop {
            let (text, next) = (&self.buffer[..self.visible], cursor.next - self.base);
            if next < text.len() {
                let (action, start, end) = quick(text, next, cursor.modes.current);
                if end < self.settled && action != Action::NONE {
                    cursor.set(self.base + start, self.base + end);
                    return Ok(action);
                }
                //# if !empty_rules
                if let (true, Some(first)) = (end < self.settled, byte_at(text, start)) {
                    let start = self.base + start;
                    cursor.set(start, start + char_length(first, tables.utf8));
                    return Ok(action);
                }
                //# end
            }
            //# if merge_errors
            self.follows_error = cursor.carry.error.is_some();
            //# end
            //# if feed
            self.check_watch(tables, cursor)?;
            //# end
            //# if bom
            if tables.skips_bom && cursor.next == 0 && !cursor.finished {
                self.skip_bom(cursor)?;
            }
            //# end
            if !self.refill(cursor) {
                return self.advance_by_table(tables, actions, cursor);
            }
        }
    }

    //# if carries
    /// The same, for a whole item.
    #[inline]
    pub fn compose(
        &mut self,
        tables: &Tables<'_>,
        actions: &Actions<'_>,
        cursor: &mut Cursor,
        quick: impl Fn(&[u8], usize, u16) -> (Action, usize, usize),
    ) -> Result<Action, StreamFault> {
        let action =
            cursor.compose(actions, |cursor| self.advance(tables, actions, cursor, &quick));
        //# if merge_errors
        self.note_pushes(cursor);
        //# end
        action
    }

    //# end
    //# if bom
    #[cold]
    fn skip_bom(&mut self, cursor: &mut Cursor) -> Result<(), StreamFault> {
        if has_bom(self) {
            cursor.set(BOM.len(), BOM.len());
            cursor.lines.get_mut().pos = BOM.len();
            self.lines.set(cursor.lines.get());
        }
        //# if feed
        if self.starved {
            return Err(StreamFault::Starved);
        }
        //# end
        Ok(())
    }

    //# end
    /// Reads on if the window is used up, and tells whether that gave the generated code any text.
    #[cold]
    fn refill(&mut self, cursor: &Cursor) -> bool {
        //# if carries
        self.token_start = cursor.carry.item_start(cursor.next);
        //# else
        //| self.token_start = cursor.next;
        //# end
        let is_used_up = cursor.next - self.base == self.valid && !cursor.finished;
        let has_read = is_used_up && self.byte(cursor.next).is_some();
        self.show(cursor);
        has_read
    }

    #[cold]
    fn advance_by_table(
        &mut self,
        tables: &Tables<'_>,
        actions: &Actions<'_>,
        cursor: &mut Cursor,
    ) -> Result<Action, StreamFault> {
        let next = cursor.next;
        //# if feed
        //# if memo
        let memo = cursor.memo.clone();
        //# end
        //# end
        let mut action = Ok(cursor.scan(tables, actions, self, next));
        //# if feed
        if self.starved {
            //# if memo
            cursor.memo = memo;
            //# end
            return Err(self.wait(tables, cursor, next));
        }
        //# end
        if self.met_fault {
            cursor.set(self.token_start, self.token_start);
            cursor.finished = true;
            //# if carries
            cursor.carry = Default::default();
            //# end
            action = self.fault.take().map_or(Ok(Action::END), Err);
        }
        self.show(cursor);
        action
    }

    /// Shows the generated code no more than the limit allows to any later token. Its answer counts
    /// if it cannot have seen the end of that, or if the input ends there too.
    fn show(&mut self, cursor: &Cursor) {
        let allowed = (self.token_start - self.base).saturating_add(self.limit);
        let is_whole = self.drained && self.fault.is_none() && self.valid < allowed;
        self.visible = self.valid.min(allowed);
        self.settled = self.visible.saturating_sub(LOOKS_PAST + LONGEST_CHAR);
        if cursor.needs_table() || cursor.finished {
            (self.visible, self.settled) = (0, 0);
        } else if is_whole {
            self.settled = UNSETTLED.1;
        }
    }
}
