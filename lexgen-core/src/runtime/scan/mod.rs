//! One token at a time: by the generated code where that settles it, and otherwise by the table.

pub(crate) mod actions;
pub(crate) mod code;
pub(crate) mod compose;
pub(crate) mod cursor;
pub(crate) mod empty;
pub(crate) mod grammar;
pub(crate) mod seek;
pub(crate) mod shallow;
