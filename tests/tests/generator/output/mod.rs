//! The generated code as a file: how it reads, how large it is, and where it compiles.

mod build_script;
mod code;
mod hygiene;
mod lints;
mod sizes;
