//! Drops the guards that cannot change the longest match, so that a scanner need not run them.

use super::context::{add_anything, marker};
use super::frame::Framed;
use crate::{DfaStateId, Error, NfaStateId, Options, SymbolSet, Tag};

impl Framed {
    /// Returns a set that has the same longest match as `self` at each place, but looks ahead less.
    ///
    /// `[a-z]+(?![a-z])` needs no guard, since wherever the guard fails, a longer match follows. So
    /// a state loses its guard if a match is certain from there: the guard accepts the end of the
    /// input, and each symbol either satisfies it or leads to another such state.
    pub fn without_needless_guards(self, options: &Options) -> Result<Self, Error> {
        let dfa = &self.0;
        let guard = |state| dfa.next(state, marker::TOKEN_END);
        let is_satisfied: Vec<_> = dfa.states().map(|state| self.is_satisfied(state)).collect();
        let text = dfa.alphabet.symbols();
        // The symbols that are on no edge are in none of the DFA's classes.
        let unused = text.without(&SymbolSet::union_of(dfa.symbol_classes()));
        let classes = dfa.symbol_classes().iter().chain([&unused]);
        let firsts = classes.filter_map(|class| class.symbols().next());
        let symbols: Vec<_> = firsts.filter(|&symbol| text.contains(symbol)).collect();

        // `relies_on[s]` lists the states that are certain to match only if `s` is.
        let (mut relies_on, mut uncertain) = (vec![Vec::new(); dfa.state_count()], Vec::new());
        for state in dfa.states() {
            let Some(guard) = guard(state).filter(|&it| dfa.next(it, marker::INPUT_END).is_some())
            else {
                uncertain.push(state);
                continue;
            };
            for &symbol in &symbols {
                match (dfa.next(guard, symbol), dfa.next(state, symbol)) {
                    (Some(rest), _) if is_satisfied[rest.index()] => {}
                    (_, Some(longer)) => relies_on[longer.index()].push(state),
                    (_, None) => uncertain.push(state),
                }
            }
        }
        let mut is_certain = vec![true; dfa.state_count()];
        while let Some(state) = uncertain.pop() {
            if std::mem::take(&mut is_certain[state.index()]) {
                uncertain.append(&mut relies_on[state.index()]);
            }
        }

        let has_guard =
            |&state: &DfaStateId| guard(state).is_some_and(|it| !is_satisfied[it.index()]);
        let freed: Vec<_> =
            dfa.states().filter(has_guard).filter(|it| is_certain[it.index()]).collect();
        if freed.is_empty() {
            return Ok(self);
        }
        let mut nfa = self.replacing(marker::TOKEN_END, Some(marker::TOKEN_END));
        let anything = add_anything(&mut nfa, Tag(0));
        for state in freed {
            nfa.add_edge(NfaStateId(state.0), marker::TOKEN_END, anything);
        }
        self.starting_as_itself(nfa, options)
    }
}
