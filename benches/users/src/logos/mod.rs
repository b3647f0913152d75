//! Published crates that use logos.

pub mod speed;
pub mod switch;

/// The crates that are moved by a changed dependency.
pub const CRATES: &[&str] = &[
    "protox-parse@0.10.0",
    "wasm-wave@0.264.0",
    "starlark_syntax@0.14.2",
    "beancount-parser-lima@0.16.3",
];

/// The crates that are moved by a patch: two for each of logos 0.13 to 0.16, in that order.
pub const PATCHED: &[&str] = &[
    "lelwel@0.5.0",
    "pddl-parser@0.2.0",
    "wasm-wave@0.215.0",
    "bluejay-parser@0.1.0",
    "dcbor-parse@0.11.1",
    "lelwel@0.7.0",
    "protox-parse@0.10.0",
    "bluejay-parser@0.5.0",
];
