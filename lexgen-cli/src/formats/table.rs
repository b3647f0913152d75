//! Writes an automaton as a transition table.

use std::collections::BTreeSet;
use std::io::{self, Write};

use lexgen_core::automata::{Dfa, DfaStateId, NfaStateId, SymbolSet};
use lexgen_files::printable;
use unicode_width::UnicodeWidthStr;

use super::diagram::label;
use crate::automaton::Automaton;

const NO_EDGE: &str = "-";

pub fn write_nfa(out: &mut impl Write, automaton: &Automaton) -> io::Result<()> {
    let nfa = &automaton.nfa;
    let labels: BTreeSet<&SymbolSet> =
        nfa.states().flat_map(|state| nfa.edges(state).map(|edge| edge.0)).collect();
    let has_epsilons = nfa.states().any(|state| !nfa.epsilons(state).is_empty());
    let mut header = vec![String::new(), "state".into()];
    header.extend(labels.iter().map(|set| label(set, nfa.alphabet())));
    header.extend(has_epsilons.then(|| "ε".into()));
    header.extend(automaton.rules.is_some().then(|| "rule".into()));
    write_rows(out, header, nfa.state_count(), |index| {
        let state = NfaStateId::new(index);
        let cell = |targets: &[NfaStateId]| {
            if targets.is_empty() { NO_EDGE.into() } else { state_set(targets, automaton) }
        };
        let targets = |set: &SymbolSet| {
            nfa.edges(state).filter(|edge| edge.0 == set).map(|edge| edge.1).collect::<Vec<_>>()
        };
        let marks = marks(nfa.initial().binary_search(&state).is_ok(), nfa.tag(state).is_some());
        let mut row = vec![marks, printable(&nfa.state_name(state))];
        row.extend(labels.iter().map(|set| cell(&targets(set))));
        row.extend(has_epsilons.then(|| cell(nfa.epsilons(state))));
        row.extend(automaton.rule(nfa.tag(state)).map(printable));
        row
    })
}

/// Writes the transition table of `dfa`. `name` names a state by its number. `origins` gives the
/// title and the cells of an extra column that says what each state stands for.
pub fn write_dfa(
    out: &mut impl Write,
    dfa: &Dfa,
    automaton: &Automaton,
    name: impl Fn(usize) -> String,
    origins: Option<(&str, &dyn Fn(usize) -> String)>,
) -> io::Result<()> {
    let classes = dfa.symbol_classes();
    let mut header = vec![String::new(), "state".into()];
    header.extend(origins.map(|(title, _)| title.into()));
    header.extend(classes.iter().map(|set| label(set, dfa.alphabet())));
    header.extend(automaton.rules.is_some().then(|| "rule".into()));
    write_rows(out, header, dfa.state_count(), |index| {
        let state = DfaStateId::new(index);
        let target = |set: &SymbolSet| dfa.next(state, set.symbols().next()?);
        let mut row = vec![marks(index == 0, dfa.tag(state).is_some()), name(index)];
        row.extend(origins.map(|(_, origin)| origin(index)));
        row.extend(
            classes
                .iter()
                .map(|set| target(set).map_or(NO_EDGE.into(), |target| name(target.index()))),
        );
        row.extend(automaton.rule(dfa.tag(state)).map(printable));
        row
    })
}

/// Formats a set of states, such as `{q2,q9,q10}`. The names are sorted, with a number at the end
/// of a name compared by its value.
pub fn state_set(states: &[NfaStateId], automaton: &Automaton) -> String {
    let mut names: Vec<_> =
        states.iter().map(|&state| printable(&automaton.nfa.state_name(state))).collect();
    names.sort_by_cached_key(|name| {
        (name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned(), name.len(), name.clone())
    });
    names.dedup();
    format!("{{{}}}", names.join(","))
}

fn marks(is_initial: bool, is_final: bool) -> String {
    format!("{}{}", if is_initial { "->" } else { "  " }, if is_final { "*" } else { "" })
}

/// Writes `header` and `count` rows in aligned columns. Each row is built twice, first only to be
/// measured, so that the whole table is never held in memory.
fn write_rows(
    out: &mut impl Write,
    header: Vec<String>,
    count: usize,
    row: impl Fn(usize) -> Vec<String>,
) -> io::Result<()> {
    /// The most that a column is padded to. A longer cell shifts the rest of its own row, instead
    /// of widening the column in every row.
    const WIDEST_COLUMN: usize = 120;
    let rows = || [header.clone()].into_iter().chain((0..count).map(&row));
    let mut widths = vec![0; header.len()];
    for row in rows() {
        widths
            .iter_mut()
            .zip(&row)
            .for_each(|(width, cell)| *width = cell.width().min(WIDEST_COLUMN).max(*width));
    }
    for row in rows() {
        let pad = |(cell, width): (&String, &usize)| {
            format!("{cell}{}", " ".repeat(width.saturating_sub(cell.width())))
        };
        writeln!(
            out,
            "{}",
            row.iter().zip(&widths).map(pad).collect::<Vec<_>>().join("  ").trim_end()
        )?;
    }
    Ok(())
}
