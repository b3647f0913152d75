//! Union, concatenation and star, by ε-edges.

use crate::regex::thompson::Thompson;
use crate::{Dfa, Error, Nfa, NfaStateId, Options, Tag};

/// The initial and final states of an automaton that was copied into a larger one.
struct Part {
    initial: Vec<NfaStateId>,
    finals: Vec<(NfaStateId, Tag)>,
}

impl Part {
    fn copy(nfa: &Nfa, into: &mut Thompson<'_>, options: &Options) -> Result<Self, Error> {
        let nfa = nfa.over(into.nfa.alphabet(), options)?;
        let first = into.embed(&nfa)?;
        let moved = |state: NfaStateId| NfaStateId(first + state.0);
        Ok(Self {
            initial: nfa.initial.iter().copied().map(moved).collect(),
            finals: nfa.states().filter_map(|s| Some((moved(s), nfa.tag(s)?))).collect(),
        })
    }

    /// Adds ε-edges from the final states of `self` to `joint`, and from `joint` to the initial
    /// states of `next`.
    fn link(&self, joint: NfaStateId, next: &Self, whole: &mut Thompson<'_>) {
        self.finals.iter().for_each(|&(end, _)| whole.nfa.add_epsilon(end, joint));
        next.initial.iter().for_each(|&start| whole.nfa.add_epsilon(joint, start));
    }

    /// Builds `whole`, with this part's initial and final states as its own.
    fn finish(self, mut whole: Thompson<'_>) -> Nfa {
        self.initial.iter().for_each(|&state| whole.nfa.mark_initial(state));
        self.finals.iter().for_each(|&(state, tag)| whole.nfa.mark_final(state, tag));
        whole.nfa.build()
    }
}

impl Nfa {
    /// Returns an NFA for the strings that either automaton accepts. A string that both accept gets
    /// the lower of its two tags.
    ///
    /// # Errors
    ///
    /// Returns [`Error::NotText`] if only one of the automata reads text, [`Error::Invalid`] if
    /// their alphabets cannot be joined for another reason, and [`Error::Limit`] if the result is
    /// too large.
    pub fn union(&self, other: &Self, options: &Options) -> Result<Self, Error> {
        let mut whole = Thompson::new(self.alphabet.join(&other.alphabet, options)?, options);
        let mut both = Part::copy(self, &mut whole, options)?;
        let other = Part::copy(other, &mut whole, options)?;
        both.initial.extend(other.initial);
        both.finals.extend(other.finals);
        Ok(both.finish(whole))
    }

    /// Returns an NFA that accepts a string of `self` followed by a string of `other`, with the tag
    /// that `other` gives.
    ///
    /// ```
    /// # use lexgen_automata::{Nfa, Options};
    /// let options = Options::new();
    /// let pairs = Nfa::from_words(["a", "b"]).concatenate(&Nfa::from_words(["1"]), &options)?;
    /// assert!(pairs.star(&options)?.accepts("a1b1".chars()));
    /// # Ok::<(), lexgen_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`union`](Self::union).
    pub fn concatenate(&self, other: &Self, options: &Options) -> Result<Self, Error> {
        let mut whole = Thompson::new(self.alphabet.join(&other.alphabet, options)?, options);
        let first = Part::copy(self, &mut whole, options)?;
        let second = Part::copy(other, &mut whole, options)?;
        first.link(whole.nfa.add_state(), &second, &mut whole);
        Ok(Part { initial: first.initial, finals: second.finals }.finish(whole))
    }

    /// Returns the Kleene star: an NFA that accepts any number of this automaton's strings in a
    /// row, with tag 0.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Limit`] if the result is too large.
    pub fn star(&self, options: &Options) -> Result<Self, Error> {
        let mut whole = Thompson::new(self.alphabet.clone(), options);
        let body = Part::copy(self, &mut whole, options)?;
        let joint = whole.nfa.add_state();
        body.link(joint, &body, &mut whole);
        Ok(Part { initial: vec![joint], finals: vec![(joint, Tag(0))] }.finish(whole))
    }
}

impl Dfa {
    /// Returns a DFA that accepts a string of `self` followed by a string of `other`. It is the
    /// result of [`Nfa::concatenate`], determinized.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`Nfa::union`].
    pub fn concatenate(&self, other: &Self, options: &Options) -> Result<Self, Error> {
        self.to_nfa().concatenate(&other.to_nfa(), options)?.determinize(options)
    }

    /// Returns a DFA that accepts any number of this automaton's strings in a row. It is the result
    /// of [`Nfa::star`], determinized.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Limit`] if the result is too large.
    pub fn star(&self, options: &Options) -> Result<Self, Error> {
        self.to_nfa().star(options)?.determinize(options)
    }
}
