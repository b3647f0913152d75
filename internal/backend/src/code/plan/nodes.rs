//! A plan: the states that become code, and the jumps between them.

use super::runs::Run;
use crate::code::byte_set::ByteSet;
use crate::rules::ActionId;
use lexgen_automata::DfaStateId;
use lexgen_base::id;

id! {
    /// Ascends along every edge, except one that goes back to the head of a loop.
    pub(in crate::code) NodeId
}

pub(in crate::code) struct Plan {
    /// Node 0 is the entry, which only chooses a start.
    pub(in crate::code) nodes: Vec<Node>,
    /// Each distinct start, and how to get there.
    pub(in crate::code) starts: Vec<(DfaStateId, Jump)>,
    /// For each mode, the bytes that make a skipped token whatever follows.
    pub(in crate::code) blanks: Vec<Option<Run>>,
    /// For each mode, what the runtime's `Code::one_byte_token` gives. Empty if that is always 0.
    pub(in crate::code) one_byte_tokens: Vec<[u8; 256]>,
}

impl Plan {
    /// Whether `jump` leads to a run that passes over the rest of a character by itself.
    pub(in crate::code) fn finishes_character(&self, jump: Jump) -> bool {
        let Some(id) = jump.node() else { return false };
        self.nodes[id.index()].run.as_ref().is_some_and(|run| run.bytes.covers(ByteSet::HIGH))
    }

    /// Whether any mode has blanks.
    pub(in crate::code) fn has_blanks(&self) -> bool {
        self.blanks.iter().any(Option::is_some)
    }

    /// Whether the code alone cannot settle every token.
    pub(in crate::code) fn needs_table(&self) -> bool {
        self.walks() || self.backs_up()
    }

    pub(in crate::code) fn backs_up(&self) -> bool {
        self.nodes[1..].iter().any(|node| node.stop == Stop::BackUp)
    }

    pub(in crate::code) fn walks(&self) -> bool {
        let walks = |jump: Jump| matches!(jump, Jump::Walk(_));
        let node_walks = |node: &Node| {
            node.stop == Stop::Guard
                || !node.by_table.is_empty()
                || node.arms.iter().any(|arm| walks(arm.1))
        };
        self.starts.iter().any(|start| walks(start.1)) || self.nodes.iter().any(node_walks)
    }
}

#[derive(Default)]
pub(in crate::code) struct Node {
    pub(in crate::code) state: DfaStateId,
    /// A shortest text that leads here.
    pub(in crate::code) example: Vec<u8>,
    /// The bytes that it passes over before it looks at `arms`.
    pub(in crate::code) run: Option<Run>,
    pub(in crate::code) arms: Vec<(ByteSet, Jump)>,
    /// Bytes that end a token, and its action. They share an arm: a lookup cannot be mispredicted.
    pub(in crate::code) one_byte_tokens: Vec<(u8, u8)>,
    /// Bytes that the table takes from this state. They share an arm too.
    pub(in crate::code) by_table: ByteSet,
    /// What happens if no arm is taken.
    pub(in crate::code) stop: Stop,
    /// Whether a later [`Stop::BackUp`] may need to know of the match here.
    pub(in crate::code) notes_match: bool,
    pub(in crate::code) is_loop: bool,
    /// The shared nodes that it dominates, ascending.
    pub(in crate::code) shared: Vec<NodeId>,
}

impl Node {
    pub(in crate::code) fn has_arms(&self) -> bool {
        !(self.arms.is_empty() && self.one_byte_tokens.is_empty() && self.by_table.is_empty())
    }

    /// Whether no label comes before its run.
    pub(in crate::code) fn begins_with_run(&self) -> bool {
        self.run.is_some() && !self.is_loop && self.shared.is_empty()
    }

    pub(in crate::code) fn is_one_match(&self) -> bool {
        self.has_arms()
            && self.run.is_none()
            && !self.notes_match
            && !self.is_loop
            && self.shared.is_empty()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::code) enum Jump {
    /// The token ends with this byte.
    Accept(ActionId),
    Inline(NodeId),
    Break(NodeId),
    Continue(NodeId),
    /// On by the table, from this state.
    Walk(DfaStateId),
}

impl Jump {
    pub(in crate::code) fn node(self) -> Option<NodeId> {
        match self {
            Self::Inline(id) | Self::Break(id) | Self::Continue(id) => Some(id),
            Self::Accept(_) | Self::Walk(_) => None,
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::code) enum Stop {
    /// The token ended this many bytes ago, whichever way the scan came.
    Accept(ActionId, usize),
    /// The following text decides.
    Guard,
    /// No rule matches, whichever way the scan came.
    Fail,
    /// The last match that was noted counts, if it is near. Otherwise the table scans the token again.
    #[default]
    BackUp,
}
