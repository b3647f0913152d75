//! Union, concatenation and star, by ε-edges.

use crate::regex::thompson::Thompson;
use crate::{Dfa, Error, Nfa, NfaStateId, Options, Tag};

/// The ends of an automaton that was copied into a larger one.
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

    /// Leads from the ends of `self` through `joint` to the beginnings of `next`.
    fn link(&self, joint: NfaStateId, next: &Self, whole: &mut Thompson<'_>) {
        self.finals.iter().for_each(|&(end, _)| whole.nfa.add_epsilon(end, joint));
        next.initial.iter().for_each(|&start| whole.nfa.add_epsilon(joint, start));
    }

    fn finish(self, mut whole: Thompson<'_>) -> Nfa {
        self.initial.iter().for_each(|&state| whole.nfa.mark_initial(state));
        self.finals.iter().for_each(|&(state, tag)| whole.nfa.mark_final(state, tag));
        whole.nfa.build()
    }
}

impl Nfa {
    /// Accepts what either accepts, with the lower tag.
    ///
    /// # Errors
    ///
    /// [`Error::NotText`] if only one of them reads text, and [`Error::Limit`].
    pub fn union(&self, other: &Self, options: &Options) -> Result<Self, Error> {
        let mut whole = Thompson::new(self.alphabet.join(&other.alphabet, options)?, options);
        let mut both = Part::copy(self, &mut whole, options)?;
        let other = Part::copy(other, &mut whole, options)?;
        both.initial.extend(other.initial);
        both.finals.extend(other.finals);
        Ok(both.finish(whole))
    }

    /// Accepts a string of `self` followed by one of `other`, with the tag of the latter.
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
    /// As [`union`](Self::union).
    pub fn concatenate(&self, other: &Self, options: &Options) -> Result<Self, Error> {
        let mut whole = Thompson::new(self.alphabet.join(&other.alphabet, options)?, options);
        let first = Part::copy(self, &mut whole, options)?;
        let second = Part::copy(other, &mut whole, options)?;
        first.link(whole.nfa.add_state(), &second, &mut whole);
        Ok(Part { initial: first.initial, finals: second.finals }.finish(whole))
    }

    /// Accepts any number of its strings in a row, with tag 0.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`].
    pub fn star(&self, options: &Options) -> Result<Self, Error> {
        let mut whole = Thompson::new(self.alphabet.clone(), options);
        let body = Part::copy(self, &mut whole, options)?;
        let joint = whole.nfa.add_state();
        body.link(joint, &body, &mut whole);
        Ok(Part { initial: vec![joint], finals: vec![(joint, Tag(0))] }.finish(whole))
    }
}

impl Dfa {
    /// As [`Nfa::concatenate`], determinized.
    ///
    /// # Errors
    ///
    /// As [`Nfa::union`].
    pub fn concatenate(&self, other: &Self, options: &Options) -> Result<Self, Error> {
        self.to_nfa().concatenate(&other.to_nfa(), options)?.determinize(options)
    }

    /// As [`Nfa::star`], determinized.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`].
    pub fn star(&self, options: &Options) -> Result<Self, Error> {
        self.to_nfa().star(options)?.determinize(options)
    }
}
