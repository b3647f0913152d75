//! Tokens of one byte are looked up before the `match` is entered.
//!
//! About half of all tokens are such. Where the `match` is a function of its own, they need no call.

use super::graph::Graph;
use super::nodes::{NodeId, Plan};
use crate::emit::byte_set::ByteSet;
use lexgen_automata::DfaStateId;

/// In the table, 0 leaves a byte to the `match`, and the actions follow this. `Code::find` in the
/// runtime reads it so.
const ERROR: u8 = 1;
pub(super) const LARGEST_SINGLE: u8 = u8::MAX - ERROR - 1;

impl Plan {
    /// Moves them from the nodes that begin a token into a table for each mode.
    pub(super) fn lift_singles(&mut self, graph: &Graph<'_>) {
        // An anchor can give a mode several starts, and then the table would need the context too.
        let modes = &graph.machine.starts;
        if modes.iter().any(|starts| starts.iter().any(|&start| start != starts[0])) {
            return;
        }
        let firsts: Vec<_> = modes.iter().map(|starts| self.with_singles(starts[0])).collect();
        if firsts.iter().all(Option::is_none) {
            return;
        }
        let table = |first: &Option<NodeId>| first.map_or([0; 256], |it| self.table(it, graph));
        self.singles = firsts.iter().map(table).collect();
        firsts.into_iter().flatten().for_each(|first| self.nodes[first.index()].singles.clear());
    }

    /// The node of `start`, if it has singles that can be lifted.
    fn with_singles(&self, start: DfaStateId) -> Option<NodeId> {
        self.first_node(start).filter(|id| !self.nodes[id.index()].singles.is_empty())
    }

    fn table(&self, id: NodeId, graph: &Graph<'_>) -> [u8; 256] {
        let (node, mut table) = (&self.nodes[id.index()], [0; 256]);
        let edges = graph.edges(node.state).into_iter().map(|edge| edge.0);
        for byte in edges.fold(ByteSet::ASCII, ByteSet::without).bytes() {
            table[usize::from(byte)] = ERROR;
        }
        for &(byte, action) in &node.singles {
            table[usize::from(byte)] = action + ERROR + 1;
        }
        table
    }
}
