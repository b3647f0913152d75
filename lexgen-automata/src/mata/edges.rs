//! The edges of a `.mata` file, kept in the order of its lines and then sorted into one row for
//! each source state.

use crate::NfaStateId;
use crate::nfa::{Edge, LabelId};
use crate::rows::Rows;
use crate::workers::Workers;

/// Edges whose states and symbols are given by the numbers of their names. Files mostly list a
/// state's edges together, so a source is stored once for each run of consecutive edges that have
/// the same source.
#[derive(Default)]
pub(super) struct EdgeList {
    runs: Vec<Run>,
    /// The symbol and the target of each edge.
    edges: Vec<[u32; 2]>,
    /// If the list comes from a chunk (a piece of the file that one thread read and numbered on its
    /// own), the tables that map the chunk's numbers to the file's numbers: one for states and one
    /// for symbols.
    numbers: Option<[Vec<u32>; 2]>,
}

/// A run of consecutive edges that have the same source.
struct Run {
    source: u32,
    length: u32,
    /// The index of the first of these edges, once all edges are sorted by source.
    destination: u32,
}

impl EdgeList {
    #[inline(always)]
    pub(super) fn push(&mut self, source: u32, symbol: u32, target: u32) {
        match self.runs.last_mut() {
            Some(run) if run.source == source => run.length += 1,
            _ => self.runs.push(Run { source, length: 1, destination: 0 }),
        }
        self.edges.push([symbol, target]);
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.runs.shrink_to_fit();
        self.edges.shrink_to_fit();
    }

    /// Attaches the tables that map this list's own numbers of states and symbols to the numbers
    /// that they have in the whole file.
    pub(super) fn numbered(self, states: Vec<u32>, symbols: Vec<u32>) -> Self {
        Self { numbers: Some([states, symbols]), ..self }
    }

    /// Returns the file's number for the state that has the number `own` in this list.
    #[inline(always)]
    fn state(&self, own: u32) -> usize {
        self.numbers.as_ref().map_or(own, |[states, _]| states[own as usize]) as usize
    }

    /// Returns the file's number for the symbol that has the number `own` in this list.
    #[inline(always)]
    fn symbol(&self, own: u32) -> usize {
        self.numbers.as_ref().map_or(own, |[_, symbols]| symbols[own as usize]) as usize
    }
}

/// The NFA edges that a line with a given symbol or formula makes. A formula can make both a
/// reading edge and an ε-edge, if `%Epsilon` covers only some of the assignments that satisfy it. A
/// formula that is always false makes neither.
#[derive(Clone, Copy)]
pub(super) struct Meaning {
    /// The label of the symbols that the edge can read, or `None` if it can read none.
    pub(super) label: Option<LabelId>,
    /// Whether the edge can be taken without reading.
    pub(super) is_epsilon: bool,
}

/// The NFA state for each of the file's state numbers, and the meaning of each of its symbol
/// numbers.
pub(super) struct Meanings<'m> {
    pub(super) states: &'m [NfaStateId],
    pub(super) symbols: &'m [Meaning],
}

impl Meanings<'_> {
    /// Returns the edges and the ε-edges in one row for each state, each row in the order of the
    /// file.
    pub(super) fn rows(
        &self,
        mut lists: Vec<EdgeList>,
        workers: Workers,
    ) -> (Rows<Edge>, Rows<NfaStateId>) {
        let mut rows = Rows { starts: self.place_runs(&mut lists), items: Vec::new() };
        let count = rows.starts[self.states.len()] as usize;
        let items = workers.grow(&mut rows.items, count);
        // In most files every line is one edge that reads a symbol, so its label can be written at
        // once. Otherwise each edge holds its symbol's number in place of a label, until
        // `split_off_epsilons` separates the ε-edges from the others.
        let plain_labels: Option<Vec<LabelId>> =
            self.symbols.iter().map(|it| it.label.filter(|_| !it.is_epsilon)).collect();
        let needs_split = plain_labels.is_none();
        let labels =
            plain_labels.unwrap_or_else(|| (0..self.symbols.len()).map(LabelId::new).collect());
        // Each thread fills one share of the rows, and must look through all lists to do so. More
        // shares than threads would only repeat that search.
        workers.each_chunk(items, count.div_ceil(workers.count()).max(1), |first, share| {
            lists.iter().for_each(|list| self.fill(share, first, list, &labels));
        });
        drop(lists);
        match needs_split {
            true => split_off_epsilons(rows, self.symbols),
            false => (rows, Rows::empty(self.states.len())),
        }
    }

    /// Gives each run of edges with one source its index among the sorted edges, and returns the
    /// index at which each state's row starts.
    fn place_runs(&self, lists: &mut [EdgeList]) -> Vec<u32> {
        // Row `r` is counted at index `r + 2`, so the running sum puts its start at `r + 1`.
        // Placing the row's edges advances that entry to the start of row `r + 1`.
        let mut starts = vec![0; self.states.len() + 2];
        for list in &*lists {
            for run in &list.runs {
                starts[self.states[list.state(run.source)].index() + 2] += run.length;
            }
        }
        (2..starts.len()).for_each(|row| starts[row] += starts[row - 1]);
        for list in lists {
            for index in 0..list.runs.len() {
                let row = self.states[list.state(list.runs[index].source)].index();
                list.runs[index].destination = starts[row + 1];
                starts[row + 1] += list.runs[index].length;
            }
        }
        starts.pop();
        starts
    }

    /// Copies the edges of `list` that belong in `share`, which is the part of the sorted edges
    /// that begins at the index `first`.
    fn fill(&self, share: &mut [Edge], first: usize, list: &EdgeList, labels: &[LabelId]) {
        let mut rest = list.edges.as_slice();
        for run in &list.runs {
            let (edges, destination);
            ((edges, rest), destination) =
                (rest.split_at(run.length as usize), run.destination as usize);
            let edges = edges.get(first.saturating_sub(destination)..).unwrap_or_default();
            let slots = share.get_mut(destination.saturating_sub(first)..).unwrap_or_default();
            for (slot, &[symbol, target]) in slots.iter_mut().zip(edges) {
                let label = labels[list.symbol(symbol)];
                *slot = Edge { label, target: self.states[list.state(target)] };
            }
        }
    }
}

/// Separates the edges of `all` into those that read a symbol and ε-edges. Each label in `all` is
/// really an index into `symbols`.
fn split_off_epsilons(all: Rows<Edge>, symbols: &[Meaning]) -> (Rows<Edge>, Rows<NfaStateId>) {
    let (mut edges, mut epsilons) = (Rows::new(), Rows::new());
    for state in 0..all.starts.len() - 1 {
        for &Edge { label: symbol, target } in all.row(state) {
            let Meaning { label, is_epsilon } = symbols[symbol.index()];
            edges.items.extend(label.map(|label| Edge { label, target }));
            epsilons.items.extend(is_epsilon.then_some(target));
        }
        edges.end_row();
        epsilons.end_row();
    }
    (edges, epsilons)
}
