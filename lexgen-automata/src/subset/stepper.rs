//! What the subset construction needs from an encoding of subsets, and what the encodings share.

use crate::classes::ClassId;
use crate::{NfaStateId, Tag};

/// An encoding of subsets as 32-bit words, with the means to find their successors. Equal subsets
/// must have equal words.
pub(super) trait Stepper: Sync {
    /// The buffers that one thread needs to expand subsets.
    type Scratch: Send;

    /// Allocates the buffers for one thread.
    fn scratch(&self) -> Self::Scratch;

    /// Returns the start subset, which is the ε-closure of the initial states.
    fn start(&self) -> Vec<u32>;

    /// Brings what expanding `subset` will read into the cache, without waiting for it.
    /// Returns a value computed from the data read, so that the reads are not optimized away.
    fn prefetch(&self, _subset: &[u32]) -> u32 {
        0
    }

    /// Hands `sink` each successor of `subset` that is not empty, in the order of the classes.
    /// Returns the subset's tag and the steps taken, and may stop early once the steps pass
    /// `budget`.
    fn expand(
        &self,
        subset: &[u32],
        scratch: &mut Self::Scratch,
        budget: usize,
        sink: impl FnMut(ClassId, Successor<'_>),
    ) -> (Option<Tag>, usize);

    /// Calls `visit` with each NFA state in `subset`, in ascending order.
    fn members(&self, subset: &[u32], visit: impl FnMut(NfaStateId));

    /// Makes `subset` the encoding of `members`, which are the numbers of NFA states in ascending order.
    fn encode(&self, members: impl Iterator<Item = u32>, subset: &mut Vec<u32>);
}

/// The subset that one class leads to.
#[derive(Clone, Copy)]
pub(super) enum Successor<'a> {
    /// The successor, encoded as the `Stepper` encodes subsets.
    Subset(&'a [u32]),
    /// The successor equals the one that was reported just before. This is the common case where an
    /// edge such as `[^"]` spans many classes.
    Again,
}

/// Calls `visit` with the position of each set bit, in ascending order.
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

/// Returns `a == b`, but compares short slices without calling `memcmp`. For most subsets, the call
/// would cost more than the comparison.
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

/// Returns the lower of two tags, or the only one if the other is `None`.
#[inline(always)]
pub(super) fn lower(a: Option<Tag>, b: Option<Tag>) -> Option<Tag> {
    match (a, b) {
        (Some(Tag(a)), Some(Tag(b))) => Some(Tag(if a < b { a } else { b })),
        (None, tag) | (tag, None) => tag,
    }
}
