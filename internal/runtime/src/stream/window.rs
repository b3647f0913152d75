//! A sliding window over input that comes in pieces.
//!
//! The cursor scans the text that the window shows. When that runs out, the window takes more from
//! its supply, and the scan goes on where it stopped. So no text is scanned over and over, however
//! the input is cut.

use super::buffer::Buffer;
use super::lines::StreamLines;
use super::payloads::Slice;
use super::supply::{StreamFault, Supply};
use crate::base::bytes::BOM;
use crate::base::environment::alloc;
use crate::base::text::Text;
use crate::layout::ids::{Action, LOOKS_PAST};
use crate::position::lines::Lines;
use crate::scan::code::INLINE_CODE;
use crate::scan::cursor::Cursor;
use crate::scan::grammar::{Fallback, Grammar, Pending};

/// How many bytes may be examined for one token, unless the user says otherwise.
const DEFAULT_LIMIT: usize = 64 << 20;

/// The buffer keeps this many bytes before a token, since anchors look back by one character.
pub(crate) const LONGEST_CHAR: usize = 4;

/// A stream for the rules `G`, from a supply `S` that may fail with an `E`.
pub struct Window<G: Grammar, S, E> {
    /// Where the bytes come from.
    pub supply: S,
    pub(crate) buffer: Buffer,
    /// How many bytes of the buffer the cursor is shown. Bytes that `limit` allows for one token it
    /// allows for all later ones, so nothing shown is ever hidden again.
    pub(crate) visible: usize,
    /// The field `settled` of the [`Text`] that shows those bytes.
    pub(crate) settled: usize,
    limit: usize,
    /// A fault that ends the stream once the text before it is used up.
    fault: Option<StreamFault<E>>,
    suspended: Option<<G::Fallback as Fallback<G>>::Scan>,
    pub(crate) lines: StreamLines,
    /// The text from `..` rules that is known to be UTF-8, and its offset.
    checked: (alloc::string::String, usize),
}

impl<G: Grammar, S: Supply<E>, E> Window<G, S, E> {
    /// A window at the start of what `supply` gives.
    pub fn new(supply: S) -> Self {
        Self {
            supply,
            buffer: Buffer::default(),
            visible: 0,
            settled: 0,
            limit: DEFAULT_LIMIT,
            fault: None,
            suspended: None,
            lines: StreamLines::new(0),
            checked: Default::default(),
        }
    }

    /// Sets how many bytes may be examined for each token after `cursor`.
    pub fn set_limit(&mut self, cursor: &mut Cursor<G>, limit: usize) {
        // The new limit may hide text that was already read, so a waiting scan and the memo of
        // failed scans are dropped.
        cursor.fallback.forget();
        (self.limit, self.suspended) = (limit, None);
        // A stream that has just been resumed may not have read up to its next scan yet.
        (self.visible, self.settled) = (self.visible.min(cursor.next - self.buffer.base), 0);
    }

    /// Moves `cursor` to the next token or error, and returns its action. That is `STARVED` only if
    /// the supply has nothing at the moment.
    #[inline(always)]
    pub fn advance(
        &mut self,
        grammar: &G,
        cursor: &mut Cursor<G>,
    ) -> Result<Action, StreamFault<E>> {
        loop {
            let Buffer { bytes, base, .. } = &self.buffer;
            let text = Text { bytes: &bytes[..self.visible], base: *base, settled: self.settled };
            let action = cursor.advance::<INLINE_CODE>(grammar, text, Some(&mut self.suspended));
            // Most actions only yield a variant. The caller tests for that first, and so does this,
            // so that the compiler can make one test of the two.
            let is_unit = action.0 < grammar.actions().skip.0;
            if is_unit || action != Action::STARVED || !self.refill(grammar, cursor)? {
                return Ok(action);
            }
        }
    }

    /// Shows more text to a `cursor` that has run out, or else that the input ends. Tells whether
    /// it could.
    #[cold]
    pub(crate) fn refill(
        &mut self,
        grammar: &G,
        cursor: &mut Cursor<G>,
    ) -> Result<bool, StreamFault<E>> {
        let encoding = grammar.encoding();
        let mut start = cursor.pending.item_start().unwrap_or(cursor.next);
        // The text of the last token may be dropped now.
        (cursor.start, cursor.end) = (start, start);
        let fault = loop {
            let valid = &self.buffer.bytes[..self.buffer.valid];
            let is_first = encoding.skips_bom && cursor.next == 0;
            if is_first && valid.starts_with(BOM) {
                start = BOM.len();
                cursor.set(start, start);
                (self.lines, self.visible) = (StreamLines::new(start), start);
                continue;
            }
            let may_become_bom = is_first && BOM.starts_with(valid) && !self.buffer.is_drained;
            let allowed = (start - self.buffer.base).saturating_add(self.limit);
            if !may_become_bom && self.show(allowed, encoding.is_utf8) {
                return Ok(true);
            } else if self.buffer.valid >= allowed {
                break StreamFault::TooLarge(start, start + self.limit);
            } else if let Some(fault) = self.fault.take() {
                break fault;
            }
            if self.buffer.is_full() {
                let base = start.saturating_sub(LONGEST_CHAR).max(self.buffer.base);
                self.lines.leave_behind((&self.buffer, encoding), base, &cursor.modes.pushes);
                self.visible -= base - self.buffer.base;
                self.settled = self.visible.saturating_sub(LOOKS_PAST);
                if !self.buffer.make_room(base, self.limit) {
                    break StreamFault::TooLarge(start, start);
                }
            }
            match self.buffer.fill(&mut self.supply, encoding.is_utf8) {
                Ok(true) => {}
                Ok(false) => return Ok(false),
                Err(fault) => (self.fault, self.buffer.is_drained) = (Some(fault), true),
            }
        };
        cursor.set(start, start);
        (cursor.finished, cursor.pending) = (true, Default::default());
        self.visible = start - self.buffer.base;
        Err(fault)
    }

    /// Shows the characters that start in the first `allowed` bytes of the buffer, and tells whether
    /// that gives the cursor anything new.
    fn show(&mut self, allowed: usize, is_utf8: bool) -> bool {
        let Buffer { ref bytes, valid, is_drained, .. } = self.buffer;
        let mut visible = valid.min(allowed).max(self.visible);
        while is_utf8 && visible < valid && bytes[visible] & 0xC0 == 0x80 {
            visible += 1;
        }
        let is_whole = is_drained && self.fault.is_none() && valid < allowed;
        self.settled = if is_whole { usize::MAX } else { visible.saturating_sub(LOOKS_PAST) };
        ::core::mem::replace(&mut self.visible, visible) < visible || is_whole
    }

    /// The text of the last token or error. It is empty for the error about a mode that is still
    /// open at the end of the input.
    #[inline]
    pub fn text(&self, cursor: &Cursor<G>) -> &[u8] {
        if cursor.finished && cursor.pending.kept_length() == 0 {
            return &[];
        }
        &self.buffer.bytes[cursor.start - self.buffer.base..cursor.end - self.buffer.base]
    }

    /// Returns `text` as a `str`. The text that `..` rules keep grows and is asked for at each
    /// match, so only its new part is checked to be UTF-8.
    pub fn growing_text(&mut self, cursor: &Cursor<G>) -> &str {
        if cursor.pending.kept_length() == 0 {
            return Slice::from_bytes(self.text(cursor));
        }
        let ((text, offset), base) = (&mut self.checked, self.buffer.base);
        let is_same = ::core::mem::replace(offset, cursor.start) == cursor.start;
        text.truncate(if is_same { cursor.end - cursor.start } else { 0 });
        let rest = &self.buffer.bytes[cursor.start + text.len() - base..cursor.end - base];
        text.push_str(Slice::from_bytes(rest));
        text
    }

    /// The line and the column at which the last token or error starts.
    pub fn locate(&self, grammar: &G, cursor: &Cursor<G>) -> Lines {
        self.lines.locate(&self.buffer, grammar.encoding(), cursor.start)
    }
}
