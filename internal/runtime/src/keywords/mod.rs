//! Keywords are not in the automaton. A rule that also matches them, such as the one for names,
//! looks its token up in a perfect hash table, without a branch that depends on the text.

pub mod layout;
#[cfg(feature = "files")]
pub mod lookup;
#[cfg(feature = "files")]
pub mod twin_extent;
#[cfg(feature = "files")]
pub mod twins;
