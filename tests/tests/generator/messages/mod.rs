//! Tests the errors and warnings that lexgen reports for rules.

mod errors;
mod warnings;
