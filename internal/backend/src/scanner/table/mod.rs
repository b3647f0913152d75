//! Lays the scanner's automaton out as the runtime's compressed table.
//!
//! [`classes`] numbers the classes of symbols that the edges read. [`defaults`] reduces each row to
//! its differences from a similar row, and [`slots`] interleaves the reduced rows in one array.
//! [`numbers`] stores the resulting lists in as few bytes as they need.

mod classes;
mod defaults;
mod numbers;
mod slots;

pub(crate) use self::classes::ClassMap;
pub use self::numbers::PackedNumbers;
pub(crate) use self::slots::Slots;
