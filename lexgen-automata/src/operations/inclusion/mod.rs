//! Comparing the languages of NFAs without their DFAs.
//!
//! # Note: antichains
//!
//! A string that only the first NFA accepts leads that NFA to a final state `p`, and leads the
//! second NFA to a set `S` without a final state. So the search goes through pairs `(p, S)` of a
//! state and a set. If `(p, {1})` has been found, `(p, {1, 2})` can be skipped: whatever `{1, 2}`
//! rejects, `{1}` rejects too. Only the minimal sets are kept for each `p`, and they form an
//! *antichain*. For `[ab]*a[ab]{40}` that is one set in place of up to 2⁴¹.

mod antichain;
mod search;

use crate::{Counterexample, Error, Nfa, Options};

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
        only_in(&first, &second, options)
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
        let in_first = only_in(&first, &second, options)?;
        let in_second = only_in(&second, &first, options)?;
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

/// Returns a shortest string that `first` accepts and `second` does not, if there is one.
fn only_in(first: &Nfa, second: &Nfa, options: &Options) -> Result<Option<Counterexample>, Error> {
    // A search that reaches the limit is tried again on the reversed automata, which often have far
    // fewer subsets.
    let word = search::find_word(first, second, options).or_else(|_| {
        let reversed = search::find_word(&first.reverse(), &second.reverse(), options)?;
        Ok(reversed.map(|word| word.into_iter().rev().collect()))
    })?;
    Ok(word.map(|word| Counterexample { word, alphabet: first.alphabet.clone(), in_first: true }))
}
