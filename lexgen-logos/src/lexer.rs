//! The lexer, and the trait that gives it its rules.

use core::fmt::{self, Debug, Formatter};
use core::ops::Range;

use crate::memo::StoredMemos;
use crate::source::Source;

/// A range of byte offsets in the input.
pub type Span = Range<usize>;

/// An enum of tokens that can be scanned. Implement this trait with `#[derive(Logos)]`.
pub trait Logos<'source>: Sized {
    /// The state that callbacks share. It is the type given in `#[logos(extras = ...)]`, or `()`.
    type Extras;

    /// The type of the input: `str`, or `[u8]` under `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// The error for text that gives no token. It is the type given in `#[logos(error = ...)]`, or
    /// `()`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Scans one item (a token or an error) from the start of the lexer's span. Returns `None` at
    /// the end of the input.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// Scans one match. Returns `None` if the match is skipped, and otherwise `Some` of what `lex`
    /// would return.
    ///
    /// This method is inlined at each call of `next`, so it holds only the quick cases, such as
    /// one-byte tokens. Longer tokens are scanned in a separate function, and callbacks run in
    /// `__act`.
    #[doc(hidden)]
    #[inline]
    fn __lex_once(lexer: &mut Lexer<'source, Self>) -> Option<Option<Result<Self, Self::Error>>> {
        Some(Self::lex(lexer))
    }

    /// Makes the token or error to yield for unmatched text, or for a match whose rule has a
    /// callback or fills a field. Returns `None` if the match is skipped.
    #[doc(hidden)]
    fn __act(_: &mut Lexer<'source, Self>, _action: u32) -> Option<Result<Self, Self::Error>> {
        None
    }

    /// Creates a lexer for `source` with the default extras, as [`Lexer::new`] does.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// Creates a lexer for `source` with the given `extras`, as [`Lexer::with_extras`] does.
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

/// How many bytes past the end of a match the generated code may look. Each derive asserts at
/// compile time that its own code looks no further.
pub const LOOKS_PAST: usize = 4;
/// The value of `Position::settled` when the source is the whole input, so that no further input
/// can change any token.
pub(crate) const WHOLE: usize = usize::MAX;

/// The part of a lexer that does not depend on its token type.
///
/// `repr(C)` keeps `memos` between `start` and `end`. If those two were adjacent, the compiler
/// could read them with one vector load, which would have to wait for both of their stores.
#[derive(Clone)]
#[repr(C)]
pub(crate) struct Position {
    pub(crate) start: usize,
    pub(crate) memos: StoredMemos,
    pub(crate) end: usize,
    /// No further input can change a token or error that ends before this offset. It is [`WHOLE`]
    /// if no further input is to come.
    pub(crate) settled: usize,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// Creates a lexer at the beginning of `source`, with the default extras.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// Creates a lexer at the beginning of `source`, with the given `extras`.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let position = Position { start: 0, end: 0, settled: WHOLE, memos: None };
        Self { extras, source, position }
    }

    /// Creates a lexer for a `source` that is only the beginning of the input, with the default
    /// extras. See [`partial_with_extras`](Self::partial_with_extras).
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// Creates a lexer for a `source` that is only the beginning of the input.
    ///
    /// The lexer stops before the first token or error that more input could change.
    /// [`remainder`](Self::remainder) then returns the text that is left to scan.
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

    /// The byte offsets of the last token or error.
    #[inline]
    pub fn span(&self) -> Span {
        self.position.start..self.position.end
    }

    /// A deprecated name for [`span`](Self::span).
    #[doc(hidden)]
    #[deprecated = "use `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the last token or error.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(self.span()).expect("a span ends on boundaries")
    }

    /// The text after the last token or error.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(self.position.end..self.source.len()).expect("a span ends on boundaries")
    }

    /// Lengthens the span of the last token or error by `n` bytes.
    ///
    /// # Panics
    ///
    /// Panics if the span would end past the input, or inside a character of a `str`.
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

    /// Turns this lexer into one for the token enum `Token2`. The new lexer has the same span, and
    /// its extras are converted with `Into`.
    #[inline]
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Changes the token enum as [`morph`](Self::morph) does, and replaces the extras by `extras`.
    #[inline]
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Changes the token enum as [`morph`](Self::morph) does, and starts with the default extras.
    #[inline]
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token2::Extras: Default,
    {
        self.morph_with_extras(Default::default())
    }

    /// Changes the token enum as [`morph`](Self::morph) does, and converts the extras with `f`.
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

// The bound `Token: Clone` is not needed here, but logos has it. Without it, a call of `clone` on a
// `&Lexer` that copies the reference under logos would clone the lexer instead.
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
