//! Keeps of each row only how it differs from a default, as flex does.
//!
//! The states of a keyword have the edges of the state for names, but for one; and a state inside
//! a string sends nearly all classes to one target. A default never has a default of its own, so a
//! step takes three looks at most. A state that loops keeps its whole row, since a scan stays there.

use std::collections::VecDeque;

use super::classes::ClassMap;
use lexgen_automata::{Dfa, DfaStateId};

/// A row with fewer edges has too little to gain.
const FEWEST_EDGES: usize = 4;
/// How many of the latest whole rows each row is compared with.
const CANDIDATES: usize = 12;

/// State 0 matches nothing, and so stands for no edge.
const NO_EDGE: DfaStateId = DfaStateId(0);

/// Classes and their targets, ascending.
type Edges = Vec<(u32, DfaStateId)>;

#[derive(Clone, Copy)]
pub(super) enum Fallback {
    /// Where this state's edges lead.
    Row(DfaStateId),
    Target(DfaStateId),
}

pub(super) struct Row {
    pub(super) edges: Edges,
    /// For the other classes.
    pub(super) fallback: Option<Fallback>,
}

pub(super) fn rows(dfa: &Dfa, classes: &ClassMap) -> Vec<Row> {
    let whole = |state| {
        let mut edges: Edges = dfa
            .row(state)
            .iter()
            .map(|it| (classes.numbers[it.class.index()], it.target))
            .collect();
        edges.sort_unstable_by_key(|edge| edge.0);
        Row { edges, fallback: None }
    };
    let mut rows: Vec<Row> = dfa.states().map(whole).collect();
    let commonest: Vec<_> = rows.iter().map(|row| commonest_target(&row.edges)).collect();
    let loops = |state: DfaStateId| commonest[state.index()] == Some(state);

    let mut recent = VecDeque::new();
    for state in dfa.states() {
        let Some(target) = commonest[state.index()] else { continue };
        let edges = &rows[state.index()].edges;
        let by_row = |&base: &DfaStateId| {
            (difference(edges, &rows[base.index()].edges), Fallback::Row(base))
        };
        let by_target = (2 * edges.len() > classes.count as usize).then(|| {
            let all: Edges = (0..classes.count).map(|class| (class, target)).collect();
            (difference(edges, &all), Fallback::Target(target))
        });
        let bases = recent.iter().chain(loops(target).then_some(&target));
        let best =
            (!loops(state)).then(|| bases.map(by_row).chain(by_target).min_by_key(|it| it.0.len()));
        // A row that gains little is worth more as a default for others.
        match best.flatten().filter(|best| 2 * (best.0.len() + 1) <= edges.len()) {
            Some((edges, fallback)) => {
                rows[state.index()] = Row { edges, fallback: Some(fallback) }
            }
            None => {
                recent.push_front(state);
                recent.truncate(CANDIDATES);
            }
        }
    }
    rows
}

fn commonest_target(edges: &Edges) -> Option<DfaStateId> {
    if edges.len() < FEWEST_EDGES {
        return None;
    }
    let mut targets: Vec<_> = edges.iter().map(|edge| edge.1.0).collect();
    targets.sort_unstable();
    targets.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map(|run| DfaStateId(run[0]))
}

/// What must be laid over `base` to give `edges`.
fn difference(mut edges: &[(u32, DfaStateId)], mut base: &[(u32, DfaStateId)]) -> Edges {
    let mut changes = Vec::new();
    while let ([(own, target), later @ ..], [(other, default), later_base @ ..]) = (edges, base) {
        if own > other {
            changes.push((*other, NO_EDGE));
        } else if own < other || target.0 != default.0 {
            changes.push((*own, *target));
        }
        (edges, base) = (
            if own <= other { later } else { edges },
            if own >= other { later_base } else { base },
        );
    }
    changes.extend_from_slice(edges);
    changes.extend(base.iter().map(|&(class, _)| (class, NO_EDGE)));
    changes
}
