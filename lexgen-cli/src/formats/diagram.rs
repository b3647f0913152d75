//! An automaton as labelled circles and arrows, from which every picture format is written.

use std::collections::BTreeMap;

use lexgen_core::automata::{Alphabet, Dfa, Nfa, NfaStateId, SymbolSet};
use lexgen_files::printable;

use crate::automaton::Automaton;

/// The states and arrows of a picture. Control characters in its text are already escaped.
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

/// Describes a set of symbols briefly enough to label an arrow or a column of a table.
pub fn label(symbols: &SymbolSet, alphabet: &Alphabet) -> String {
    const LONGEST: usize = 48;
    let text = printable(&alphabet.describe(symbols));
    // In a `.mata` file over Boolean variables, the label is a formula. It is never shortened,
    // because its start says nothing about the whole.
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) if !alphabet.has_variables() => {
            format!("{}… ({} symbols)", &text[..cut], symbols.len())
        }
        // The letter ε gets brackets, so that its edge is not mistaken for an epsilon edge.
        _ if text == "ε" => "[ε]".into(),
        _ => text,
    }
}
