//! Moving an automaton to another alphabet.

use std::borrow::Cow;

use crate::regex::thompson::Thompson;
use crate::{Alphabet, Dfa, Error, Nfa, NfaStateId, Options, SymbolSet};

impl Nfa {
    /// Returns an NFA over [`Alphabet::BYTES`] that accepts the UTF-8 encodings of the same
    /// strings.
    ///
    /// # Errors
    ///
    /// Returns [`Error::NotText`] if the automaton does not read text, and [`Error::Limit`] if the
    /// result is too large.
    pub fn to_bytes(&self, options: &Options) -> Result<Self, Error> {
        let bytes = self.alphabet.join(&Alphabet::BYTES, options)?;
        Ok(self.over(&bytes, options)?.into_owned())
    }

    /// Returns an NFA for the same strings over `alphabet`, which must be the result of
    /// `Alphabet::join` on this automaton's alphabet and another.
    pub(crate) fn over(
        &self,
        alphabet: &Alphabet,
        options: &Options,
    ) -> Result<Cow<'_, Self>, Error> {
        if *alphabet == self.alphabet {
            return Ok(Cow::Borrowed(self));
        }
        if *alphabet == Alphabet::BYTES {
            let mut thompson = Thompson::new(Alphabet::BYTES, options);
            let first = thompson.embed(self)?;
            for state in self.states() {
                if let Some(tag) = self.tag(state) {
                    thompson.nfa.mark_final(NfaStateId(first + state.0), tag);
                }
            }
            self.initial.iter().for_each(|s| thompson.nfa.mark_initial(NfaStateId(first + s.0)));
            return Ok(Cow::Owned(thompson.nfa.build()));
        }
        let mut translated = Self { alphabet: alphabet.clone(), ..self.clone() };
        #[cfg(feature = "formats")]
        if let (Some(own), Some(finer)) = (self.alphabet.cells(), alphabet.cells()) {
            let (parts, mut steps) = (own.parts_in(finer), 0);
            for label in &mut translated.labels {
                let cells = label.symbols().filter(|cell| cell.index() < own.len());
                *label = cells.flat_map(|cell| parts.row(cell.index())).copied().collect();
                steps += label.len();
                options.check(crate::Limit::Formulas, steps)?;
            }
            return Ok(Cow::Owned(translated));
        }
        if !alphabet.is_text() {
            let rename = |symbol| alphabet.symbol(&self.alphabet.spell(&[symbol]));
            for label in &mut translated.labels {
                *label = label.symbols().filter_map(rename).collect::<SymbolSet>();
            }
        }
        Ok(Cow::Owned(translated))
    }
}

impl Dfa {
    /// Returns a DFA for the same strings over `alphabet`, which must be the result of
    /// `Alphabet::join` on this automaton's alphabet and another.
    pub(crate) fn over(
        &self,
        alphabet: &Alphabet,
        options: &Options,
    ) -> Result<Cow<'_, Self>, Error> {
        if *alphabet == self.alphabet {
            return Ok(Cow::Borrowed(self));
        }
        Ok(Cow::Owned(self.to_nfa().over(alphabet, options)?.determinize(options)?))
    }
}
