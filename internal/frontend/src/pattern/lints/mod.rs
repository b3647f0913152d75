//! Finds patterns that are valid, but seldom mean what their writer meant.
//!
//! [`PatternLints`] walks a pattern as it is written, and so can point at a part of a regex. The
//! checks in `idle` and `payload` instead examine automata built from a rule's resolved pattern.

mod bare_dot;
mod classes;
mod idle;
mod lazy_name;
mod literal;
mod payload;
mod probe;
mod repeats;
mod walk;

pub(super) use self::probe::Probe;
pub(crate) use self::walk::PatternLints;
