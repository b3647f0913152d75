//! Reduces each row of the table to its differences from a default, which is another row or a
//! single target state, as flex does.
//!
//! A state inside a keyword differs from the state for names in only one edge, so its default is
//! that state's row. A state inside a string sends nearly all classes to one target, so its default
//! is that target. A default row never has a default of its own, so a step takes at most three
//! lookups. A state that loops keeps its whole row, since a scan spends many steps there.

use std::collections::VecDeque;

use super::classes::ClassMap;
use lexgen_automata::{Dfa, DfaStateId};

/// A row with fewer edges than this is stored whole, and not as differences from a default, because
/// it has too little to gain.
const FEWEST_EDGES: usize = 4;
/// A table with at most this many edges gets no defaults at all. It is small anyway, and each step
/// then takes one lookup.
const MOST_PLAIN_EDGES: usize = 400;
/// With how many of the latest rows that were stored whole each row is compared, to find a similar
/// one.
const CANDIDATES: usize = 12;

/// The target with which a row says that it lacks an edge that its default has. State 0 is the dead
/// state.
const NO_EDGE: DfaStateId = DfaStateId(0);

/// The edges of a row as pairs of a class and a target, in ascending order of class.
type Edges = Vec<(u32, DfaStateId)>;

/// The default transitions of a row, for the classes of symbols that the row does not list.
#[derive(Clone, Copy)]
pub(super) enum Fallback {
    /// The classes lead where they do from this state.
    Row(DfaStateId),
    /// The classes all lead to this state.
    Target(DfaStateId),
}

/// The row of one state. If it has default transitions, `edges` has only the differences from
/// those.
pub(super) struct Row {
    pub(super) edges: Edges,
    /// The default for the classes that are not in `edges`.
    pub(super) fallback: Option<Fallback>,
}

/// Returns the row of each state, with default transitions wherever that at least halves the row.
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
    if rows.iter().map(|row| row.edges.len()).sum::<usize>() <= MOST_PLAIN_EDGES {
        return rows;
    }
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
        // A row that would gain little stays whole, so that later rows can use it as a default.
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

/// Returns the state that most of `edges` lead to, unless they are too few to be worth compressing.
fn commonest_target(edges: &Edges) -> Option<DfaStateId> {
    if edges.len() < FEWEST_EDGES {
        return None;
    }
    let mut targets: Vec<_> = edges.iter().map(|edge| edge.1.0).collect();
    targets.sort_unstable();
    targets.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map(|run| DfaStateId(run[0]))
}

/// Returns the entries that must override those of `base` to give `edges`.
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
