//! Matches that depend on their surroundings, as a regular language.
//!
//! # Note: context as a regular language
//!
//! A *framed* string is one match, together with all the surroundings that can matter to the match:
//!
//! ```text
//! context  text…  TOKEN_END  following text…  INPUT_END
//! ```
//!
//! The context is one marker for the kind of character before the match. So `^a(?=b)` is the set
//! `(Edge | LineFeed | Return) a TOKEN_END b .* INPUT_END`. Anchors, lookahead and lazy quantifiers
//! each pick out such a regular set, and so combine with each other, and with `|`, `&` and `-`, by
//! ordinary operations on DFAs. Minimizing shows where the following text stops mattering.
//!
//! The part of a DFA after `TOKEN_END` is the *guard* of the state before that marker. A scanner
//! runs the guard on the following text to learn whether, and by which rule, the token matches.

use std::collections::HashMap;
use std::rc::Rc;

use super::context::{Context, accepts_anything, add_anything, marker};
use super::expr::Expr;
use super::framing;
use super::lookahead::{Body, Lookaheads};
use super::thompson::Thompson;
use crate::{
    Alphabet, Dfa, DfaStateId, Error, Limit, Nfa, NfaBuilder, NfaStateId, Options, Symbol,
    SymbolSet, Tag,
};

/// The automata of the lookaheads' bodies that have been built for one regex, by the address of
/// each body. Definitions share their trees, so a short regex can hold exponentially many
/// lookaheads.
type Bodies = HashMap<*const Expr, Rc<Body>>;

/// Builds the automata for the lookaheads that `thompson` has compiled.
pub fn lookaheads(thompson: &Thompson<'_>, options: &Options) -> Result<Lookaheads, Error> {
    lookaheads_sharing(&mut Bodies::new(), thompson, options)
}

fn lookaheads_sharing(
    bodies: &mut Bodies,
    thompson: &Thompson<'_>,
    options: &Options,
) -> Result<Lookaheads, Error> {
    let mut all = Vec::new();
    for (is_negated, body) in &thompson.lookaheads {
        if !bodies.contains_key(&Rc::as_ptr(body)) {
            let matches = Framed::sharing(bodies, body, thompson.nfa.alphabet(), false, options)?;
            bodies.insert(Rc::as_ptr(body), Rc::new(Body::new(matches.prefixes(options)?.0)));
        }
        all.push((*is_negated, bodies[&Rc::as_ptr(body)].clone()));
    }
    Ok(Lookaheads(all))
}

/// A set of framed strings, as a minimal DFA. A framed string is a match with its surroundings: a
/// marker symbol for the kind of character before it, the match, `TOKEN_END`, the following text
/// and `INPUT_END`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Framed(pub Dfa);

impl Framed {
    /// Builds the set of the matches of `expr`, each with the surroundings in which it matches.
    ///
    /// An [ordered](Expr::is_ordered) regex has one match at each place, and only the text after a
    /// candidate may tell whether the candidate is that match. Unless `exact` is set, the result
    /// also includes shorter matches that the true match extends. They lose to the true match by
    /// length, and including them spares the scanner that lookahead.
    pub fn of(
        expr: &Rc<Expr>,
        alphabet: &Alphabet,
        exact: bool,
        options: &Options,
    ) -> Result<Self, Error> {
        Self::sharing(&mut Bodies::new(), expr, alphabet, exact, options)
    }

    /// Does the work of [`of`](Self::of), and builds no lookahead again that is among `bodies`.
    fn sharing(
        bodies: &mut Bodies,
        expr: &Rc<Expr>,
        alphabet: &Alphabet,
        exact: bool,
        options: &Options,
    ) -> Result<Self, Error> {
        if expr.has_unicode_word_anchor && *alphabet == Alphabet::BYTES {
            return Err(Error::Invalid(
                "a Unicode word boundary has no meaning between raw bytes; write `(?-u:\\b)`"
                    .into(),
            ));
        }
        if expr.is_plain() {
            return Self::of_plain(expr, alphabet, options);
        }
        let mut by_threads = |expr: &Expr, most_states: fn(&Nfa) -> usize| {
            let mut thompson = Thompson::new(alphabet.clone(), options);
            let end = thompson.nfa.add_state();
            let start = thompson.compile(expr, end)?;
            let lookaheads = lookaheads_sharing(bodies, &thompson, options)?;
            thompson.nfa.mark_initial(start);
            thompson.nfa.mark_final(end, Tag(0));
            let nfa = thompson.nfa.build();
            Ok(framing::frame(
                &nfa,
                &lookaheads,
                expr,
                exact,
                &options.within_states(most_states(&nfa)),
            ))
        };
        // The states come once for each kind of character before them, and once more after the token.
        let usual = |nfa: &Nfa| 2 * Context::ALL.len() * nfa.usual_subsets();
        let framed = match expr.is_ordered() {
            true => by_threads(expr, |_| usize::MAX)?,
            false => match by_threads(expr, usual)? {
                Err(Error::Limit { kind: Limit::DfaStates, .. }) => {
                    by_threads(&expr.with_minimal_parts(alphabet, options), |_| usize::MAX)?
                }
                other => other,
            },
        };
        Self::from_nfa(&framed?, options)
    }

    fn of_plain(expr: &Expr, alphabet: &Alphabet, options: &Options) -> Result<Self, Error> {
        let mut thompson = Thompson::new(alphabet.clone(), options);
        let end = thompson.nfa.add_state();
        let start = thompson.compile(expr, end)?;
        let mut nfa = thompson.nfa;
        let root = nfa.add_state();
        nfa.mark_initial(root);
        nfa.add_edges(root, &marker::any_context(), start);
        let anything = add_anything(&mut nfa, Tag(0));
        nfa.add_edge(end, marker::TOKEN_END, anything);
        Self::from_nfa(&nfa.build(), options)
    }

    fn from_nfa(nfa: &Nfa, options: &Options) -> Result<Self, Error> {
        Ok(Self(nfa.minimal_dfa(options)?))
    }

    /// Returns the matches, with their surroundings, that are in any of `parts`.
    pub fn union(parts: &[Self], alphabet: &Alphabet, options: &Options) -> Result<Self, Error> {
        let mut whole = Thompson::new(alphabet.clone(), options);
        for part in parts.iter().filter(|part| part.0.start().is_some()) {
            let first = whole.embed(&part.0.to_nfa())?;
            whole.nfa.mark_initial(NfaStateId(first));
            for state in part.0.states().filter(|&state| part.0.tag(state).is_some()) {
                whole.nfa.mark_final(NfaStateId(first + state.0), Tag(0));
            }
        }
        Self::from_nfa(&whole.nfa.build(), options)
    }

    /// Returns the matches, with their surroundings, that are in both `self` and `other`.
    pub fn intersection(&self, other: &Self, options: &Options) -> Result<Self, Error> {
        Ok(Self(self.0.intersection(&other.0, options)?.minimize()))
    }

    /// Returns the matches, with their surroundings, that are in `self` and not in `other`.
    pub fn difference(&self, other: &Self, options: &Options) -> Result<Self, Error> {
        Ok(Self(self.0.difference(&other.0, options)?.minimize()))
    }

    /// Copies the DFA's states and edges into a builder, with the marker `old` replaced by `new`,
    /// or by ε if `new` is `None`. The builder has no initial state yet.
    pub(super) fn replacing(&self, old: Symbol, new: Option<Symbol>) -> NfaBuilder {
        let dfa = &self.0;
        let mut nfa = NfaBuilder::new(dfa.alphabet.clone());
        nfa.add_states(dfa.state_count());
        for state in dfa.states() {
            let from = NfaStateId(state.0);
            for (set, target) in dfa.edges(state) {
                let to = NfaStateId(target.0);
                nfa.add_edges(from, &set.without(&SymbolSet::single(old.0)), to);
                match new {
                    _ if !set.contains(old) => {}
                    Some(new) => nfa.add_edge(from, new, to),
                    None => nfa.add_epsilon(from, to),
                }
            }
            if let Some(tag) = dfa.tag(state) {
                nfa.mark_final(from, tag);
            }
        }
        nfa
    }

    /// Returns the strings of `self` with the marker `TOKEN_END` removed. Each is a marker for the
    /// kind of the preceding character, and the rest of an input that begins with a match.
    fn prefixes(&self, options: &Options) -> Result<Self, Error> {
        self.starting_as_itself(self.replacing(marker::TOKEN_END, None), options)
    }

    /// Returns the set in which each match is a match of `self`, then the separating marker symbol
    /// `SPLIT`, then a match of `next`.
    pub fn followed_by(&self, next: &Self, options: &Options) -> Result<Self, Error> {
        // To a match of `self`, the match of `next` is only following text. So `first` ends its own
        // match at `SPLIT`, and ignores `TOKEN_END` wherever that marker occurs.
        let mut first = self.replacing(marker::TOKEN_END, Some(marker::SPLIT));
        for state in self.0.states().map(|state| NfaStateId(state.0)) {
            first.add_edge(state, marker::TOKEN_END, state);
        }
        let body = next.replacing(marker::TOKEN_END, Some(marker::TOKEN_END));
        let second = next.after_any_text(marker::SPLIT, body, options)?;
        self.starting_as_itself(first, options)?.intersection(&second, options)
    }

    /// Removes `SPLIT`, the marker between a token and the trailing context that must follow it, so
    /// that the trailing context is part of the match.
    pub fn without_split(&self, options: &Options) -> Result<Self, Error> {
        self.starting_as_itself(self.replacing(marker::SPLIT, None), options)
    }

    /// Determinizes and minimizes `nfa`, starting from the start state of `self`. `nfa` must have
    /// the states of `self` under the same numbers.
    pub(super) fn starting_as_itself(
        &self,
        mut nfa: NfaBuilder,
        options: &Options,
    ) -> Result<Self, Error> {
        if let Some(root) = self.0.start() {
            nfa.mark_initial(NfaStateId(root.0));
        }
        Self::from_nfa(&nfa.build(), options)
    }

    /// Returns the set in which any text is a match, provided that the text after it begins with a
    /// match of `self`.
    pub fn as_lookahead(&self, options: &Options) -> Result<Self, Error> {
        self.after_any_text(marker::TOKEN_END, self.replacing(marker::TOKEN_END, None), options)
    }

    /// Returns the strings made of any context marker, any text, the marker `joint`, and a string
    /// that `nfa` accepts. `nfa` begins in the state that [`Self::start`] gives for the context
    /// (the kind of character) before `joint`, so it must have the states of `self` under the same
    /// numbers.
    fn after_any_text(
        &self,
        joint: Symbol,
        mut nfa: NfaBuilder,
        options: &Options,
    ) -> Result<Self, Error> {
        // `after` has one state for each context, or kind of character. While it reads the text,
        // the automaton is in the state for the kind of the last character.
        let root = nfa.add_state();
        nfa.mark_initial(root);
        let after = Context::ALL.map(|_| nfa.add_state());
        let parts = Context::split(&self.0.alphabet, self.tells_words_apart());
        for (context, state) in Context::ALL.into_iter().zip(after) {
            nfa.add_edge(root, marker::context(context), state);
            for (next, symbols) in &parts {
                nfa.add_edges(state, symbols, after[*next as usize]);
            }
            if let Some(start) = self.start(context) {
                nfa.add_edge(state, joint, NfaStateId(start.0));
            }
        }
        Self::from_nfa(&nfa.build(), options)
    }

    /// Returns the state in which a match starts after a character of the kind `context`, or `None`
    /// if no match can start there.
    pub(crate) fn start(&self, context: Context) -> Option<DfaStateId> {
        self.0.next(self.0.start()?, marker::context(context))
    }

    /// Returns whether the matches after a word character beyond ASCII differ from those after a
    /// character of [`Context::Other`].
    pub fn tells_words_apart(&self) -> bool {
        self.start(Context::Word) != self.start(Context::Other)
    }

    /// Returns whether the empty string is a match in some surroundings.
    pub fn matches_empty(&self) -> bool {
        let mut starts = Context::ALL.into_iter().filter_map(|context| self.start(context));
        starts.any(|start| self.0.next(start, marker::TOKEN_END).is_some())
    }

    /// Returns whether `state`, which reads the text after the end of a token, accepts whatever
    /// text follows.
    pub fn is_satisfied(&self, state: DfaStateId) -> bool {
        accepts_anything(&self.0, state)
    }

    /// Returns whether any match depends on the text that follows it.
    pub fn looks_ahead(&self) -> bool {
        let mut guards = self.0.states().filter_map(|state| self.0.next(state, marker::TOKEN_END));
        guards.any(|guard| !self.is_satisfied(guard))
    }

    /// Returns whether any match depends on the character that precedes it.
    pub fn looks_behind(&self) -> bool {
        Context::ALL.iter().any(|&context| self.start(context) != self.start(Context::Edge))
    }

    /// Returns the matches as a DFA over the text alone, or `None` if they depend on their
    /// surroundings.
    pub fn unframed(&self) -> Option<Dfa> {
        (!self.looks_behind() && !self.looks_ahead()).then(|| self.whole_strings())
    }

    /// Returns a DFA for the strings that match when they are the whole input.
    pub fn whole_strings(&self) -> Dfa {
        let dfa = &self.0;
        let mut nfa = NfaBuilder::new(dfa.alphabet.clone());
        nfa.add_states(dfa.state_count());
        let text = dfa.alphabet.symbols();
        for state in dfa.states() {
            for (set, target) in dfa.edges(state) {
                nfa.add_edges(NfaStateId(state.0), &set.within(&text), NfaStateId(target.0));
            }
            if dfa
                .next(state, marker::TOKEN_END)
                .and_then(|g| dfa.next(g, marker::INPUT_END))
                .is_some()
            {
                nfa.mark_final(NfaStateId(state.0), Tag(0));
            }
        }
        if let Some(start) = self.start(Context::Edge) {
            nfa.mark_initial(NfaStateId(start.0));
        }
        let unbounded = Options::new().threads(1).max_states(usize::MAX);
        nfa.build().determinize(&unbounded).expect("it is deterministic already").minimize()
    }
}
