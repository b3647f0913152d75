//! Keywords are not in the automaton. A rule that also matches them, such as the one for names,
//! looks its token up in a perfect hash table, without a branch that depends on the text.

pub mod listed;
pub mod lookup;
pub mod wide_variants;
