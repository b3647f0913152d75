//! The iterator over the tokens of a text in memory.

use std::borrow::Cow;
use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use lexgen_backend::rules::Yield;
use lexgen_files::Error;
use lexgen_runtime::base::text::Text;
use lexgen_runtime::layout::ids::Action;
use lexgen_runtime::resume::state::{Ending, ScanState};
use lexgen_runtime::scan::code::{Code, Found, INLINE_CODE};
use lexgen_runtime::scan::compose::PendingItem;
use lexgen_runtime::scan::cursor::Cursor;
use lexgen_runtime::scan::grammar::Grammar;

use super::ahead::Ahead;
use super::input::Input;
use super::program::{Program, ProgramId};

/// A token, an error, or skipped text, as [`Scanner::tokens`](crate::Scanner::tokens) finds it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// An index into [`Scanner::kinds`](crate::Scanner::kinds), or `None` for an error and for
    /// skipped text.
    pub kind: Option<usize>,
    /// The byte offsets in the text.
    pub span: Range<usize>,
    /// Whether a `_` rule has matched this text. Only [`Tokens::with_skipped`] gives such items.
    pub is_skipped: bool,
}

/// All that the next scan of a [`Tokens`] depends on, but not the text or the offset. Two equal
/// snapshots before equal texts lead to equal tokens.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Snapshot {
    program: ProgramId,
    state: ScanState<PendingItem>,
}

impl Snapshot {
    /// The modes on the stack from the bottom, and last the current one. Each is an index into
    /// [`Scanner::modes`](crate::Scanner::modes).
    pub fn modes(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.state.modes().map(usize::from)
    }
}

impl fmt::Debug for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Snapshot")
            .field("modes", &Vec::from_iter(self.modes()))
            .field("has_ended", &(self.state.ending != Ending::NotYet))
            .finish_non_exhaustive()
    }
}

/// The tokens of one text. See [`Scanner::tokens`](crate::Scanner::tokens).
///
/// ```
/// use lexgen_core::{ScannerBuilder, automata::Options};
///
/// let scanner = ScannerBuilder::new().skip(" +").regex("word", "[a-z]+").build(&Options::new())?;
/// let spans: Vec<_> = scanner.tokens("to  be").with_skipped().map(|token| token.span).collect();
/// assert_eq!(spans, [0..2, 2..4, 4..6]);
/// # Ok::<(), lexgen_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Tokens<'a> {
    program: &'a Program,
    text: Cow<'a, [u8]>,
    cursor: Cursor<Program>,
    ahead: Ahead,
    keeps_skipped: bool,
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(program: &'a Program, text: &'a (impl Input + ?Sized)) -> Self {
        let text = if program.encoding().is_utf8 {
            text.lexgen_utf8()
        } else {
            text.lexgen_bytes().into()
        };
        let cursor = Cursor::new(program.encoding().first_offset(&text));
        Self { program, text, cursor, ahead: Ahead::new(), keeps_skipped: false }
    }

    /// Makes each match of a `_` rule an item too, unless it is empty.
    #[must_use]
    pub fn with_skipped(self) -> Self {
        Self { keeps_skipped: true, ahead: Ahead::new(), ..self }
    }

    /// Saves all that the next scan depends on, to be taken up at the end of the last item.
    pub fn snapshot(&self) -> Snapshot {
        let (text, cursor) = (Text::whole(&self.text), &self.cursor);
        Snapshot {
            program: self.program.id,
            state: ScanState::of(self.program, cursor, text, cursor.end),
        }
    }

    /// Goes on at `offset` of this text, as the iterator would that `snapshot` was taken from. If the
    /// text ends inside a mode that was pushed before `offset`, that error is empty and at the end.
    ///
    /// # Errors
    ///
    /// Fails if `offset` is past the end or off a character boundary, or if the snapshot is from
    /// another scanner. A clone of a scanner counts as the same.
    pub fn resume(self, offset: usize, snapshot: &Snapshot) -> Result<Self, Error> {
        if snapshot.program != self.program.id {
            return Err(Error::new("this snapshot is from another scanner".into()));
        }
        self.check_boundary(offset)?;
        let mut cursor = Cursor::new(0);
        snapshot.state.put_in_whole((self.program, &mut cursor), (&self.text, offset), &[]);
        self.check_boundary(cursor.next)?;
        Ok(Self { cursor, ahead: Ahead::new(), ..self })
    }

    /// Takes the next match of the run ahead, and returns its action.
    #[inline(always)]
    fn pop(&mut self) -> Option<Action> {
        let Found { action, start, end } = self.ahead.pop()?;
        self.cursor.set(start, end);
        Some(self.program.resolve((action, self.cursor.modes.current), &self.text, start, end))
    }

    /// Finds the next item. It may come of the last match, if the action of that is still `due`.
    #[inline(never)]
    fn next_in_general(&mut self, mut due: Option<Action>) -> Option<Token> {
        let program = self.program;
        let unwanted = if self.keeps_skipped { Action::NONE } else { program.actions().skip };
        loop {
            let action = match due.take().or_else(|| self.pop()) {
                Some(action) => action,
                None if self.ahead.refill((program, &mut self.cursor), &self.text, unwanted) => {
                    continue;
                }
                None => self.cursor.advance::<INLINE_CODE>(program, Text::whole(&self.text), None),
            };
            if action == Action::END {
                return None;
            }
            let (outcome, span) = (program.take(&mut self.cursor, action), self.span());
            let (kind, is_skipped) = match outcome {
                Ok(Yield::Token(kind)) => (Some(kind.index()), false),
                Ok(Yield::Nothing) if self.keeps_skipped && !span.is_empty() => (None, true),
                Ok(Yield::Nothing | Yield::KeptText) => continue,
                Ok(Yield::Unexpected | Yield::OwnError) | Err(_) => (None, false),
            };
            return Some(Token { kind, span, is_skipped });
        }
    }

    #[inline(always)]
    fn span(&self) -> Range<usize> {
        self.cursor.start..self.cursor.end
    }

    fn check_boundary(&self, offset: usize) -> Result<(), Error> {
        let fault = match self.text.get(offset..) {
            None => format!("past the end of a text of {} bytes", self.text.len()),
            Some([0x80..0xC0, ..]) if self.program.encoding().is_utf8 => {
                "inside a character".into()
            }
            Some(_) => return Ok(()),
        };
        Err(Error::new(format!("a scan cannot go on at byte {offset}, which is {fault}")))
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        let action = self.pop();
        match action.and_then(|action| self.program.plain_yield(action)) {
            Some(Yield::Token(kind)) => {
                Some(Token { kind: Some(kind.index()), span: self.span(), is_skipped: false })
            }
            _ => self.next_in_general(action),
        }
    }
}

impl FusedIterator for Tokens<'_> {}

impl fmt::Debug for Tokens<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("offset", &self.cursor.next).finish_non_exhaustive()
    }
}
