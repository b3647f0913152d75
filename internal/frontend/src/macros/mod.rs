//! What each macro expands to: it reads its rules, runs the pipeline, and writes its interface.

#[cfg(feature = "derive")]
pub(crate) mod derive;
pub(crate) mod lex;
