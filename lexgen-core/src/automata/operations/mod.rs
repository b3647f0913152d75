//! Operations that make automata from automata, and questions about their languages.

mod from_words;
#[cfg(feature = "files")]
mod inclusion;
mod product;
mod regular;
mod reverse;
mod translate;
mod trim;
mod words;

pub use product::Counterexample;
pub use words::Words;
