//! Where a scanner stands in its input.

use super::*;

/// The generated code settles a token by looking at most this far past its end.
pub(crate) const LOOKS_PAST: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Phase {
    Scanning,
    /// The next item has been scanned, and is held.
    Peeked,
    InCallback,
}

impl Phase {
    /// A callback may clone its lexer to look ahead, and the clone is in no callback.
    #[inline]
    pub(crate) fn of_clone(self) -> Self {
        if self == Self::InCallback { Self::Scanning } else { self }
    }

    #[inline]
    pub(crate) fn resume(&mut self) {
        ::core::assert!(*self != Self::InCallback, "a callback cannot call `next` or `peek`");
        *self = Self::Scanning;
    }
}

#[derive(Clone)]
pub(crate) struct Cursor<F> {
    /// The span of the token that was handed out last.
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// Where the next scan begins.
    pub(crate) next: usize,
    pub(crate) finished: bool,
    pub(crate) modes: Modes<F>,
    pub(crate) memo: Memo,
    pub(crate) lines: ::core::cell::Cell<Lines>,
}

impl<F: Frames> Cursor<F> {
    #[inline]
    pub(crate) fn new(modes: Modes<F>) -> Self {
        let lines = ::core::cell::Cell::new(Lines::START);
        Self { start: 0, end: 0, next: 0, finished: false, modes, memo: Memo::new(), lines }
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, start: usize, end: usize) {
        self.start = start;
        self.end = end;
        self.next = end;
    }

    /// Scans the token at `start` by the table, and returns its action.
    #[inline]
    pub(crate) fn scan(
        &mut self,
        tables: &Tables<'_>,
        input: &mut impl Input,
        start: usize,
    ) -> u32 {
        if self.finished || input.byte(start).is_none() {
            return self.finish(tables, start);
        }
        let (action, end) = tables.longest(input, start, self.modes.current, &mut self.memo);
        self.set(start, end);
        action
    }

    /// Returns the action for the end of the input, which is at `start`.
    #[inline(always)]
    pub(crate) fn finish(&mut self, tables: &Tables<'_>, start: usize) -> u32 {
        self.set(start, start);
        if ::core::mem::replace(&mut self.finished, true) {
            return END;
        }
        match (tables.at_end[self.modes.current as usize], self.modes.unclosed()) {
            (NONE, None) => END,
            (NONE, Some((_, opener))) => {
                (self.start, self.end) = (opener.start, opener.end);
                UNCLOSED
            }
            (action, _) => action,
        }
    }

    /// Makes the mode change of `action`, or gives the error that takes the token's place.
    #[inline]
    pub(crate) fn enter(&mut self, tables: &Tables<'_>, action: u32) -> Result<(), TokenError> {
        match tables.changes.get(action as usize) {
            _ if action == NONE => Err(self.error(TokenErrorKind::Unexpected)),
            _ if action == UNCLOSED => Err(self.error(TokenErrorKind::UnexpectedEnd)),
            Some(&change) => self.change_mode(change),
            None => Ok(()),
        }
    }

    #[inline]
    pub(crate) fn change_mode(&mut self, change: Change) -> Result<(), TokenError> {
        self.modes.apply(change, self.start, self.end)
    }

    #[inline]
    pub(crate) fn error(&self, kind: TokenErrorKind) -> TokenError {
        TokenError::new(kind, self.start, self.end)
    }

    /// `bytes` is the input from the offset `base`.
    #[inline]
    pub(crate) fn line_col(&self, bytes: &[u8], base: usize, utf8: bool) -> (usize, usize) {
        let lines = self.lines.get().seek(bytes, base, self.start, utf8);
        self.lines.set(lines);
        (lines.line, lines.column)
    }

    /// Moves the end of the token.
    #[inline]
    #[track_caller]
    pub(crate) fn resize(&mut self, end: usize, is_boundary: bool, phase: Phase) {
        ::core::assert!(
            phase != Phase::Peeked,
            "a token cannot be resized while a peeked one is held"
        );
        ::core::assert!(is_boundary, "a token must end on a character boundary inside the input");
        if end != self.end {
            ::core::assert!(end > self.start, "a token cannot become empty");
            let is_last = self.end == self.next && !self.finished;
            ::core::assert!(is_last, "only the match that was scanned last can be resized");
            self.set(self.start, end);
        }
    }
}
