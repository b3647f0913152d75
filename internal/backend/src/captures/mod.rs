//! Where a rule's groups lie in a token that is known to match.
//!
//! # Note: groups after the match
//!
//! The scanner's automaton knows nothing of groups, so other rules pay nothing for them. In
//! `(?<0>[0-9]+):(?<1>[0-9]+)`, two of the four *boundaries* lie at a fixed distance from an end of
//! the token, and the third at one from the second. Only that one must be looked for. This takes a
//! second pass over the token, with a tagged DFA (Laurikari, 2000) whose edges copy offsets among
//! registers. As in Trofimovich's TDFA(1), an offset is noted only once the next symbol is known, so
//! `[0-9]+` notes none while it loops.
//!
//! The pass stops as soon as nothing can move a boundary. So it runs backward where only that lets it
//! stop early, as for `(?<0>.+)/(?<1>[^/]+)`, provided that no token can be split in two ways.

mod fixed;
mod locate;
mod table;
mod tagged;
mod threads;

pub use self::fixed::Offset;
pub use self::locate::{Bounds, Captures};
pub use self::table::GroupTable;
pub use self::tagged::Fault;
