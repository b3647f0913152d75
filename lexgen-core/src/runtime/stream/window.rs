//! A sliding window over input that comes in pieces.
//!
//! The scanner asks for bytes by their offset, and the window reads until it has them. So no
//! scan is ever suspended or repeated, however the reads are cut. Only pushed input can leave a
//! scan starved; that is undone, and a `Watch` tells when to try again.

use super::supply::{StreamFault, Supply};
use super::watch::Watch;
use crate::runtime::base::bom::{BOM, has_bom};
use crate::runtime::base::ids::{Action, UNSETTLED};
use crate::runtime::base::input::{Input, byte_at, char_length};
use crate::runtime::base::supplied::alloc;
use crate::runtime::position::lines::Lines;
use crate::runtime::scan::actions::Actions;
use crate::runtime::scan::cursor::Cursor;
use crate::runtime::table::layout::LOOKS_PAST;
use crate::runtime::table::rows::Tables;

/// How many bytes may be examined for one token, unless the user says otherwise.
pub(crate) const DEFAULT_LIMIT: usize = 64 << 20;

const READ_SIZE: usize = 64 << 10;

/// Anchors look back by one character, and the limit may cut one short.
const LONGEST_CHAR: usize = 4;

pub(crate) struct Window<S> {
    pub(crate) supply: S,
    limit: usize,
    utf8: bool,
    /// The input from the offset `base`: `valid` bytes to scan, then up to `filled` the start
    /// of a character, then room.
    buffer: alloc::vec::Vec<u8>,
    base: usize,
    valid: usize,
    filled: usize,
    /// How much of the buffer the generated code may see, and below what end its answer counts.
    visible: usize,
    settled: usize,
    /// Where the item under way starts. The limit counts from there, and the buffer keeps it.
    token_start: usize,
    lines: ::core::cell::Cell<Lines>,
    /// Whether the supply has nothing more to give, and if that is a fault, which.
    drained: bool,
    fault: Option<StreamFault>,
    /// Whether a scan asked for a byte that the fault withholds.
    met_fault: bool,
    //# if feed
    /// Whether a scan asked for a byte that has not been pushed yet.
    starved: bool,
    watch: Option<Watch>,
    //# end
    /// Where each opener of a mode is, which the window may have left behind by the end.
    openers: alloc::vec::Vec<Lines>,
}

impl<S: Supply> Window<S> {
    pub(crate) fn new(supply: S, utf8: bool) -> Self {
        Self {
            supply,
            limit: DEFAULT_LIMIT,
            utf8,
            buffer: alloc::vec::Vec::new(),
            base: 0,
            valid: 0,
            filled: 0,
            visible: 0,
            settled: 0,
            token_start: 0,
            lines: ::core::cell::Cell::new(Lines::START),
            drained: false,
            fault: None,
            met_fault: false,
            //# if feed
            starved: false,
            watch: None,
            //# end
            openers: alloc::vec::Vec::new(),
        }
    }

    pub(crate) fn set_limit(&mut self, limit: usize) {
        (self.limit, self.visible, self.settled) = (limit, 0, 0);
    }

    /// Moves `cursor` to the next match, and returns its action. `quick` is the generated code,
    /// with the span after any blanks.
    #[inline(always)]
    pub(crate) fn advance(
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
    pub(crate) fn compose(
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
            *cursor = cursor.clone().starting_at(BOM.len());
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
    //# if feed
    /// Fails if the scan that starved last would starve again.
    #[cold]
    fn check_watch(&mut self, tables: &Tables<'_>, cursor: &Cursor) -> Result<(), StreamFault> {
        self.starved = false;
        let watch = self.watch.take().filter(|it| it.origin == (cursor.next, cursor.modes.current));
        let Some(mut watch) = watch else { return Ok(()) };
        if watch.runs_out(tables, self) && self.starved {
            self.watch = Some(watch);
            return Err(StreamFault::Starved);
        }
        Ok(())
    }

    /// Takes back a scan from `next` that starved. The last token's text may be gone by now.
    fn wait(&mut self, tables: &Tables<'_>, cursor: &mut Cursor, next: usize) -> StreamFault {
        (cursor.start, cursor.end) = (self.token_start, self.token_start);
        (cursor.next, cursor.finished) = (next, false);
        self.watch = Some(Watch::new(tables, self, (next, cursor.modes.current)));
        (self.visible, self.settled) = (0, 0);
        StreamFault::Starved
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

    /// The text of the last token; empty for an opener that is reported at the end.
    #[inline]
    pub(crate) fn text(&self, cursor: &Cursor) -> &[u8] {
        if self.is_left_behind(cursor) {
            &[]
        } else {
            &self.buffer[cursor.start - self.base..cursor.end - self.base]
        }
    }

    /// Where the last token starts.
    pub(crate) fn locate(&self, cursor: &Cursor) -> Lines {
        if cursor.start >= self.lines.get().pos && !self.is_left_behind(cursor) {
            self.seek(cursor.start);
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
    pub(crate) fn note_pushes(&mut self, cursor: &mut Cursor) {
        //# if modes
        let stack = &mut cursor.modes.stack;
        let count = stack.openers as usize;
        self.openers
            .truncate(::core::mem::replace(&mut stack.fewest_openers, stack.openers) as usize);
        let known = self.openers.len();
        if known < count {
            let here = self.locate(cursor);
            self.openers.resize(count, here);
            //# if merge_errors
            self.locate_openers(known, cursor);
            //# end
        }
        //# end
    }
    //# if modes
    //# if merge_errors

    /// An error can hide pushes that were made after its start. These are the openers from `first`.
    fn locate_openers(&mut self, first: usize, cursor: &Cursor) {
        let is_later = |opener: &(usize, usize)| opener.0 > cursor.start;
        if cursor.modes.stack.unclosed().filter(is_later).is_none() {
            return;
        }
        let (mut stack, text) = (cursor.modes.stack.clone(), &self.buffer[..self.valid]);
        while let Some((start, _)) = stack.unclosed().filter(is_later) {
            let Some(lines) =
                self.openers[first..].get_mut((stack.openers as usize).wrapping_sub(first + 1))
            else {
                break;
            };
            *lines = self.lines.get().seek(text, self.base, start, self.utf8);
            stack.pop();
        }
    }
    //# end
    //# end

    fn seek(&self, to: usize) {
        self.lines.set(self.lines.get().seek(&self.buffer[..self.valid], self.base, to, self.utf8));
    }

    #[cold]
    fn read_until(&mut self, pos: usize) -> Option<u8> {
        if pos.saturating_sub(self.token_start) >= self.limit {
            if !self.met_fault {
                let (start, end) = (self.token_start, self.token_start + self.limit);
                self.fault = Some(StreamFault::TooLarge { start, end });
            }
            self.met_fault = true;
            return None;
        }
        while pos - self.base >= self.valid {
            if self.drained {
                self.met_fault |= self.fault.is_some();
                return None;
            }
            self.fault = self.read().err();
            //# if feed
            if self.fault.take_if(|it| ::core::matches!(it, StreamFault::Starved)).is_some() {
                self.starved = true;
                return None;
            }
            //# end
            self.drained |= self.fault.is_some();
        }
        Some(self.buffer[pos - self.base])
    }

    fn read(&mut self) -> Result<(), StreamFault> {
        if self.filled == self.buffer.len() {
            self.make_room()?;
        }
        let count = self.supply.supply(&mut self.buffer[self.filled..], self.base + self.filled)?;
        self.filled += count;
        self.drained = count == 0;
        let fresh = &self.buffer[self.valid..self.filled];
        match if self.utf8 { ::core::str::from_utf8(fresh).err() } else { None } {
            None => self.valid = self.filled,
            Some(error) => {
                self.valid += error.valid_up_to();
                if error.error_len().is_some() || self.drained {
                    return Err(StreamFault::InvalidUtf8 { offset: self.base + self.valid });
                }
            }
        }
        Ok(())
    }

    /// Drops what lies before the token. The room made is at least what was moved, or reaches
    /// past the limit, so the moving is linear overall.
    fn make_room(&mut self) -> Result<(), StreamFault> {
        let dropped = (self.token_start - self.base).saturating_sub(LONGEST_CHAR);
        if self.base + dropped > self.lines.get().pos {
            self.seek(self.base + dropped);
        }
        self.buffer.copy_within(dropped..self.filled, 0);
        self.base += dropped;
        self.valid -= dropped;
        self.filled -= dropped;
        // A short stream is not worth a large buffer.
        let room = (self.buffer.len() * 2).clamp(256, READ_SIZE);
        let size = (self.filled * 2).min(self.limit).max(self.filled) + room;
        if self.base.checked_add(size).is_none() {
            return Err(StreamFault::TooLarge { start: self.token_start, end: self.token_start });
        }
        self.buffer.reserve_exact(size.saturating_sub(self.buffer.len()));
        self.buffer.resize(size, 0);
        Ok(())
    }
}

impl<S: Supply> Input for Window<S> {
    #[inline(always)]
    fn byte(&mut self, pos: usize) -> Option<u8> {
        match byte_at(&self.buffer[..self.valid], pos - self.base) {
            Some(byte) if pos.saturating_sub(self.token_start) < self.limit => Some(byte),
            _ => self.read_until(pos),
        }
    }

    #[inline]
    fn rest(&self, start: usize) -> &[u8] {
        &self.buffer[start - self.base..self.valid]
    }
}
