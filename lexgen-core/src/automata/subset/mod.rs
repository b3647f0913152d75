//! The subset construction.
//!
//! A [`Stepper`] knows how subsets are encoded and where they lead. The [`Search`] explores
//! them, alone while few are waiting and in parallel [`round`]s when many are, and the
//! [`store`] gives each its number. [`textbook`] is the plain version, and their oracle.

mod bits;
mod lists;
mod round;
mod search;
mod store;
mod textbook;

use self::bits::Bits;
use self::lists::Lists;
use self::search::Search;
use super::classes::{ClassId, Classes};
use super::{Dfa, DfaStateId, Error, Nfa, NfaStateId, Options, Tag};

/// One encoding of subsets as words. Equal subsets have equal words.
trait Stepper: Sync {
    /// A worker's buffers.
    type Scratch: Send;

    fn scratch(&self) -> Self::Scratch;

    /// The ε-closure of the initial states.
    fn start(&self) -> Vec<u32>;

    /// Brings what expanding `subset` will read into the cache, without waiting for it.
    /// Returns something made of what it read, so that the reads are not optimized away.
    fn warm_up(&self, _subset: &[u32]) -> u32 {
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
enum Successor<'a> {
    Subset(&'a [u32]),
    /// The same as for the class before. Wide character classes make this the common case.
    Again,
}

/// Is told the members of each subset, in order; after a limit, those of the last few subsets.
type Visitor<'a> = &'a mut dyn FnMut(DfaStateId, NfaStateId);

impl Nfa {
    /// The DFA whose states are the ε-closed sets of states that some string leads to.
    /// Each takes the lowest tag among its members.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`], as `n` states can have 2ⁿ subsets.
    pub fn determinize(&self, options: &Options) -> Result<Dfa, Error> {
        self.determinize_visiting(options, None)
    }

    pub(crate) fn determinize_visiting(
        &self,
        options: &Options,
        visitor: Option<Visitor<'_>>,
    ) -> Result<Dfa, Error> {
        let (classes, of_label) = Classes::refine(&self.labels);
        let class_count = classes.len();
        let dfa = Dfa::without_states(self.alphabet.clone(), classes);
        if self.initial.is_empty() {
            Ok(dfa)
        } else if let Some(bits) = Bits::if_suitable(self, &of_label, class_count, options) {
            Search::new(&bits, dfa, options).finish(visitor)
        } else {
            Search::new(&Lists::new(self, &of_label, class_count), dfa, options).finish(visitor)
        }
    }
}

/// Calls `visit` with the position of each set bit, ascending.
#[inline(always)]
fn each_bit(words: &[u32], mut visit: impl FnMut(usize)) {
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
fn same_words(a: &[u32], b: &[u32]) -> bool {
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
fn lower(a: Option<Tag>, b: Option<Tag>) -> Option<Tag> {
    match (a, b) {
        (Some(Tag(a)), Some(Tag(b))) => Some(Tag(if a < b { a } else { b })),
        (None, tag) | (tag, None) => tag,
    }
}
