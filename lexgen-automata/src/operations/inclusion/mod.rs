//! Comparing the languages of NFAs without their DFAs.
//!
//! # Note: antichains
//!
//! A string that only the first NFA accepts leads it to a final state `p`, and the second to a set
//! `S` without one. So the search goes through such pairs `(p, S)`. If `(p, {1})` has been found,
//! `(p, {1, 2})` can be passed over: whatever `{1, 2}` rejects, `{1}` rejects too. Only the least sets
//! are kept for each `p`, and they form an *antichain*. For `[ab]*a[ab]{40}` that is one set in place
//! of up to 2⁴¹.

mod antichain;
mod search;

use crate::{Counterexample, Error, Nfa, Options};

impl Nfa {
    /// `None` if `other` accepts every string that `self` does, whatever their tags; or else a
    /// shortest string that it does not. This builds no DFA, and mostly answers where none would fit.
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
    /// As [`union`](Self::union).
    pub fn inclusion_counterexample(
        &self,
        other: &Self,
        options: &Options,
    ) -> Result<Option<Counterexample>, Error> {
        let [first, second] = comparable([self, other], options)?;
        only_in(&first, &second, options)
    }

    /// `None` if both accept the same strings, whatever their tags; or else a shortest string that
    /// only one does. It tests [inclusion](Self::inclusion_counterexample) both ways.
    ///
    /// # Errors
    ///
    /// As [`union`](Self::union).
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

/// Over one alphabet, and without dead states, which would only make equal sets look different.
fn comparable(both: [&Nfa; 2], options: &Options) -> Result<[Nfa; 2], Error> {
    let alphabet = both[0].alphabet.join(&both[1].alphabet, options)?;
    Ok([both[0].over(&alphabet, options)?.trim(), both[1].over(&alphabet, options)?.trim()])
}

fn only_in(first: &Nfa, second: &Nfa, options: &Options) -> Result<Option<Counterexample>, Error> {
    // What explodes when read forwards is often small when read backwards.
    let word = search::run(first, second, options).or_else(|_| {
        let reversed = search::run(&first.reverse(), &second.reverse(), options)?;
        Ok(reversed.map(|word| word.into_iter().rev().collect()))
    })?;
    Ok(word.map(|word| Counterexample { word, alphabet: first.alphabet.clone(), in_first: true }))
}
