//! Decides which states become code, and in what shape.
//!
//! The states near the starts become nested `match`es. Each is written inside the state that
//! dominates it, as in Ramsey's "Beyond Relooper". A state with one predecessor goes inside that
//! predecessor's arm. A *shared* state, which has several, goes after a labelled block that its
//! predecessors break out of. A cycle becomes a loop. So every edge is a direct jump, and no
//! variable holds the current state.
//!
//! The first byte of a token gets [steps of its own](first_byte), so that modes share their code.
//!
//! In all other cases the code hands the rest of the token to the table: to decode a large Unicode
//! class, deep inside a huge automaton, and on an edge into the middle of a loop.

mod blanks;
mod first_byte;
mod flow;
mod graph;
mod hot;
mod nodes;
mod one_byte_tokens;
mod outcomes;
mod runs;
pub(super) mod segments;
mod structure;

pub(super) use self::nodes::{Case, Jump, Node, NodeId, Plan, Stop};
pub(super) use self::runs::Run;
