//! Finite automata as values: build them, determinize and minimize them, combine and compare them.
//!
//! ```
//! use lexgen_automata::{Nfa, Options};
//!
//! let options = Options::new();
//! let dfa = Nfa::from_regex("(a|b)*abb", &options)?.determinize(&options)?.minimize();
//! assert_eq!(dfa.state_count(), 4);
//! assert!(dfa.accepts("babb".chars()));
//!
//! let words: Vec<String> = dfa.words().take(3).map(|word| dfa.alphabet().spell(&word)).collect();
//! assert_eq!(words, ["abb", "aabb", "babb"]);
//! # Ok::<(), lexgen_automata::Error>(())
//! ```
//!
//! A [`Dfa`] is partial: a symbol without an edge rejects, and no dead state is stored for it.
//! Every result is the same for any number of threads.
//!
//! Hidden items are for the rest of lexgen, and promise nothing to any other user.

mod alphabet;
#[cfg(feature = "formats")]
mod assignments;
mod builder;
#[doc(hidden)]
pub mod classes;
#[doc(hidden)]
pub mod dfa;
mod error;
#[doc(hidden)]
pub mod hash;
#[cfg(feature = "formats")]
mod mata;
mod minimize;
mod nfa;
mod operations;
mod options;
mod quoting;
#[cfg(feature = "formats")]
mod random;
#[doc(hidden)]
pub mod regex;
#[doc(hidden)]
pub mod rows;
mod simulation;
mod subset;
mod symbol;
mod symbol_set;
mod workers;

pub use alphabet::Alphabet;
pub use builder::NfaBuilder;
pub use dfa::{Dfa, DfaStateId};
pub use error::{Error, Limit};
pub use minimize::Minimizer;
pub use nfa::{Nfa, NfaStateId, Tag};
#[cfg(feature = "formats")]
pub use operations::RandomWords;
pub use operations::{Counterexample, Words};
pub use options::Options;
#[cfg(feature = "formats")]
pub use random::{RandomNfa, random_regex};
pub use symbol::Symbol;
pub use symbol_set::SymbolSet;
