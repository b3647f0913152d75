//! What lexgen says about rules.

mod errors;
mod warnings;
