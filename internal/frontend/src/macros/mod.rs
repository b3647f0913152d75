//! The expansion of each macro, which reads its rules, calls the pipeline and writes its interface.

#[cfg(feature = "derive")]
pub(crate) mod derive;
pub(crate) mod lex;
