//! The iterator over the tokens that the interpreter finds in one input.

use std::io::Read;
use std::iter::FusedIterator;
use std::ops::Range;
use std::{fmt, io};

use lexgen_backend::captures::{GroupTable, Offset};
use lexgen_backend::rules::Yield;
use lexgen_runtime::captures::finder::{ABSENT, GroupFinder};
use lexgen_runtime::layout::ids::Action;
use lexgen_runtime::position::modes::Fault;
use lexgen_runtime::scan::cursor::Cursor;
use lexgen_runtime::stream::supply::StreamFault;
use lexgen_runtime::stream::window::Window;

use super::program::Program;

/// A token, or a stretch of input that gave an error in place of a token.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lexeme<'s> {
    /// The name of the token's variant, or else the kind of error: `Unexpected`, `UnexpectedEnd`,
    /// `TooDeep`, or `Custom` for a rule `!(...)`.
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
    /// The byte at this offset is not UTF-8, and the rules do not have the option `bytes`.
    InvalidUtf8(usize),
    /// Finding the end of one token would take more input than the limit allows. The range has the
    /// bytes that could be examined. See [`Lexemes::with_limit`].
    TooLarge(Range<usize>),
}

impl ScanError {
    fn of(fault: StreamFault<io::Error>) -> Self {
        match fault {
            StreamFault::Supply(offset, error) => Self::Io(offset, error),
            StreamFault::InvalidUtf8(offset) => Self::InvalidUtf8(offset),
            StreamFault::TooLarge(start, end) => Self::TooLarge(start..end),
        }
    }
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
///
/// ```
/// use lexgen_core::{ScannerBuilder, automata::Options};
///
/// let scanner = ScannerBuilder::new().skip(r"\s+").regex("word", "[a-z]+").build(&Options::new())?;
/// let mut lexemes = scanner.scan("one\ntwo".as_bytes());
/// assert_eq!(lexemes.nth(1).unwrap()?.kind, Ok("word"));
/// assert_eq!((lexemes.text(), lexemes.line_col()), (&b"two"[..], (2, 1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Lexemes<'s, R> {
    program: &'s Program,
    /// The action of the last lexeme, or `Action::NONE` if no single rule gave it.
    action: Action,
    window: Window<Program, R, io::Error>,
    cursor: Cursor<Program>,
    keeps_skipped: bool,
}

impl<'s, R: Read> Lexemes<'s, R> {
    /// Starts to scan `input` in the mode with the number `mode`.
    pub(crate) fn new(program: &'s Program, mode: u16, input: R) -> Self {
        let mut cursor = Cursor::new(0);
        cursor.modes.current = mode;
        Self {
            program,
            action: Action::NONE,
            window: Window::new(input),
            cursor,
            keeps_skipped: false,
        }
    }

    /// Makes each match of a `_` rule a lexeme too, of the kind `_`, unless it is empty.
    #[must_use]
    pub fn with_skipped(self) -> Self {
        Self { keeps_skipped: true, ..self }
    }

    /// Sets how many bytes may be examined for one token, which bounds the memory in use. The
    /// default is 64 MiB.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.window.set_limit(&mut self.cursor, bytes);
        self
    }

    /// The text of the last lexeme.
    ///
    /// If the input ends inside a pushed mode, the `UnexpectedEnd` has the span of the token that
    /// pushed the mode. That token may have left the buffer, so the text is then empty.
    pub fn text(&self) -> &[u8] {
        self.window.text(&self.cursor)
    }

    /// Returns the fields that the last lexeme's rule fills from capture groups. Each has its name,
    /// and the text of its group if the group took part in the match.
    pub fn captures(&self) -> Vec<(&'s str, Option<&[u8]>)> {
        let Some(Some((captures, names))) = self.program.captures.get(self.action.0 as usize)
        else {
            return Vec::new();
        };
        let text = &self.text()[self.cursor.pending.kept_length..];
        let registers = captures.table.as_ref().map_or(Vec::new(), |table| {
            let GroupTable { columns, wide, edges, moves, .. } = table;
            let finder =
                GroupFinder { is_backward: table.is_backward, columns, wide, edges, moves };
            finder.run(text, vec![ABSENT; table.registers])
        });
        let at = |offset| match offset {
            Offset::AfterStart(count) => count,
            Offset::BeforeEnd(count) => text.len() - count,
            Offset::Register(register, count) => registers[register].saturating_add(count),
        };
        let texts = captures
            .groups
            .iter()
            .map(|bounds| bounds.and_then(|it| text.get(at(it.start)..at(it.end))));
        names.iter().map(String::as_str).zip(texts).collect()
    }

    /// Whether the rules have any that begins with a plain `!`.
    #[doc(hidden)]
    pub fn has_unexpected_rules(&self) -> bool {
        self.program.yields.contains(&Yield::Unexpected)
    }

    /// The line and column, both from 1, at which the last lexeme starts.
    pub fn line_col(&self) -> (usize, usize) {
        let lines = self.window.locate(self.program, &self.cursor);
        (lines.line, lines.column)
    }
}

impl<'s, R: Read> Iterator for Lexemes<'s, R> {
    type Item = Result<Lexeme<'s>, ScanError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.action = Action::NONE;
        let kind = loop {
            let action = match self.window.advance(self.program, &mut self.cursor) {
                Ok(Action::END) => return None,
                Ok(action) => action,
                Err(fault) => return Some(Err(ScanError::of(fault))),
            };
            match self.program.take(&mut self.cursor, action) {
                Ok(Yield::Nothing) if self.keeps_skipped && self.cursor.start < self.cursor.end => {
                    break Ok("_");
                }
                Ok(Yield::Nothing | Yield::KeptText) => {}
                Ok(yields) => {
                    self.action = action;
                    break match yields {
                        Yield::Token(kind) => Ok(self.program.names[kind.index()].as_str()),
                        Yield::OwnError => Err("Custom"),
                        _ => Err("Unexpected"),
                    };
                }
                Err(Fault::Unexpected) => break Err("Unexpected"),
                Err(Fault::UnexpectedEnd) => break Err("UnexpectedEnd"),
                Err(Fault::TooDeep) => break Err("TooDeep"),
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
