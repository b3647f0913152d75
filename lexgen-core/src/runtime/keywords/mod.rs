//! Keywords are not in the automaton. A rule that also matches them, such as the one for names,
//! looks its token up in a perfect hash table, without a branch that depends on the text.

pub(crate) mod layout;
#[cfg(feature = "files")]
pub(crate) mod lookup;
#[cfg(feature = "files")]
pub(crate) mod twin_extent;
#[cfg(feature = "files")]
pub(crate) mod twins;
