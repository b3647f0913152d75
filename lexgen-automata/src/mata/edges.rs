//! The edges of a file, kept in the order of its lines and then sorted into rows.

use crate::NfaStateId;
use crate::nfa::{Edge, LabelId};
use crate::rows::Rows;
use crate::workers::Workers;

/// Edges between numbered names. Files mostly list a state's edges together, so a source is
/// stored once for each run of them.
#[derive(Default)]
pub(super) struct EdgeList {
    runs: Vec<Run>,
    /// Symbol and target.
    edges: Vec<[u32; 2]>,
    /// For the list of a chunk: the file's number for each of its own, of states and of symbols.
    numbers: Option<[Vec<u32>; 2]>,
}

struct Run {
    source: u32,
    length: u32,
    /// Where it goes among the sorted edges.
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

    pub(super) fn numbered(self, states: Vec<u32>, symbols: Vec<u32>) -> Self {
        Self { numbers: Some([states, symbols]), ..self }
    }

    #[inline(always)]
    fn state(&self, own: u32) -> usize {
        self.numbers.as_ref().map_or(own, |[states, _]| states[own as usize]) as usize
    }

    #[inline(always)]
    fn symbol(&self, own: u32) -> usize {
        self.numbers.as_ref().map_or(own, |[_, symbols]| symbols[own as usize]) as usize
    }
}

/// What an edge with some symbol or formula does. A formula may hold both for assignments that are
/// read and for those that are ε, or for none at all.
#[derive(Clone, Copy)]
pub(super) struct Meaning {
    /// What the edge can read, if anything.
    pub(super) label: Option<LabelId>,
    /// Whether the edge can be taken without reading.
    pub(super) is_epsilon: bool,
}

/// What the file's numbers have turned out to mean.
pub(super) struct Meanings<'m> {
    pub(super) states: &'m [NfaStateId],
    pub(super) symbols: &'m [Meaning],
}

impl Meanings<'_> {
    /// The edges and the ε-edges of each state, in the order of the file.
    pub(super) fn rows(
        &self,
        mut lists: Vec<EdgeList>,
        workers: Workers,
    ) -> (Rows<Edge>, Rows<NfaStateId>) {
        let mut rows = Rows { starts: self.place_runs(&mut lists), items: Vec::new() };
        let count = rows.starts[self.states.len()] as usize;
        let items = workers.grow(&mut rows.items, count);
        // In most files every line is one labelled edge, and the rows are final as they are filled.
        // Otherwise each edge holds its symbol's number as its label, until the rows are split.
        let plain_labels: Option<Vec<LabelId>> =
            self.symbols.iter().map(|it| it.label.filter(|_| !it.is_epsilon)).collect();
        let needs_split = plain_labels.is_none();
        let labels =
            plain_labels.unwrap_or_else(|| (0..self.symbols.len()).map(LabelId::new).collect());
        // Each share looks at every run, so there are no more shares than threads.
        workers.each_chunk(items, count.div_ceil(workers.count()).max(1), |first, share| {
            lists.iter().for_each(|list| self.fill(share, first, list, &labels));
        });
        drop(lists);
        match needs_split {
            true => split_off_epsilons(rows, self.symbols),
            false => (rows, Rows::empty(self.states.len())),
        }
    }

    /// Gives each run its destination, and returns where the rows start.
    fn place_runs(&self, lists: &mut [EdgeList]) -> Vec<u32> {
        // Shifted by one, so that placing the runs leaves each start where it belongs.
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

    /// Copies those edges of `list` that belong in `share`, which begins at the index `first`.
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

/// Each label in `all` is an index into `symbols`.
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
