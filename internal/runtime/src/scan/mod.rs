//! One token at a time: by the generated code where that settles it, and otherwise by the table.

pub mod actions;
pub mod by_table;
pub mod code;
pub mod compose;
pub mod cursor;
pub mod empty;
mod enter;
pub mod grammar;
pub mod seek;
mod shallow;
mod shallow_checkpoint;
pub mod take;
