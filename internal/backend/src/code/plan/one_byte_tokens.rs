//! Builds the table in which one-byte tokens are looked up before the `match` code is entered.
//!
//! About half of all tokens have one byte. Where the `match` code is a function of its own, the
//! lookup spares them the call.

use super::graph::Graph;
use super::nodes::{NodeId, Plan};
use crate::code::byte_set::ByteSet;
use lexgen_automata::DfaStateId;

/// The entry for a byte that is an error. The entry 0 leaves a byte to the `match` code, and any
/// other entry is an action plus 2. `next_match` in the runtime relies on this encoding.
const ERROR: u8 = 1;
/// The largest action whose entry fits into a byte.
pub(super) const LARGEST_ONE_BYTE_ACTION: u8 = u8::MAX - ERROR - 1;

impl Plan {
    /// Moves the one-byte tokens from the nodes that begin a token into a table for each mode.
    pub(super) fn lift_one_byte_tokens(&mut self, graph: &Graph<'_>) {
        // An anchor can give a mode several start states, and then the lookup would also depend on
        // the character before the token.
        if graph.machine.tokens_have_contexts() {
            return;
        }
        let modes = &graph.machine.starts;
        let firsts: Vec<_> =
            modes.iter().map(|starts| self.with_one_byte_tokens(starts[0])).collect();
        if firsts.iter().all(Option::is_none) {
            return;
        }
        let table = |first: &Option<NodeId>| first.map_or([0; 256], |it| self.table(it, graph));
        self.one_byte_tokens = firsts.iter().map(table).collect();
        firsts
            .into_iter()
            .flatten()
            .for_each(|first| self.nodes[first.index()].one_byte_tokens.clear());
    }

    /// Returns the node of `start`, if it has one-byte tokens that can be moved into a table.
    fn with_one_byte_tokens(&self, start: DfaStateId) -> Option<NodeId> {
        self.first_node(start).filter(|id| !self.nodes[id.index()].one_byte_tokens.is_empty())
    }

    /// Builds the table of one-byte tokens and errors for the start node `id`.
    fn table(&self, id: NodeId, graph: &Graph<'_>) -> [u8; 256] {
        let (node, mut table) = (&self.nodes[id.index()], [0; 256]);
        let edges = graph.edges(node.state).into_iter().map(|edge| edge.0);
        // Where no other rule matches, a rule with the pattern `""` still may, and only the
        // automaton's table can tell. So if there are empty rules, no byte is marked as an error.
        let errors =
            if graph.machine.has_empty_rules() { ByteSet::default() } else { ByteSet::ASCII };
        for byte in edges.fold(errors, ByteSet::without).bytes() {
            table[usize::from(byte)] = ERROR;
        }
        for &(byte, action) in &node.one_byte_tokens {
            table[usize::from(byte)] = action + ERROR + 1;
        }
        table
    }
}
