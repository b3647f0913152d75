//! Scans by the tables, with the runtime that generated scanners have.

use std::io::Read;
use std::iter::FusedIterator;
use std::ops::Range;
use std::{fmt, io};

use super::Packed;
use crate::runtime::{
    Cursor, END, Frame, Modes, NONE, SKIPPED, Tables, TokenErrorKind, TokenReadError, Window,
};

/// A token, or a stretch of input that gave none.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lexeme<'s> {
    /// The name of the variant, or else of the error's kind: `Unexpected`, `UnexpectedEnd` or `TooDeep`.
    pub kind: Result<&'s str, &'static str>,
    /// The byte offsets in the input.
    pub span: Range<usize>,
}

/// Why a scan cannot go on.
#[derive(Debug)]
#[non_exhaustive]
pub enum ScanError {
    /// Reading failed after this many bytes.
    Io(usize, io::Error),
    /// The byte at this offset is not UTF-8, and the rules are not under `bytes`.
    InvalidUtf8(usize),
    /// To settle one token, more than these bytes would have to be examined.
    TooLarge(Range<usize>),
}

impl fmt::Display for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(offset, error) => write!(f, "cannot read at byte {offset}: {error}"),
            Self::InvalidUtf8(offset) => write!(f, "invalid UTF-8 at byte {offset}"),
            Self::TooLarge(span) => {
                write!(
                    f,
                    "the token at byte {} is past the limit of {} bytes",
                    span.start,
                    span.len()
                )
            }
        }
    }
}

impl std::error::Error for ScanError {}

/// The lexemes of one input. See [`Scanner::scan`](crate::Scanner::scan).
pub struct Lexemes<'s, R> {
    tables: Tables<'s>,
    names: &'s [String],
    window: Window<R>,
    cursor: Cursor<Vec<Frame>>,
}

impl<'s, R: Read> Lexemes<'s, R> {
    pub(crate) fn new(packed: &'s Packed, names: &'s [String], input: R) -> Self {
        let modes = Modes::new(packed.max_depth, vec![Frame::UNUSED; packed.frame_count()]);
        let cursor = Cursor::new(modes);
        Self { tables: packed.tables(), names, window: Window::new(input, packed.utf8), cursor }
    }

    /// Sets how many bytes may be examined for one token, which bounds the memory. The default is 64 MiB.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.window.limit = bytes;
        self
    }

    /// The text of the last lexeme. It is empty for `UnexpectedEnd`, whose text is long gone.
    pub fn text(&self) -> &[u8] {
        self.window.text(&self.cursor)
    }

    /// The line and column, both from 1, at which the last lexeme starts.
    pub fn line_col(&self) -> (usize, usize) {
        let lines = self.window.locate(&self.cursor);
        (lines.line, lines.column)
    }
}

impl<'s, R: Read> Iterator for Lexemes<'s, R> {
    type Item = Result<Lexeme<'s>, ScanError>;

    fn next(&mut self) -> Option<Self::Item> {
        let kind = loop {
            let action = match self
                .window
                .advance(&self.tables, &mut self.cursor, |_, start, _| (NONE, start))
            {
                Ok(END) => return None,
                Ok(action) => action,
                Err(TokenReadError::Io { offset, error }) => {
                    return Some(Err(ScanError::Io(offset, error)));
                }
                Err(TokenReadError::InvalidUtf8 { offset }) => {
                    return Some(Err(ScanError::InvalidUtf8(offset)));
                }
                Err(TokenReadError::Lex(error)) => {
                    return Some(Err(ScanError::TooLarge(error.span())));
                }
            };
            let entered = self.cursor.enter(&self.tables, action);
            self.window.note_pushes(&mut self.cursor);
            match entered.map(|()| self.tables.kinds[action as usize]).map_err(|error| error.kind())
            {
                Ok(SKIPPED) => {}
                Ok(kind) => break Ok(self.names[kind as usize].as_str()),
                Err(TokenErrorKind::UnexpectedEnd) => break Err("UnexpectedEnd"),
                Err(TokenErrorKind::TooDeep) => break Err("TooDeep"),
                Err(_) => break Err("Unexpected"),
            }
        };
        Some(Ok(Lexeme { kind, span: self.cursor.start..self.cursor.end }))
    }
}

impl<R: Read> FusedIterator for Lexemes<'_, R> {}

impl<R> fmt::Debug for Lexemes<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexemes").field("offset", &self.cursor.next).finish_non_exhaustive()
    }
}
