//! Shows the subset construction and the minimization as one would do them on paper.

use std::io::{self, Write};

use lexgen_core::automata::{Dfa, DfaStateId, NfaStateId};

use super::table::{state_set, write_dfa};
use crate::automaton::Automaton;

pub fn write(
    out: &mut impl Write,
    automaton: &Automaton,
    dfa: &Dfa,
    subsets: &[Vec<NfaStateId>],
    minimal: Option<&Dfa>,
) -> io::Result<()> {
    writeln!(out, "Subset construction: {}\n", counted(dfa.state_count(), "subset"))?;
    write_dfa(
        out,
        dfa,
        automaton,
        letters,
        Some(("subset", &|state| state_set(&subsets[state], automaton))),
    )?;
    let Some(minimal) = minimal else { return Ok(()) };

    let mut groups = vec![Vec::new(); minimal.state_count()];
    let mut dead = Vec::new();
    for (state, image) in images(dfa, minimal).into_iter().enumerate() {
        image.map_or(&mut dead, |image| &mut groups[image.index()]).push(letters(state));
    }
    writeln!(out, "\nMinimization: {}\n", counted(minimal.state_count(), "state"))?;
    for (number, group) in groups.iter().enumerate().filter(|(_, group)| group.len() > 1) {
        writeln!(out, "merged {} into {number}", group.join(", "))?;
    }
    if !dead.is_empty() {
        writeln!(out, "removed {}, from which nothing is accepted", dead.join(", "))?;
    }
    if groups.iter().all(|group| group.len() == 1) {
        writeln!(out, "no states were merged")?;
    }
    writeln!(out)?;
    write_dfa(
        out,
        minimal,
        automaton,
        |state| state.to_string(),
        Some(("from", &|state| groups[state].join(" "))),
    )
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Names a state by letters: `A` to `Z`, then `AA`, and so on.
fn letters(state: usize) -> String {
    let last = char::from(b'A' + (state % 26) as u8);
    if state < 26 { last.into() } else { format!("{}{last}", letters(state / 26 - 1)) }
}

/// Returns the state of `minimal` that each state of `dfa` became, or `None` for a dead state. One
/// pass is enough, because the states of `dfa` are numbered breadth first.
fn images(dfa: &Dfa, minimal: &Dfa) -> Vec<Option<DfaStateId>> {
    let mut images = vec![None; dfa.state_count()];
    if let Some(start) = images.first_mut() {
        *start = minimal.start();
    }
    for state in dfa.states() {
        let Some(image) = images[state.index()] else { continue };
        for (symbols, target) in dfa.edges(state) {
            images[target.index()] =
                symbols.symbols().next().and_then(|symbol| minimal.next(image, symbol));
        }
    }
    images
}
