//! The private module of a generated scanner.

mod enums;
mod module;
pub(super) mod parts;
mod runs;
mod scan;
mod tables;

pub(super) use self::module::Engine;
