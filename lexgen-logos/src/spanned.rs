//! An iterator that pairs each of a lexer's tokens and errors with its span.

use core::ops::{Deref, DerefMut};

use crate::lexer::{Lexer, Logos, Span};

/// The iterator that [`Lexer::spanned`] returns, which dereferences to its lexer.
pub struct SpannedIter<'source, Token: Logos<'source>> {
    lexer: Lexer<'source, Token>,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// Pairs each token or error with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter { lexer: self }
    }
}

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.lexer.next()?;
        Some((item, self.lexer.span()))
    }
}

impl<'source, Token: Logos<'source, Extras: Clone> + Clone> Clone for SpannedIter<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        self.lexer.clone().spanned()
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.lexer
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.lexer
    }
}
