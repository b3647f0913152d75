//! The trait [`LexerInternal`], which logos hides from its documentation but published crates call.

use crate::lexer::{Lexer, Logos, WHOLE};
use crate::source::{Chunk, Source};

/// Direct access to a lexer's position.
pub trait LexerInternal<'source> {
    /// The token enum that the lexer yields.
    type Token: Logos<'source>;

    /// Returns the start of the current span.
    fn offset(&self) -> usize;

    /// Reads a byte or an array of bytes at `offset` of the source, by calling [`Source::read`].
    fn read<T: Chunk<'source>>(&self, offset: usize) -> Option<T>;

    /// Empties the current span by moving its start to its end.
    fn trivia(&mut self);

    /// Ends the span at `offset`. If `offset` is inside a character, the span ends after that
    /// character.
    fn end_to_boundary(&mut self, offset: usize);

    /// Ends the span at `offset`. Panics if `offset` is past the source or inside a character.
    fn end(&mut self, offset: usize);

    /// Returns whether the lexer is partial, which means that more input may follow its source.
    fn is_prefix(&self) -> bool;

    /// Lengthens the span by `n` bytes, as in logos 0.14 and 0.15. Unlike [`Lexer::bump`], this
    /// method may stop inside a character, so that a callback can step through one. Panics if the
    /// span would pass the end of the source.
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
