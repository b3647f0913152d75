//! logos hides this trait from its documentation, but published crates call it.

use crate::lexer::{Lexer, Logos, WHOLE};
use crate::source::{Chunk, Source};

/// Direct access to a lexer's position.
pub trait LexerInternal<'source> {
    /// The enum of its rules.
    type Token: Logos<'source>;

    /// The start of the span.
    fn offset(&self) -> usize;

    /// As [`Source::read`].
    fn read<T: Chunk<'source>>(&self, offset: usize) -> Option<T>;

    /// Makes the span empty, at its end.
    fn trivia(&mut self);

    /// Ends the span at `offset`, or after the character that it is inside.
    fn end_to_boundary(&mut self, offset: usize);

    /// Ends the span at `offset`. It panics unless that is a boundary of the source.
    fn end(&mut self, offset: usize);

    /// Whether the lexer is partial.
    fn is_prefix(&self) -> bool;

    /// Lengthens the span by `n` bytes, as in logos 0.14 and 0.15. Unlike [`Lexer::bump`], it may
    /// stop inside a character, so that a callback can step through one. It panics past the end.
    fn bump_unchecked(&mut self, n: usize);
}

impl<'source, Token: Logos<'source>> LexerInternal<'source> for Lexer<'source, Token> {
    type Token = Token;

    #[inline]
    fn offset(&self) -> usize {
        self.position.start
    }

    #[inline]
    fn read<T: Chunk<'source>>(&self, offset: usize) -> Option<T> {
        Token::Source::read(self.source(), offset)
    }

    #[inline]
    fn trivia(&mut self) {
        self.position.start = self.position.end;
    }

    #[inline]
    #[track_caller]
    fn end_to_boundary(&mut self, offset: usize) {
        self.set_end(self.source().find_boundary(offset));
    }

    #[inline]
    #[track_caller]
    fn end(&mut self, offset: usize) {
        self.set_end(offset);
    }

    #[inline]
    fn is_prefix(&self) -> bool {
        self.position.settled != WHOLE
    }

    #[inline]
    #[track_caller]
    fn bump_unchecked(&mut self, n: usize) {
        let end = self.position.end.saturating_add(n);
        assert!(end <= self.source().len(), "a token must end inside the input");
        self.position.end = end;
    }
}
