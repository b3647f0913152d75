//! A plan: the states that become code, and the jumps between them.

use super::one_byte_tokens::OneByteTokens;
use super::runs::Run;
use crate::code::byte_set::ByteSet;
use crate::rules::ActionId;
use lexgen_automata::DfaStateId;
use lexgen_base::id;

id! {
    /// An index into [`Plan::nodes`]. Every edge leads to a higher index, except for an edge that
    /// goes back to the head of a loop.
    pub(in crate::code) NodeId
}

/// The layout of the generated `match` code.
pub(in crate::code) struct Plan {
    /// The nodes in reverse postorder. Node 0 is the entry, which only has `choices`. The nodes of
    /// the families of modes come next.
    pub(in crate::code) nodes: Vec<Node>,
    /// For each mode, its *blanks*: the bytes of which any run is a skipped token, whatever
    /// follows.
    pub(in crate::code) blanks: Vec<Option<Run>>,
    /// The table of one-byte tokens for each mode. The list is empty if there are too few of those.
    pub(in crate::code) one_byte_tokens: Vec<OneByteTokens>,
    /// The bytes with which a scan can go on past a match, and then come back to it.
    pub(in crate::code) overrun_bytes: ByteSet,
}

impl Plan {
    /// Whether `jump` leads to a node that loops on all bytes beyond ASCII. Such a node passes over
    /// the rest of a character by itself, so the jump need only advance by one byte.
    pub(in crate::code) fn finishes_character(&self, jump: Jump) -> bool {
        let Some(id) = jump.node() else { return false };
        self.nodes[id.index()].run.as_ref().is_some_and(|run| run.bytes.covers(ByteSet::HIGH))
    }

    /// Whether any mode has blanks, the bytes that are skipped before the `match` code is entered.
    pub(in crate::code) fn has_blanks(&self) -> bool {
        self.blanks.iter().any(Option::is_some)
    }

    /// Whether the `match` code leaves some tokens to the automaton's table.
    pub(in crate::code) fn needs_table(&self) -> bool {
        self.walks() || self.backs_up()
    }

    /// Whether any node may have to go back to an earlier, shorter match.
    pub(in crate::code) fn backs_up(&self) -> bool {
        self.nodes.iter().any(|node| node.stop == Stop::BackUp)
    }

    /// Whether the code ever hands the rest of a token to the table.
    pub(in crate::code) fn walks(&self) -> bool {
        self.nodes.iter().any(|node| {
            node.stop == Stop::Guard
                || !node.by_table.is_empty()
                || node.jumps().any(|jump| matches!(jump, Jump::Walk(_)))
        })
    }
}

/// A state of the automaton that is written as code, or a step on the way to a start state.
#[derive(Default)]
pub(in crate::code) struct Node {
    pub(in crate::code) state: DfaStateId,
    /// A shortest text that leads here.
    pub(in crate::code) example: Vec<u8>,
    /// The run of bytes that the node passes over before it looks at `arms`.
    pub(in crate::code) run: Option<Run>,
    /// The arms of the node's `match` on the next byte: the bytes of each, and where they lead.
    pub(in crate::code) arms: Vec<(ByteSet, Jump)>,
    /// The bytes that complete a token from this node, each with the token's action. They share one
    /// arm that looks the action up, because a lookup, unlike a branch, cannot be mispredicted.
    pub(in crate::code) one_byte_tokens: Vec<(u8, u8)>,
    /// The bytes on which the table takes over from this node's state. They share one arm.
    pub(in crate::code) by_table: ByteSet,
    /// For a state with a guard, the bytes that end the token and alone decide its lookahead. Each
    /// set has an arm, and comes with the [`Stop::Accept`] that is then due.
    pub(in crate::code) decided: Vec<(ByteSet, Stop)>,
    /// On the way to a start state: where to go if no arm is taken, without reading the byte.
    pub(in crate::code) choices: Vec<(Case, Jump)>,
    /// What happens if no arm is taken, and there are no `choices`.
    pub(in crate::code) stop: Stop,
    /// Whether the match here is saved, because a later [`Stop::BackUp`] may go back to it.
    pub(in crate::code) notes_match: bool,
    /// Whether the node is the head of a loop, which a [`Jump::Continue`] leads back to.
    pub(in crate::code) is_loop: bool,
    /// The nodes with several ways in whose immediate dominator is this node, in ascending order.
    pub(in crate::code) shared: Vec<NodeId>,
}

impl Node {
    /// Returns the jumps of the node's arms and choices.
    pub(in crate::code) fn jumps(&self) -> impl Iterator<Item = Jump> {
        self.arms.iter().map(|arm| arm.1).chain(self.choices.iter().map(|choice| choice.1))
    }

    pub(in crate::code) fn has_arms(&self) -> bool {
        !(self.arms.is_empty()
            && self.one_byte_tokens.is_empty()
            && self.by_table.is_empty()
            && self.decided.is_empty())
    }

    /// Whether the node's code starts by passing over the bytes of `run`, outside any loop or
    /// labelled block.
    pub(in crate::code) fn begins_with_run(&self) -> bool {
        self.run.is_some() && !self.is_loop && self.shared.is_empty()
    }

    /// Whether the node's code is a single `match` and nothing else.
    pub(in crate::code) fn is_one_match(&self) -> bool {
        self.has_arms()
            && self.run.is_none()
            && !self.notes_match
            && !self.is_loop
            && self.shared.is_empty()
    }
}

/// The condition on which one of a node's choices is taken. All choices of a node have the same
/// variant.
pub(in crate::code) enum Case {
    /// The current mode is one of these.
    Modes(Vec<u16>),
    /// The mode and the character before the token select this start state.
    Start(DfaStateId),
}

/// How the generated code follows an edge.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::code) enum Jump {
    /// The token ends with the byte of this edge, and has this action.
    Accept(ActionId),
    /// The target has no other way in, so its code is written in place.
    Inline(NodeId),
    /// The target has several ways in, and is reached by breaking out of the labelled block before
    /// it.
    Break(NodeId),
    /// The target is the head of an enclosing loop.
    Continue(NodeId),
    /// The table scans the rest of the token, from this state.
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

/// What a node does if none of its arms takes the next byte.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::code) enum Stop {
    /// A token with this action ended this many bytes ago, on every path to the node.
    Accept(ActionId, usize),
    /// The match depends on lookahead, so the table takes over and reads the following text.
    Guard,
    /// No rule has matched, on any path to the node.
    #[default]
    Fail,
    /// The scan goes back to the last match that it saved, if the runtime's `may_back_up` allows
    /// that. Otherwise the table scans the token again.
    BackUp,
}
