//! Lays the machine out as the runtime's table, in little room.
//!
//! [`classes`] numbers what the edges read. [`defaults`] keeps of each row only how it differs from
//! a similar one, and [`slots`] interleaves what is left. All are stored as [`numbers`].

mod classes;
mod defaults;
mod numbers;
mod slots;

pub(crate) use self::classes::ClassMap;
pub use self::numbers::PackedNumbers;
pub(crate) use self::slots::Slots;
