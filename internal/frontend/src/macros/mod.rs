//! The expansion of each macro, which reads its rules, compiles them and writes the lexer's code.

#[cfg(feature = "derive")]
pub(crate) mod derive;
pub(crate) mod lex;
