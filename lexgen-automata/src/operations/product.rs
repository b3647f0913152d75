//! The product construction, which runs two DFAs side by side, for Boolean operations and
//! equivalence.

use std::collections::HashMap;

use crate::classes::Classes;
use crate::dfa::Transition;
use crate::{Alphabet, Dfa, DfaStateId, Error, Limit, NfaBuilder, Options, Symbol, Tag};

/// A string that only one of two automata accepts.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// A shortest string that only one automaton accepts. When two DFAs are compared, it is the
    /// first such string in alphabet order.
    pub word: Vec<Symbol>,
    /// The alphabet of `word`, which covers the alphabets of both automata.
    pub alphabet: Alphabet,
    /// Whether the first automaton is the one that accepts `word`.
    pub in_first: bool,
}

impl Dfa {
    /// Returns a DFA for the strings that either automaton accepts. A string that both accept gets
    /// the lower of its two tags.
    ///
    /// # Errors
    ///
    /// Returns [`Error::NotText`] if only one of the automata reads text, [`Error::Invalid`] if
    /// their alphabets cannot be joined for another reason, and [`Error::Limit`] if the result is
    /// too large.
    pub fn union(&self, other: &Self, options: &Options) -> Result<Self, Error> {
        product([self, other], options, Extent::Whole, |[a, b]| a.into_iter().chain(b).min())
    }

    /// Returns a DFA for the strings that both automata accept, with the tags of `self`.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`union`](Self::union).
    pub fn intersection(&self, other: &Self, options: &Options) -> Result<Self, Error> {
        Ok(product([self, other], options, Extent::Whole, |[a, b]| b.and(a))?.trim())
    }

    /// Returns a DFA for the strings that `self` accepts and `other` does not, with the tags of
    /// `self`.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`union`](Self::union).
    pub fn difference(&self, other: &Self, options: &Options) -> Result<Self, Error> {
        Ok(product([self, other], options, Extent::Whole, |[a, b]| a.filter(|_| b.is_none()))?
            .trim())
    }

    /// Returns a DFA for the strings over the alphabet that `self` rejects. They all get tag 0.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Limit`] if the result is too large.
    pub fn complement(&self, options: &Options) -> Result<Self, Error> {
        let mut everything = NfaBuilder::new(self.alphabet.clone());
        let state = everything.add_state();
        everything.add_edges(state, &self.alphabet.symbols(), state);
        everything.mark_initial(state);
        everything.mark_final(state, Tag(0));
        everything.build().determinize(options)?.difference(self, options)
    }

    /// Returns a shortest string that only one of the automata accepts, or `None` if both accept
    /// the same strings. Tags are ignored.
    ///
    /// ```
    /// # use lexgen_automata::{Nfa, Options};
    /// let options = Options::new();
    /// let dfa = |regex| Nfa::from_regex(regex, &options)?.determinize(&options);
    /// assert_eq!(dfa("(ab)*a")?.counterexample(&dfa("a(ba)*")?, &options)?, None);
    ///
    /// let found = dfa("a+b")?.counterexample(&dfa("a*b")?, &options)?.unwrap();
    /// assert_eq!((found.alphabet.spell(&found.word).as_str(), found.in_first), ("b", false));
    /// # Ok::<(), lexgen_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`union`](Self::union).
    pub fn counterexample(
        &self,
        other: &Self,
        options: &Options,
    ) -> Result<Option<Counterexample>, Error> {
        const FIRST: Tag = Tag(0);
        let differing = product([self, other], options, Extent::UntilFinal, |tags| match tags {
            [Some(_), None] => Some(FIRST),
            [None, Some(_)] => Some(Tag(1)),
            _ => None,
        })?;
        Ok(differing.words().next().map(|word| Counterexample {
            in_first: differing.run(word.iter().copied()) == Some(FIRST),
            alphabet: differing.alphabet.clone(),
            word,
        }))
    }
}

/// How much of a product automaton to build.
#[derive(Clone, Copy, PartialEq)]
enum Extent {
    /// Every reachable pair of states is expanded.
    Whole,
    /// Expansion stops at the first final pair. The search is breadth first, so the first string of
    /// the language leads to that pair.
    UntilFinal,
}

/// Builds the DFA whose states are pairs of states of the `operands`, where either side may be
/// `None` after a missing edge. `tag` computes the tag of a pair from the tags of its two sides.
fn product(
    operands: [&Dfa; 2],
    options: &Options,
    extent: Extent,
    tag: impl Fn([Option<Tag>; 2]) -> Option<Tag>,
) -> Result<Dfa, Error> {
    /// The cost of one lookup in the map of pairs, measured in steps of the subset construction.
    const STEPS_PER_EDGE: usize = 25;
    let alphabet = operands[0].alphabet.join(&operands[1].alphabet, options)?;
    let sides = [operands[0].over(&alphabet, options)?, operands[1].over(&alphabet, options)?];
    let (classes, parts) =
        Classes::refine(&[sides[0].classes.sets(), sides[1].classes.sets()].concat());
    let first_part = [0, sides[0].classes.len()];

    let mut next_pairs = vec![[None; 2]; classes.len()];
    let mut touched = Vec::new();
    let mut dfa = Dfa::without_states(alphabet, classes);
    let mut pairs = vec![[sides[0].start(), sides[1].start()]];
    let mut numbers = HashMap::from([(pairs[0], DfaStateId(0))]);
    let mut exploring = true;
    while let Some(&pair) = pairs.get(dfa.state_count()) {
        let tag = tag([0, 1].map(|side| pair[side].and_then(|state| sides[side].tag(state))));
        exploring &= extent == Extent::Whole || tag.is_none();
        for side in [0, 1] {
            let row =
                pair[side].filter(|_| exploring).map_or(&[][..], |state| sides[side].row(state));
            for transition in row {
                for &class in parts.row(first_part[side] + transition.class.index()) {
                    next_pairs[class.index()][side] = Some(transition.target);
                    touched.push(class);
                }
            }
        }
        touched.sort_unstable();
        touched.dedup();
        for class in touched.drain(..) {
            let next = std::mem::take(&mut next_pairs[class.index()]);
            let target = *numbers.entry(next).or_insert_with(|| {
                pairs.push(next);
                DfaStateId::new(pairs.len() - 1)
            });
            dfa.transitions.items.push(Transition { class, target });
        }
        dfa.transitions.end_row();
        dfa.tags.push(tag);
        options.check(Limit::DfaStates, pairs.len())?;
        options.check(Limit::Work, STEPS_PER_EDGE * dfa.transitions.items.len())?;
        if dfa.state_count() % 4096 == 0 {
            options.report(pairs.len());
        }
    }
    Ok(dfa)
}
