//! The error that a scanner yields.

/// A stretch of input that gave no token.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct TokenError {
    kind: TokenErrorKind,
    start: usize,
    end: usize,
}

/// Why a stretch of input gave no token.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenErrorKind {
    /// No rule matches at this character.
    Unexpected,
    /// A rule matched, but its payload did not parse or its callback failed.
    InvalidValue,
    /// The input ended inside the mode that this token opened.
    UnexpectedEnd,
    /// This token would push a mode past `max_depth`.
    TooDeep,
    /// The input is too long for a batch, or one token too long for a stream.
    TooLarge,
}

impl TokenError {
    #[inline]
    pub(crate) fn new(kind: TokenErrorKind, start: usize, end: usize) -> Self {
        Self { kind, start, end }
    }

    /// Why there is no token.
    #[inline]
    #[must_use]
    pub fn kind(&self) -> TokenErrorKind {
        self.kind
    }

    /// The byte offsets in the input.
    #[inline]
    #[must_use]
    pub fn span(&self) -> ::core::ops::Range<usize> {
        self.start..self.end
    }
}

impl ::core::fmt::Display for TokenError {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        let what = match self.kind {
            TokenErrorKind::Unexpected => "unexpected character",
            TokenErrorKind::InvalidValue => "invalid value",
            TokenErrorKind::UnexpectedEnd => "the input ends inside what opens",
            TokenErrorKind::TooDeep => "nesting past the limit",
            TokenErrorKind::TooLarge => "input past the size limit",
        };
        ::core::write!(f, "{} at bytes {}..{}", what, self.start, self.end)
    }
}

impl ::core::error::Error for TokenError {}
