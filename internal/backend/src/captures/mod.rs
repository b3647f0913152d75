//! Finds where a rule's capture groups lie in a token that is known to match.
//!
//! # Note: groups after the match
//!
//! The scanner's automaton knows nothing of groups, so other rules pay nothing for them. The start
//! and the end of a group are its *boundaries*. In `(?<0>[0-9]+):(?<1>[0-9]+)`, the first and the
//! last boundary lie at a fixed distance from an end of the token, and the third lies at a fixed
//! distance from the second. So only the second must be looked for, or *tracked*. This takes a
//! second pass over the token, with a tagged DFA (Laurikari, 2000) whose edges copy offsets among
//! registers. As in Trofimovich's TDFA(1), an offset is stored only once the next symbol is known,
//! so `[0-9]+` stores none while it loops.
//!
//! The pass stops as soon as no further text can move a boundary. If only a backward pass can stop
//! early, as for `(?<0>.+)/(?<1>[^/]+)`, the pass goes backward, provided that no token can be
//! split into groups in two ways.

mod fixed;
mod locate;
mod table;
mod tagged;
mod threads;

pub use self::fixed::Offset;
pub use self::locate::{Bounds, Captures};
pub use self::table::GroupTable;
pub use self::tagged::Fault;
