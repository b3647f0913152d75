//! Decides which states become code, and in what shape.
//!
//! The states near the starts become nested `match`es. Each is written inside the state that
//! dominates it, as in Ramsey's "Beyond Relooper": a state with one predecessor inside that
//! predecessor's arm, a shared one after a labelled block that its predecessors break out of,
//! and a cycle as a loop. So every edge is a direct jump, and nothing holds a state number.
//! All else (the decoding of large Unicode classes, the depths of a huge automaton, an edge
//! into the middle of a loop) hands the rest of its token to the table.

mod graph;
pub(super) mod lanes;
mod runs;
mod structure;

pub(super) use self::runs::Run;
use super::byte_set::ByteSet;
use crate::automata::DfaStateId;
use crate::id::id;
use crate::rules::ActionId;

id! {
    /// Ascends along every edge, except one that goes back to the head of a loop.
    pub(super) NodeId
}

pub(super) struct Plan {
    /// Node 0 is the entry, which only chooses a start.
    pub(super) nodes: Vec<Node>,
    /// Each distinct start, and how to get there.
    pub(super) starts: Vec<(DfaStateId, Jump)>,
    /// For each mode, the bytes that make a skipped token whatever follows.
    pub(super) blanks: Vec<Option<Run>>,
}

impl Plan {
    pub(super) fn uses_table(&self) -> bool {
        let walks = |jump: Jump| matches!(jump, Jump::Walk(_));
        let node_walks = |node: &Node| {
            node.stop == Stop::Ask
                || !node.by_table.is_empty()
                || node.arms.iter().any(|arm| walks(arm.1))
        };
        self.starts.iter().any(|start| walks(start.1)) || self.nodes.iter().any(node_walks)
    }
}

#[derive(Default)]
pub(super) struct Node {
    pub(super) state: DfaStateId,
    /// A shortest text that leads here.
    pub(super) example: Vec<u8>,
    /// The bytes that it passes over before it looks at `arms`.
    pub(super) run: Option<Run>,
    pub(super) arms: Vec<(ByteSet, Jump)>,
    /// Bytes that end a token, and its action. They share an arm: a lookup cannot be mispredicted.
    pub(super) singles: Vec<(u8, u8)>,
    /// Bytes that the table takes from this state. They share an arm too.
    pub(super) by_table: ByteSet,
    /// What happens if no arm is taken.
    pub(super) stop: Stop,
    pub(super) is_loop: bool,
    /// The shared nodes that it dominates, ascending.
    pub(super) shared: Vec<NodeId>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Jump {
    /// The token ends with this byte.
    Accept(ActionId),
    Inline(NodeId),
    Break(NodeId),
    Continue(NodeId),
    /// On by the table, from this state.
    Walk(DfaStateId),
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Stop {
    /// The token ended this many bytes ago, whichever way the scan came.
    Accept(ActionId, usize),
    /// The following text decides.
    Ask,
    /// The table must scan the token again.
    #[default]
    Rescan,
}
