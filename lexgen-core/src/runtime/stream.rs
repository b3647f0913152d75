//! A sliding window over an `io::Read`. Needs `std`.
//!
//! The scanner asks for bytes by their offset, and the window reads until it has them. So no
//! scan is ever suspended or repeated, however the reads are cut.

use super::*;

/// How many bytes may be examined for one token, unless the user says otherwise.
pub(crate) const DEFAULT_LIMIT: usize = 64 << 20;

const READ_SIZE: usize = 64 << 10;

/// Anchors look back by one character.
const LOOKS_BACK: usize = 4;

/// What a reader yields in place of a token. Only after `Lex` does the stream go on.
#[derive(Debug)]
#[non_exhaustive]
pub enum TokenReadError<E = TokenError> {
    /// What scanning the whole text would yield here; or `TooLarge`, which ends the stream.
    Lex(E),
    /// Reading failed.
    Io {
        /// How many bytes had been read.
        offset: usize,
        /// The reader's own error.
        error: ::std::io::Error,
    },
    /// The input is not UTF-8.
    InvalidUtf8 {
        /// Where the first invalid byte is.
        offset: usize,
    },
}

impl<E> TokenReadError<E> {
    #[inline]
    pub(crate) fn convert<T: From<E>>(self) -> TokenReadError<T> {
        match self {
            Self::Lex(error) => TokenReadError::Lex(error.into()),
            Self::Io { offset, error } => TokenReadError::Io { offset, error },
            Self::InvalidUtf8 { offset } => TokenReadError::InvalidUtf8 { offset },
        }
    }
}

impl<E: ::core::fmt::Display> ::core::fmt::Display for TokenReadError<E> {
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        match self {
            Self::Lex(error) => error.fmt(f),
            Self::Io { offset, error } => {
                ::core::write!(f, "cannot read at byte {}: {}", offset, error)
            }
            Self::InvalidUtf8 { offset } => ::core::write!(f, "invalid UTF-8 at byte {}", offset),
        }
    }
}

impl<E: ::core::fmt::Debug + ::core::fmt::Display> ::core::error::Error for TokenReadError<E> {}

pub(crate) struct Window<R> {
    pub(crate) reader: R,
    pub(crate) limit: usize,
    utf8: bool,
    /// The input from the offset `base`: `valid` bytes to scan, then up to `filled` the start
    /// of a character, then room.
    buffer: ::std::vec::Vec<u8>,
    base: usize,
    valid: usize,
    filled: usize,
    token_start: usize,
    lines: ::core::cell::Cell<Lines>,
    /// Whether the reader has nothing more to give, and if that is a fault, which.
    drained: bool,
    fault: Option<TokenReadError>,
    /// Whether a scan asked for a byte that the fault withholds.
    starved: bool,
    /// Where each open push was made, which the window may have left behind by the end.
    openers: ::std::vec::Vec<Lines>,
}

impl<R: ::std::io::Read> Window<R> {
    pub(crate) fn new(reader: R, utf8: bool) -> Self {
        Self {
            reader,
            limit: DEFAULT_LIMIT,
            utf8,
            buffer: ::std::vec::Vec::new(),
            base: 0,
            valid: 0,
            filled: 0,
            token_start: 0,
            lines: ::core::cell::Cell::new(Lines::START),
            drained: false,
            fault: None,
            starved: false,
            openers: ::std::vec::Vec::new(),
        }
    }

    /// Moves `cursor` to the next match, and returns its action. `quick` is the generated code,
    /// whose answer counts only if it cannot have seen the end of the window.
    #[inline(always)]
    pub(crate) fn advance<F: Frames>(
        &mut self,
        tables: &Tables<'_>,
        cursor: &mut Cursor<F>,
        quick: impl FnOnce(&[u8], usize, u16) -> (u32, usize),
    ) -> Result<u32, TokenReadError> {
        let start = cursor.next;
        if cursor.memo.is_empty() && !cursor.finished {
            let within_limit = self.valid.min((start - self.base).saturating_add(self.limit));
            let (action, end) =
                quick(&self.buffer[..within_limit], start - self.base, cursor.modes.current);
            if action != NONE && end + LOOKS_PAST < within_limit {
                cursor.set(start, self.base + end);
                return Ok(action);
            }
        }
        self.token_start = start;
        let action = cursor.scan(tables, self, start);
        if self.starved {
            cursor.set(start, start);
            cursor.finished = true;
            return self.fault.take().map_or(Ok(END), Err);
        }
        Ok(action)
    }

    /// The text of the last token; empty for an opener that is reported at the end.
    #[inline]
    pub(crate) fn text<F>(&self, cursor: &Cursor<F>) -> &[u8] {
        if cursor.finished {
            &[]
        } else {
            &self.buffer[cursor.start - self.base..cursor.end - self.base]
        }
    }

    /// Where the last token starts.
    pub(crate) fn locate<F: Frames>(&self, cursor: &Cursor<F>) -> Lines {
        if cursor.start >= self.lines.get().pos && (!cursor.finished || cursor.start == cursor.next)
        {
            self.seek(cursor.start);
            return self.lines.get();
        }
        let opener = cursor.modes.unclosed().and_then(|(depth, _)| self.openers.get(depth));
        opener.copied().unwrap_or(self.lines.get())
    }

    /// To be called after anything that may have changed the mode stack.
    #[inline]
    pub(crate) fn note_pushes<F: Frames>(&mut self, cursor: &mut Cursor<F>) {
        self.openers.truncate(::core::mem::replace(&mut cursor.modes.lowest, cursor.modes.depth));
        if self.openers.len() < cursor.modes.depth {
            let here = self.locate(cursor);
            self.openers.resize(cursor.modes.depth, here);
        }
    }

    fn seek(&self, to: usize) {
        self.lines.set(self.lines.get().seek(&self.buffer[..self.valid], self.base, to, self.utf8));
    }

    #[cold]
    fn read_until(&mut self, pos: usize) -> Option<u8> {
        if pos.saturating_sub(self.token_start) >= self.limit {
            let error = TokenError::new(TokenErrorKind::TooLarge, self.token_start, pos);
            if !self.starved {
                self.fault = Some(TokenReadError::Lex(error));
            }
            self.starved = true;
            return None;
        }
        while pos - self.base >= self.valid {
            if self.drained {
                self.starved |= self.fault.is_some();
                return None;
            }
            self.fault = self.read().err();
            self.drained |= self.fault.is_some();
        }
        Some(self.buffer[pos - self.base])
    }

    fn read(&mut self) -> Result<(), TokenReadError> {
        if self.filled == self.buffer.len() {
            self.make_room()?;
        }
        let count = loop {
            match self.reader.read(&mut self.buffer[self.filled..]) {
                Ok(count) => break count,
                Err(error) if error.kind() == ::std::io::ErrorKind::Interrupted => {}
                Err(error) => {
                    return Err(TokenReadError::Io { offset: self.base + self.filled, error });
                }
            }
        };
        self.filled += count;
        self.drained = count == 0;
        let fresh = &self.buffer[self.valid..self.filled];
        match if self.utf8 { ::core::str::from_utf8(fresh).err() } else { None } {
            None => self.valid = self.filled,
            Some(error) => {
                self.valid += error.valid_up_to();
                if error.error_len().is_some() || self.drained {
                    return Err(TokenReadError::InvalidUtf8 { offset: self.base + self.valid });
                }
            }
        }
        Ok(())
    }

    /// Drops what lies before the token. The room made is at least what was moved, or reaches
    /// past the limit, so the moving is linear overall.
    fn make_room(&mut self) -> Result<(), TokenReadError> {
        let dropped = (self.token_start - self.base).saturating_sub(LOOKS_BACK);
        if self.base + dropped > self.lines.get().pos {
            self.seek(self.base + dropped);
        }
        self.buffer.copy_within(dropped..self.filled, 0);
        self.base += dropped;
        self.valid -= dropped;
        self.filled -= dropped;
        // A short stream is not worth a large buffer.
        let room = (self.buffer.len() * 2).clamp(1 << 10, READ_SIZE);
        let size = (self.filled * 2).min(self.limit).max(self.filled) + room;
        if self.base.checked_add(size).is_none() {
            let error =
                TokenError::new(TokenErrorKind::TooLarge, self.token_start, self.token_start);
            return Err(TokenReadError::Lex(error));
        }
        self.buffer.reserve_exact(size.saturating_sub(self.buffer.len()));
        self.buffer.resize(size, 0);
        Ok(())
    }
}

impl<R: ::std::io::Read> Input for Window<R> {
    #[inline(always)]
    fn byte(&mut self, pos: usize) -> Option<u8> {
        match byte_at(&self.buffer[..self.valid], pos - self.base) {
            Some(byte) if pos.saturating_sub(self.token_start) < self.limit => Some(byte),
            _ => self.read_until(pos),
        }
    }

    #[inline]
    fn from(&self, start: usize) -> &[u8] {
        &self.buffer[start - self.base..self.valid]
    }
}
