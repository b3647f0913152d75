//! The subset construction.
//!
//! A [`stepper`] knows how subsets are encoded and where they lead. The [`search`] explores the
//! subsets: on one thread while few wait in the [`frontier`], and in parallel [`round`]s when many
//! do. The [`store`] gives each subset its number. [`textbook`] is the plain version of the
//! construction, against which the fast one is tested. For the test of inclusion, `lazy` builds
//! only the subsets that it is asked for.
//!
//! # Note: the sharded subset construction
//!
//! Expanding subsets in parallel is easy. The serial part is to tell which successors are new, and
//! to number them. So a subset's hash picks one of 32 shards, each filled by one thread at a time.
//! Say a round begins with 10 subsets known, and its jobs find `{1,2}`, `{3}`, `{4}` and `{1,2}`.
//! Shard 0 gets `{1,2}` twice and `{4}`, and counts two new subsets; shard 1 gets `{3}`. A running
//! sum of those counts, the only serial step, gives the new subsets the numbers 10, 11 and 12. Jobs
//! are cut by counts of steps, and each shard reads the jobs in order, so the numbers depend on
//! neither threads nor timing.

mod bits;
mod frontier;
#[cfg(feature = "formats")]
mod lazy;
mod lists;
mod nibbles;
mod round;
mod search;
mod stepper;
mod store;
mod textbook;

use self::bits::Bits;
#[cfg(feature = "formats")]
pub(crate) use self::lazy::LazyDfa;
use self::lists::Lists;
use self::search::Visitor;
use super::classes::Classes;
use super::{Dfa, Error, Nfa, Options};

impl Nfa {
    /// Returns the DFA whose states are the ε-closed sets of NFA states that some string leads to.
    /// Each DFA state takes the lowest tag among its members.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Limit`] if the DFA grows too large, since `n` states can have 2ⁿ subsets.
    pub fn determinize(&self, options: &Options) -> Result<Dfa, Error> {
        self.determinize_visiting(options, None)
    }

    /// Determinizes like [`determinize`](Self::determinize), and then calls `visitor` with each DFA
    /// state and each of its members. If a limit stops the construction, the visitor sees only the
    /// last subsets that were found.
    #[doc(hidden)]
    pub fn determinize_visiting(
        &self,
        options: &Options,
        visitor: Option<Visitor<'_>>,
    ) -> Result<Dfa, Error> {
        options.spend(|| Classes::steps_to_refine(&self.labels))?;
        let (classes, of_label) = Classes::refine(&self.labels);
        let class_count = classes.len();
        let dfa = Dfa::without_states(self.alphabet.clone(), classes);
        if self.initial.is_empty() {
            Ok(dfa)
        } else if let Some(bits) = Bits::if_suitable(self, &of_label, class_count, options) {
            search::construct(&bits, dfa, options, visitor)
        } else {
            search::construct(&Lists::new(self, &of_label, class_count), dfa, options, visitor)
        }
    }
}
