//! Counted data: the bytes after a match that its callback asks for with `take`.
//!
//! The bytes are added once the callback has returned, since a stream may have to wait for them. So
//! a callback sees the same text in every engine.

use super::cursor::Cursor;
use super::grammar::{Grammar, Pending};
use crate::base::text::Text;

/// What the callback of the current match has asked to be taken.
#[derive(Clone, Copy)]
pub struct Taking {
    /// How many bytes after the match are wanted.
    pub count: usize,
    /// Whether the match and those bytes are kept for the next token, as by a `..` rule.
    pub keeps: bool,
    /// Whether the match is from a stream, which takes the bytes itself once they have come.
    pub is_deferred: bool,
}

impl Taking {
    /// For a lexer that has its whole input.
    pub const AT_ONCE: Self = Self { count: 0, keeps: false, is_deferred: false };
    /// For a stream.
    pub const DEFERRED: Self = Self { is_deferred: true, ..Self::AT_ONCE };
}

/// Why a match cannot have the bytes that its callback asked for.
pub enum TakeFault {
    /// The input ends before the last of them.
    TooFew,
    /// The last of them is not the last of its character.
    InsideCharacter,
}

impl<G: Grammar> Cursor<G> {
    /// Makes the match at `span`, with the bytes that `taking` asks for, the last item. `text` must
    /// hold those bytes, or else the end of the input.
    ///
    /// After a fault, the item reaches to the end of the input or of the character, and is an
    /// error.
    pub fn take(
        &mut self,
        grammar: &G,
        text: Text<'_>,
        span: (usize, usize),
        taking: Taking,
    ) -> Result<(), TakeFault> {
        let wanted = span.1.saturating_add(taking.count);
        let mut end = wanted.min(text.base + text.bytes.len());
        while grammar.encoding().is_utf8 && ::core::matches!(text.from(end), [0x80..0xC0, ..]) {
            end += 1;
        }
        self.set(span.0, end);
        self.pending.keep_from((taking.keeps && end == wanted).then_some(span.0));
        match end.cmp(&wanted) {
            ::core::cmp::Ordering::Less => Err(TakeFault::TooFew),
            ::core::cmp::Ordering::Equal => Ok(()),
            ::core::cmp::Ordering::Greater => Err(TakeFault::InsideCharacter),
        }
    }
}
