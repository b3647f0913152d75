//! Comparing the languages of NFAs without their DFAs.
//!
//! # Note: antichains
//!
//! A string that only the first NFA accepts leads that NFA to a final state `p`, and leads the
//! second NFA to a set `S` without a final state. So the search goes through pairs `(p, S)` of a
//! state and a set. If `(p, {1})` has been found, `(p, {1, 2})` can be skipped: whatever `{1, 2}`
//! rejects, `{1}` rejects too. Only the minimal sets are kept for each `p`, and they form an
//! *antichain*. For `[ab]*a[ab]{40}` that is one set in place of up to 2⁴¹.
//!
//! A search that takes long turns to [simulation](crate::simulation), as in Abdulla et al. (2010). It then
//! prunes each set, skips a pair whose set simulates its state, and lets a member stand in for any that it
//! simulates when it compares two sets.

mod antichain;
mod search;

use self::search::{Operands, Progress, Search, Wanted};
use crate::simulation::{Budget, Reduction};
use crate::{Counterexample, Error, Nfa, NfaStateId, Options, Symbol, Tag};

/// The steps after which a search first tries to find a simulation, which may take as many.
const FIRST_PAUSE: usize = 1 << 21;
/// How many times as many steps there are before each further try.
const GROWTH: usize = 4;

impl Nfa {
    /// Returns a shortest string that `self` accepts and `other` does not, or `None` if `other`
    /// accepts every string of `self`. Tags are ignored. The test builds no complete DFA, so it
    /// mostly finds an answer even where a DFA would be too large.
    ///
    /// ```
    /// # use lexgen_automata::{Nfa, Options};
    /// let options = Options::new();
    /// let narrow = Nfa::from_regex("[ab]*aa[ab]{39}", &options)?;
    /// let wide = Nfa::from_regex("[ab]*a[ab]{40}", &options)?;
    /// assert_eq!(narrow.inclusion_counterexample(&wide, &options)?, None);
    ///
    /// let found = wide.inclusion_counterexample(&narrow, &options)?.unwrap();
    /// assert!(found.alphabet.spell(&found.word).starts_with("ab"));
    /// # Ok::<(), lexgen_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`union`](Self::union), and with [`Error::Limit`] if the search
    /// takes too many steps.
    pub fn inclusion_counterexample(
        &self,
        other: &Self,
        options: &Options,
    ) -> Result<Option<Counterexample>, Error> {
        let [first, second] = comparable([self, other], options)?;
        only_in(&first, &second, Wanted::Shortest, options)
    }

    /// Does what [`inclusion_counterexample`](Self::inclusion_counterexample) does, but returns any such
    /// string. That is often found much sooner than a shortest one.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`inclusion_counterexample`](Self::inclusion_counterexample).
    pub fn any_inclusion_counterexample(
        &self,
        other: &Self,
        options: &Options,
    ) -> Result<Option<Counterexample>, Error> {
        let [first, second] = comparable([self, other], options)?;
        only_in(&first, &second, Wanted::Any, options)
    }

    /// Returns a shortest and any counterexample to inclusion, with simulation used from the start. The
    /// tests compare those with the product of the DFAs.
    #[doc(hidden)]
    pub fn counterexamples_by_simulation(
        &self,
        other: &Self,
        options: &Options,
    ) -> Result<[Option<Vec<Symbol>>; 2], Error> {
        let [first, second] = comparable([self, other], options)?;
        let reduced = Reduced::of(&first, &second, &mut Budget::new(usize::MAX), options)
            .expect("it has no bound");
        Ok([
            reduced.find_word(Wanted::Shortest, options)?,
            reduced.find_word(Wanted::Any, options)?,
        ])
    }

    /// Returns a shortest string that only one of the automata accepts, or `None` if both accept
    /// the same strings. Tags are ignored. The method tests
    /// [inclusion](Self::inclusion_counterexample) in both directions.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`inclusion_counterexample`](Self::inclusion_counterexample).
    pub fn counterexample(
        &self,
        other: &Self,
        options: &Options,
    ) -> Result<Option<Counterexample>, Error> {
        let [first, second] = comparable([self, other], options)?;
        let in_first = only_in(&first, &second, Wanted::Shortest, options)?;
        let in_second = only_in(&second, &first, Wanted::Shortest, options)?;
        let in_second = in_second.map(|found| Counterexample { in_first: false, ..found });
        Ok(in_first.into_iter().chain(in_second).min_by_key(|found| found.word.len()))
    }
}

/// Returns both automata over one alphabet and trimmed. Dead states would only make sets that
/// accept the same strings look different.
fn comparable(both: [&Nfa; 2], options: &Options) -> Result<[Nfa; 2], Error> {
    let alphabet = both[0].alphabet.join(&both[1].alphabet, options)?;
    Ok([both[0].over(&alphabet, options)?.trim(), both[1].over(&alphabet, options)?.trim()])
}

/// Returns a string that `first` accepts and `second` does not, if there is one.
fn only_in(
    first: &Nfa,
    second: &Nfa,
    wanted: Wanted,
    options: &Options,
) -> Result<Option<Counterexample>, Error> {
    // A search that reaches the limit is tried again on the reversed automata, which often have far
    // fewer subsets.
    let word = find_word(first, second, wanted, options).or_else(|_| {
        let reversed = find_word(&first.reverse(), &second.reverse(), wanted, options)?;
        Ok(reversed.map(|word| word.into_iter().rev().collect()))
    })?;
    Ok(word.map(|word| Counterexample { word, alphabet: first.alphabet.clone(), in_first: true }))
}

/// Searches without simulation, until the search has taken as long as it takes to find one.
fn find_word(
    first: &Nfa,
    second: &Nfa,
    wanted: Wanted,
    options: &Options,
) -> Result<Option<Vec<Symbol>>, Error> {
    let operands = Operands::new(first, second, None);
    let (mut search, mut pause) = (Search::new(&operands, wanted), FIRST_PAUSE);
    loop {
        if let Progress::Done(word) = search.explore(pause, options)? {
            return Ok(word);
        }
        pause = match Reduced::of(first, second, &mut Budget::new(search.steps()), options) {
            None => search.steps().saturating_mul(GROWTH),
            Some(reduced) if !reduced.reduction.changes_anything() => usize::MAX,
            Some(reduced) => {
                drop(search);
                return reduced.find_word(wanted, options);
            }
        };
    }
}

/// Two NFAs that have been reduced together, so that a state of one can simulate a state of the other.
struct Reduced {
    reduction: Reduction,
    /// Two copies of the reduced NFA, which differ only in their initial states. One accepts the language
    /// of the first NFA, and the other that of the second.
    both: [Nfa; 2],
}

impl Reduced {
    /// Reduces the union of both NFAs, or returns `None` if that takes more than `budget` or passes a limit.
    fn of(first: &Nfa, second: &Nfa, budget: &mut Budget, options: &Options) -> Option<Self> {
        let mut union = first.union(second, options).ok()?;
        union.tags.iter_mut().flatten().for_each(|tag| *tag = Tag(0));
        let reduction = Reduction::of(&union, budget)?;
        // The union has the states of the first NFA, and then those of the second.
        let (own, others): (Vec<NfaStateId>, _) =
            union.initial.iter().partition(|it| it.index() < first.state_count());
        let starting_in = |initial: Vec<_>| Nfa {
            initial: reduction.start_for(&union, &initial),
            ..reduction.nfa.clone()
        };
        Some(Self { both: [own, others].map(starting_in), reduction })
    }

    fn find_word(&self, wanted: Wanted, options: &Options) -> Result<Option<Vec<Symbol>>, Error> {
        let operands = Operands::new(&self.both[0], &self.both[1], Some(&self.reduction));
        match Search::new(&operands, wanted).explore(usize::MAX, options)? {
            Progress::Done(word) => Ok(word),
            Progress::Paused => unreachable!("no count of steps is above the greatest number"),
        }
    }
}
