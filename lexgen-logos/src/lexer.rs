//! The lexer, and the trait that gives it its rules.

use core::fmt::{self, Debug, Formatter};
use core::ops::Range;

use crate::memo::StoredMemos;
use crate::source::Source;

/// Byte offsets in the input.
pub type Span = Range<usize>;

/// An enum of tokens that can be scanned. Derive it.
pub trait Logos<'source>: Sized {
    /// The state that callbacks share: that of `#[logos(extras = ...)]`, or `()`.
    type Extras;

    /// `str`, or `[u8]` under `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// What stands for text that gave no token: that of `#[logos(error = ...)]`, or `()`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Scans one item, from the start of the lexer's span.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// As `lex`, but gives `None` after a match that is skipped. It is inlined at each call of `next`,
    /// and holds only what is quick: the scan of a longer token is a function, and so is `__act`.
    #[doc(hidden)]
    #[inline]
    fn __lex_once(lexer: &mut Lexer<'source, Self>) -> Option<Option<Result<Self, Self::Error>>> {
        Some(Self::lex(lexer))
    }

    /// What comes of an error, or of a match with a callback or a field. `None` if it is skipped.
    #[doc(hidden)]
    fn __act(_: &mut Lexer<'source, Self>, _action: u32) -> Option<Result<Self, Self::Error>> {
        None
    }

    /// As [`Lexer::new`].
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// As [`Lexer::with_extras`].
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// An iterator over the tokens of a text, and the errors between them.
pub struct Lexer<'source, Token: Logos<'source>> {
    /// The state that callbacks share.
    pub extras: Token::Extras,
    source: &'source Token::Source,
    pub(crate) position: Position,
}

/// How far past the end of a match the generated code may look. Each derive checks it.
pub const LOOKS_PAST: usize = 4;
pub(crate) const WHOLE: usize = usize::MAX;

/// All of a lexer that does not depend on its type.
///
/// `start` and `end` are kept apart. Read as one vector, they would wait for both their stores.
#[derive(Clone)]
#[repr(C)]
pub(crate) struct Position {
    pub(crate) start: usize,
    pub(crate) memos: StoredMemos,
    pub(crate) end: usize,
    /// No further input can change an item that ends before this. [`WHOLE`] if none is to come.
    pub(crate) settled: usize,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// Starts at the beginning of `source`, with the default extras.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// Starts at the beginning of `source`.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let position = Position { start: 0, end: 0, settled: WHOLE, memos: None };
        Self { extras, source, position }
    }

    /// As [`partial_with_extras`](Self::partial_with_extras), with the default extras.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// For a `source` that is only the beginning of the input. The lexer ends before the first item
    /// that more input could change, and [`remainder`](Self::remainder) is then what is left to scan.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let mut lexer = Self::with_extras(source, extras);
        lexer.position.settled = source.len().saturating_sub(LOOKS_PAST);
        lexer
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// The byte offsets of the last item.
    #[inline]
    pub fn span(&self) -> Span {
        self.position.start..self.position.end
    }

    #[doc(hidden)]
    #[deprecated = "use `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the last item.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(self.span()).expect("a span ends on boundaries")
    }

    /// The text after the last item.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(self.position.end..self.source.len()).expect("a span ends on boundaries")
    }

    /// Lengthens the last item by `n` bytes.
    ///
    /// # Panics
    ///
    /// If it would end past the input, or inside a character of a `str`.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        self.set_end(self.position.end.saturating_add(n));
    }

    #[inline]
    #[track_caller]
    pub(crate) fn set_end(&mut self, end: usize) {
        assert!(
            self.source.is_boundary(end),
            "a token must end on a character boundary inside the input"
        );
        self.position.end = end;
    }

    /// Goes on from the same span by the rules of another enum, and converts the extras.
    #[inline]
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with these extras.
    #[inline]
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with the default extras.
    #[inline]
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token2::Extras: Default,
    {
        self.morph_with_extras(Default::default())
    }

    /// As [`morph`](Self::morph), with the extras that `f` makes of the present ones.
    #[inline]
    pub fn morph_map_extras<Token2, F>(self, f: F) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        Lexer { extras: f(self.extras), source: self.source, position: self.position }
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            self.position.start = self.position.end;
            if let Some(item) = Token::__lex_once(self) {
                return item;
            }
        }
    }
}

// With `Token: Clone`, as in logos: without that bound, `clone` on a reference could change its meaning.
impl<'source, Token: Logos<'source, Extras: Clone> + Clone> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self { extras: self.extras.clone(), source: self.source, position: self.position.clone() }
    }
}

impl<'source, Token: Logos<'source, Source: Debug, Extras: Debug>> Debug for Lexer<'source, Token> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
