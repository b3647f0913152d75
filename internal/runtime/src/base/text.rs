//! The input that is at hand, and what is to be found in it.

use crate::layout::ids::LOOKS_PAST;

/// A whole input, or the part of one that has come so far. Every way to scan presents its input so.
/// It never ends inside a character.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    /// The bytes at hand.
    pub bytes: &'a [u8],
    /// The offset of the first of them in the whole input.
    pub base: usize,
    /// More input cannot change a match of the generated code that ends before this index into
    /// `bytes`. It is `usize::MAX` if no more input is to come.
    pub settled: usize,
}

impl<'a> Text<'a> {
    /// The whole input `bytes`.
    #[inline(always)]
    pub fn whole(bytes: &'a [u8]) -> Self {
        Self { bytes, base: 0, settled: usize::MAX }
    }

    /// The beginning `bytes` of an input that may go on.
    #[inline(always)]
    pub fn prefix(bytes: &'a [u8]) -> Self {
        Self { bytes, base: 0, settled: bytes.len().saturating_sub(LOOKS_PAST) }
    }

    /// Whether the input ends where these bytes do.
    #[inline(always)]
    pub fn is_whole(self) -> bool {
        self.settled == usize::MAX
    }

    /// The bytes at hand from `offset` of the whole input.
    #[inline(always)]
    pub fn from(self, offset: usize) -> &'a [u8] {
        &self.bytes[offset - self.base..]
    }
}

/// A request to find a match by the automaton's transition table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Search {
    /// The offset at which the match is to start.
    pub start: usize,
    /// The mode whose rules are tried.
    pub mode: u16,
    /// What is wanted.
    pub goal: Goal,
}

/// What a [`Search`] is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// The longest match, or else an error of one symbol.
    LongestMatch,
    /// The longest match, or any shorter one that is sure to end the error before it. This is asked
    /// while consecutive errors are being merged into one.
    EndOfError,
    /// The `""` rules that beat all others here. In place of an action, the answer has the index at
    /// which their list begins.
    EmptyRules,
}
