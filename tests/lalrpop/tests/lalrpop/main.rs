//! Tests lexgen-lalrpop, with LALRPOP's built-in lexer as the reference.

#![forbid(unsafe_code)]

mod agreement;
mod files;
