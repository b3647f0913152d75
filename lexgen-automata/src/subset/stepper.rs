//! What the search needs from an encoding of subsets, and what the encodings share.

use crate::classes::ClassId;
use crate::{NfaStateId, Tag};

/// One encoding of subsets as words. Equal subsets have equal words.
pub(super) trait Stepper: Sync {
    /// A worker's buffers.
    type Scratch: Send;

    fn scratch(&self) -> Self::Scratch;

    /// The ε-closure of the initial states.
    fn start(&self) -> Vec<u32>;

    /// Brings what expanding `subset` will read into the cache, without waiting for it.
    /// Returns something made of what it read, so that the reads are not optimized away.
    fn prefetch(&self, _subset: &[u32]) -> u32 {
        0
    }

    /// Hands `sink` each successor that is not empty, in the order of the classes. Returns the
    /// subset's tag and the steps taken, and may stop early once these pass `budget`.
    fn expand(
        &self,
        subset: &[u32],
        scratch: &mut Self::Scratch,
        budget: usize,
        sink: impl FnMut(ClassId, Successor<'_>),
    ) -> (Option<Tag>, usize);

    fn members(&self, subset: &[u32], visit: impl FnMut(NfaStateId));
}

#[derive(Clone, Copy)]
pub(super) enum Successor<'a> {
    Subset(&'a [u32]),
    /// The same as for the class before. Wide character classes make this the common case.
    Again,
}

/// Calls `visit` with the position of each set bit, ascending.
#[inline(always)]
pub(super) fn each_bit(words: &[u32], mut visit: impl FnMut(usize)) {
    let mut base = 0;
    for &word in words {
        let mut rest = word;
        while rest != 0 {
            visit(base + rest.trailing_zeros() as usize);
            rest &= rest - 1;
        }
        base += 32;
    }
}

/// `a == b` without the call to `memcmp`, which costs more than most subsets do.
#[inline(always)]
pub(super) fn same_words(a: &[u32], b: &[u32]) -> bool {
    if a.len() != b.len() || a.len() > 8 {
        return a == b;
    }
    let mut index = 0;
    while index < a.len() && a[index] == b[index] {
        index += 1;
    }
    index == a.len()
}

#[inline(always)]
pub(super) fn lower(a: Option<Tag>, b: Option<Tag>) -> Option<Tag> {
    match (a, b) {
        (Some(Tag(a)), Some(Tag(b))) => Some(Tag(if a < b { a } else { b })),
        (None, tag) | (tag, None) => tag,
    }
}
