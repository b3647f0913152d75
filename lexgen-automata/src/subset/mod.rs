//! The subset construction.
//!
//! A [`stepper`] knows how subsets are encoded and where they lead. The [`search`] explores the
//! subsets: on one thread while few wait in the [`frontier`], and in parallel [`round`]s when many
//! do. The [`store`] gives each subset its number. [`textbook`] is the plain version of the
//! construction, against which the fast one is tested. For the test of inclusion, `lazy` builds
//! only the subsets that it is asked for. Where only the minimal DFA is wanted, [`reducing`] may turn to
//! [`pruned`] subsets.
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
mod pruned;
mod reducing;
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
use self::stepper::Stepper;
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
        with_stepper(self, options, Plain { options, visitor })
    }
}

/// A construction that works with either encoding of subsets.
trait Job {
    type Output;

    /// Returns the result for an NFA without an initial state, whose `dfa` has no states.
    fn without_states(dfa: Dfa) -> Self::Output;

    /// Carries out the construction into `dfa`, which has no states yet.
    fn run<S: Stepper>(self, stepper: &S, dfa: Dfa) -> Result<Self::Output, Error>;
}

/// Chooses the encoding that suits `nfa`, and runs `job` with it.
fn with_stepper<J: Job>(nfa: &Nfa, options: &Options, job: J) -> Result<J::Output, Error> {
    options.spend(|| Classes::steps_to_refine(&nfa.labels))?;
    let (classes, of_label) = Classes::refine(&nfa.labels);
    let class_count = classes.len();
    let dfa = Dfa::without_states(nfa.alphabet.clone(), classes);
    if nfa.initial.is_empty() {
        Ok(J::without_states(dfa))
    } else if let Some(bits) = Bits::if_suitable(nfa, &of_label, class_count, options) {
        job.run(&bits, dfa)
    } else {
        job.run(&Lists::new(nfa, &of_label, class_count), dfa)
    }
}

/// The plain construction, from its start to its end.
struct Plain<'a, 'v> {
    options: &'a Options,
    visitor: Option<Visitor<'v>>,
}

impl Job for Plain<'_, '_> {
    type Output = Dfa;

    fn without_states(dfa: Dfa) -> Dfa {
        dfa
    }

    fn run<S: Stepper>(self, stepper: &S, dfa: Dfa) -> Result<Dfa, Error> {
        search::construct(stepper, dfa, self.options, self.visitor)
    }
}
