//! Lays out a tagged DFA, which finds the capture groups in a token, as the table that the runtime
//! reads.
//!
//! The token is known to match, so a missing edge is never taken. It can therefore be filled in
//! with whatever makes the table smaller.

use std::collections::HashMap;

use super::tagged::{Row, TaggedDfa};
use lexgen_automata::SymbolSet;
use lexgen_runtime::layout::captures::{DONE, Edge, HERE_REGISTER, Move, SEARCH, STAY};

/// The table that finds the groups in a token. It owns the data that the runtime's `GroupFinder`
/// borrows.
#[derive(Clone)]
pub struct GroupTable {
    /// Whether the pass goes from the token's end to its start.
    pub is_backward: bool,
    /// The column of each byte that is a symbol by itself. Column 0 is for the end of the token.
    pub columns: Vec<u32>,
    /// The characters beyond ASCII as ranges, each given by its first character and its column.
    pub wide: Vec<[u32; 2]>,
    /// The rows of all states, each with an edge for each column.
    pub edges: Vec<Edge>,
    /// The register moves that the edges refer to.
    pub moves: Vec<Move>,
    /// How many registers the pass needs, including the reserved ones.
    pub registers: usize,
    /// Whether the pass may have to read all of a token.
    pub(super) can_reach_the_end: bool,
}

/// An edge of the table: the register moves, and the next row unless the pass is done. The cell is
/// `None` if no matching token takes the edge.
type Cell = Option<(Vec<Move>, Option<usize>)>;

/// What remains to be done from a state, taken over all texts that may follow.
#[derive(Clone, PartialEq)]
enum Rest<'a> {
    /// No text leads from the state to a match.
    NoMatch,
    /// Every match needs just these register moves, so the pass can make them at once and stop.
    Always(&'a [Move]),
    /// The moves or their results depend on the text, so the pass must read on.
    Varies,
}

impl GroupTable {
    pub(super) fn new(dfa: TaggedDfa) -> Self {
        let rests = rests(&dfa);
        let stand_ins: Vec<_> = (0..dfa.rows.len()).map(|state| stand_in(&dfa, state)).collect();
        let is_kept = |&state: &usize| {
            state != stand_ins[0] && stand_ins[state] == state && rests[state] == Rest::Varies
        };
        let kept: Vec<usize> =
            [stand_ins[0]].into_iter().chain((0..dfa.rows.len()).filter(is_kept)).collect();
        let row_of: HashMap<usize, usize> = kept.iter().copied().zip(0..).collect();
        let cell = |(moves, target): &(Vec<Move>, usize)| match rests[*target] {
            Rest::NoMatch => None,
            Rest::Always(last) => Some(([moves, last].concat(), None)),
            Rest::Varies => Some((moves.clone(), Some(row_of[&stand_ins[*target]]))),
        };
        let rows = || kept.iter().map(|&state| &dfa.rows[state]);
        let mut merged: Vec<Vec<Cell>> =
            vec![rows().map(|row| Some((row.at_end.clone()?, None))).collect()];
        let mut ranges = Vec::new();
        for (class, set) in dfa.classes.iter().enumerate() {
            let column: Vec<Cell> = rows().map(|row| cell(row.edges[class].as_ref()?)).collect();
            if column.iter().any(Option::is_some) {
                let column = merge(&mut merged, column);
                ranges.extend(set.ranges.iter().map(|range| (*range, column as u32)));
            }
        }
        ranges.sort_unstable();

        let narrow = if dfa.is_text { 0x80 } else { 0x100 };
        let column_of = |symbol| ranges.iter().find(|it| it.0.1 >= symbol).map_or(0, |it| it.1);
        let mut wide: Vec<_> =
            ranges.iter().filter(|it| it.0.1 >= narrow).map(|it| [it.0.0, it.1]).collect();
        wide.dedup_by_key(|range| range[1]);
        let only_exit = |(index, row): (usize, &Row)| {
            let leaves = |edge: &Option<_>| {
                edge.as_ref().and_then(cell).is_some_and(|it| it != (Vec::new(), Some(index)))
            };
            let exits = dfa.classes.iter().zip(&row.edges).filter(|it| leaves(it.1));
            SymbolSet::union_of(exits.map(|it| it.0)).only().filter(|&symbol| symbol < narrow)
        };
        let exits: Vec<_> = rows().enumerate().map(only_exit).collect();
        let (edges, moves) = flatten(&merged, &exits);
        Self {
            is_backward: dfa.is_backward,
            can_reach_the_end: rows().any(|row| row.at_end.is_some()),
            columns: (0..narrow).map(column_of).collect(),
            wide,
            edges,
            moves,
            registers: dfa.registers,
        }
    }
}

/// Returns a state that can replace `state`, or else `state` itself.
///
/// A successor can replace a state that does not loop if it has all of that state's edges and final
/// moves. The token is known to match, so `x+` may as well be read as `x*`.
fn stand_in(dfa: &TaggedDfa, state: usize) -> usize {
    let row = &dfa.rows[state];
    let mut targets = row.edges.iter().flatten().map(|edge| edge.1);
    let covers = |&target: &usize| {
        let other = &dfa.rows[target];
        row.edges.iter().zip(&other.edges).all(|(own, its)| own.is_none() || own == its)
            && (row.at_end.is_none() || row.at_end == other.at_end)
    };
    let loops = targets.clone().any(|target| target == state);
    targets.find(covers).filter(|_| !loops).unwrap_or(state)
}

/// Computes the [`Rest`] of each state, working backward from the states where a token can end.
fn rests(dfa: &TaggedDfa) -> Vec<Rest<'_>> {
    let mut sources = vec![Vec::new(); dfa.rows.len()];
    for (state, row) in dfa.rows.iter().enumerate() {
        row.edges
            .iter()
            .flatten()
            .for_each(|(moves, to)| sources[*to].push((state, moves.is_empty())));
    }
    let mut rests: Vec<_> = (dfa.rows.iter())
        .map(|row| match &row.at_end {
            None => Rest::NoMatch,
            Some(moves) if moves.iter().any(|[_, from]| *from == HERE_REGISTER) => Rest::Varies,
            Some(moves) => Rest::Always(moves),
        })
        .collect();
    let mut pending: Vec<usize> =
        (0..rests.len()).filter(|&it| rests[it] != Rest::NoMatch).collect();
    while let Some(state) = pending.pop() {
        for &(source, moves_nothing) in &sources[state] {
            let agrees = rests[source] == Rest::NoMatch || rests[source] == rests[state];
            let joined = if moves_nothing && agrees { rests[state].clone() } else { Rest::Varies };
            if rests[source] != joined {
                rests[source] = joined;
                pending.push(source);
            }
        }
    }
    rests
}

/// Merges `column` into the first of `columns` that it does not contradict, or else appends it.
/// Returns the index that it gets. Column 0 is for the end of the token, and is never merged into.
fn merge(columns: &mut Vec<Vec<Cell>>, column: Vec<Cell>) -> usize {
    let agrees = |(a, b): (&Cell, &Cell)| a.is_none() || b.is_none() || a == b;
    let index = (1..columns.len()).find(|&index| columns[index].iter().zip(&column).all(agrees));
    let Some(index) = index else {
        columns.push(column);
        return columns.len() - 1;
    };
    columns[index].iter_mut().zip(column).for_each(|(old, new)| *old = old.take().or(new));
    index
}

/// Turns `columns` into the runtime's lists of edges and moves.
///
/// If a row loops without register moves on all symbols but one byte, `exits` has that byte. In
/// such a row, the runtime searches for that byte instead of stepping.
fn flatten(columns: &[Vec<Cell>], exits: &[Option<u32>]) -> (Vec<Edge>, Vec<Move>) {
    let (mut edges, mut all_moves, mut starts) = (Vec::new(), Vec::new(), HashMap::new());
    for (row, exit) in exits.iter().enumerate() {
        for column in columns {
            let (moves, target) = column[row].as_ref().map_or((&[][..], None), |it| (&it.0, it.1));
            let first = *starts.entry(moves).or_insert_with(|| {
                all_moves.extend(moves);
                (all_moves.len() - moves.len()) as u32
            });
            let last = first + moves.len() as u32;
            edges.push(match target {
                Some(target) if target == row && moves.is_empty() => {
                    exit.map_or([STAY, 0, 0], |byte| [SEARCH, byte, 0])
                }
                Some(target) => [(target * columns.len()) as u32, first, last],
                None => [DONE, first, last],
            });
        }
    }
    (edges, all_moves)
}
