//! An automaton as a picture has it: labelled circles and arrows.

use std::collections::BTreeMap;

use lexgen_core::automata::{Alphabet, Dfa, Nfa, NfaStateId, SymbolSet};
use lexgen_files::printable;

use crate::automaton::Automaton;

/// All text in it is printable.
pub struct Diagram {
    pub states: Vec<State>,
    pub arrows: Vec<Arrow>,
}

pub struct State {
    pub name: String,
    pub is_initial: bool,
    pub is_final: bool,
    pub rule: Option<String>,
}

pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: String,
}

impl Diagram {
    pub fn of_nfa(automaton: &Automaton) -> Self {
        Self::new(&automaton.nfa, automaton)
    }

    pub fn of_dfa(dfa: &Dfa, automaton: &Automaton) -> Self {
        Self::new(&dfa.to_nfa(), automaton)
    }

    fn new(nfa: &Nfa, automaton: &Automaton) -> Self {
        let state = |state: NfaStateId| State {
            name: printable(&nfa.state_name(state)),
            is_initial: nfa.initial().binary_search(&state).is_ok(),
            is_final: nfa.tag(state).is_some(),
            rule: automaton.rule(nfa.tag(state)).map(printable),
        };
        let mut arrows = Vec::new();
        for from in nfa.states() {
            let mut by_target: BTreeMap<NfaStateId, SymbolSet> = BTreeMap::new();
            for (symbols, to) in nfa.edges(from) {
                let all = by_target.entry(to).or_default();
                *all = all.union(symbols);
            }
            let arrow = |to: &NfaStateId, label: String| Arrow {
                from: from.index(),
                to: to.index(),
                label,
            };
            arrows.extend(nfa.epsilons(from).iter().map(|to| arrow(to, "ε".into())));
            arrows.extend(
                by_target.iter().map(|(to, symbols)| arrow(to, label(symbols, nfa.alphabet()))),
            );
        }
        Self { states: nfa.states().map(state).collect(), arrows }
    }
}

/// Short enough for an arrow or a column.
pub fn label(symbols: &SymbolSet, alphabet: &Alphabet) -> String {
    const LONGEST: usize = 48;
    let text = printable(&alphabet.describe(symbols));
    // The start of a formula says nothing about the whole, so that is never cut.
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) if !alphabet.has_variables() => {
            format!("{}… ({} symbols)", &text[..cut], symbols.len())
        }
        // The letter must not pass for an edge that reads nothing.
        _ if text == "ε" => "[ε]".into(),
        _ => text,
    }
}
