//! Alphabets whose letters are assignments of Boolean variables.
//!
//! # Note: cells
//!
//! Forty variables have a trillion assignments, but the edges of an automaton tell few of them
//! apart. So a symbol stands for a *cell*: a largest set of assignments that no formula of the
//! automaton tells apart. The formulas `a` and `a & b` make three cells, `!a`, `a & !b` and
//! `a & b`, and the formula `a` becomes the set of the last two. From there on, the automaton is
//! like any other.
//!
//! One decision diagram, with a leaf for each cell, leads from an assignment to its symbol. The BDD
//! crates that have such leaves need a newer compiler than lexgen does, so [`diagrams`] is our own.

mod cells;
mod diagrams;
mod factor;
mod members;
mod split;
mod text;

pub(crate) use self::cells::Assignment;
pub(crate) use self::cells::Cells;
pub(crate) use self::diagrams::{Diagrams, MOST_VARIABLES, NodeId, Operator, VariableId};
