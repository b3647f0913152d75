//! The trait `LexerInternal` as logos 0.13 to 0.15 have it, for the packages that stand in for those.

use crate::internal::LexerInternal as Current;
use crate::lexer::{Lexer, Logos};
use crate::source::{Chunk, Source};

/// Direct access to a lexer's position. Its reads count from the end of the current span.
pub trait LexerInternal<'source> {
    /// The token enum that the lexer yields.
    type Token: Logos<'source>;

    /// Reads a byte or an array of bytes just after the span.
    fn read<T: Chunk<'source>>(&self) -> Option<T> {
        self.read_at(0)
    }

    /// Reads a byte or an array of bytes, `n` bytes after the span.
    fn read_at<T: Chunk<'source>>(&self, n: usize) -> Option<T>;

    /// Reads as [`read_at`](Self::read_at) does.
    ///
    /// # Safety
    ///
    /// The bytes must be inside the source. Here the method panics if they are not.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn read_unchecked<T: Chunk<'source>>(&self, n: usize) -> T {
        self.read_at(n).expect("a read stays inside the input")
    }

    /// Reads the byte that is `n` bytes after the span.
    ///
    /// # Safety
    ///
    /// The byte must be inside the source. Here the method panics if it is not.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn read_byte_unchecked(&self, n: usize) -> u8 {
        self.read_at(n).expect("a read stays inside the input")
    }

    /// Reads the byte that is `n` bytes after the span. Panics if that is past the source.
    #[cfg(feature = "forbid_unsafe")]
    fn read_byte(&self, n: usize) -> u8 {
        self.read_at(n).expect("a read stays inside the input")
    }

    /// Returns whether there is a chunk just after the span, and it passes `test`.
    fn test<T: Chunk<'source>, F: FnOnce(T) -> bool>(&self, test: F) -> bool {
        self.test_at(0, test)
    }

    /// Returns whether there is a chunk `n` bytes after the span, and it passes `test`.
    fn test_at<T: Chunk<'source>, F: FnOnce(T) -> bool>(&self, n: usize, test: F) -> bool {
        self.read_at(n).is_some_and(test)
    }

    /// Lengthens the span by `size` bytes, perhaps into a character. Panics if the span would pass the
    /// end of the source.
    fn bump_unchecked(&mut self, size: usize);

    /// Empties the current span by moving its start to its end.
    fn trivia(&mut self);

    /// Moves the end of the span out of any character that it is inside. In logos this also stores an
    /// error, which the result of the callback then replaces.
    fn error(&mut self);

    /// Does nothing. In logos this stores the end of the input, which the result of the callback then
    /// replaces.
    fn end(&mut self) {}

    /// Drops `token`. In logos this stores it, and the result of the callback then replaces it.
    fn set(&mut self, token: Result<Self::Token, <Self::Token as Logos<'source>>::Error>) {
        drop(token);
    }
}

impl<'source, Token: Logos<'source>> LexerInternal<'source> for Lexer<'source, Token> {
    type Token = Token;

    #[inline]
    fn read_at<T: Chunk<'source>>(&self, n: usize) -> Option<T> {
        Token::Source::read(self.source(), self.position.end.checked_add(n)?)
    }

    #[inline]
    #[track_caller]
    fn bump_unchecked(&mut self, size: usize) {
        Current::bump_unchecked(self, size);
    }

    #[inline]
    fn trivia(&mut self) {
        Current::trivia(self);
    }

    #[inline]
    fn error(&mut self) {
        Current::end_to_boundary(self, self.position.end);
    }
}
