//! Plans the segment scanner, which finds most tokens of a batch without branches. The runtime's
//! `batch/by_segments.rs` explains it.
//!
//! [`cuts`] guesses from the automaton how text is best cut into segments. Any guess is safe, since
//! [`judge`] then asks the automaton what each segment is, and [`tables`] packs only its answers.

mod classes;
mod cuts;
mod judge;
mod places;
mod rows;
mod tables;

pub(in crate::code) use self::tables::SegmentPlan;
