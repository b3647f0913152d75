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
mod nodes;
mod one_byte_tokens;
mod runs;
mod structure;

pub(super) use self::nodes::{Jump, Node, NodeId, Plan, Stop};
pub(super) use self::runs::Run;
