//! Operations that make automata from automata, and questions about their languages.

mod from_words;
#[cfg(feature = "formats")]
mod inclusion;
mod product;
#[cfg(feature = "formats")]
mod random_words;
mod regular;
mod reverse;
mod translate;
mod trim;
mod words;

pub use product::Counterexample;
#[cfg(feature = "formats")]
pub use random_words::RandomWords;
pub use words::Words;
