//! Generates Rust code from a scanner's automaton.
//!
//! The [`Engine`] is the part of a generated scanner that mentions none of the user's types. It has
//! the `match` code that the module `plan` lays out, the tables, and the parts of the runtime that
//! the rules [need](Needs). The engine is generated as text, so that a scanner that is saved as a
//! source file needs no formatter and can have comments.

mod byte_set;
mod copy;
mod engine;
mod implementations;
mod keywords;
mod lints;
mod names;
mod needs;
mod one_byte_tokens;
mod parts;
mod plan;
mod runs;
mod scan;
mod segments;
mod tables;
mod writer;

pub use self::engine::Engine;
pub use self::lints::{IN_A_FILE, Lints};
pub use self::names::ActionNames;
pub use self::needs::{Needs, Uses};
pub use self::writer::Writer;
