//! Keeps keywords out of the automaton.
//!
//! A word that a later rule also matches whole needs no states of its own: that rule, usually the
//! one for names, can look its tokens up in a *set* of keywords. This spares the scanner a
//! hard-to-predict branch on each letter, and the generator most of its work.
//!
//! So the automaton is first built without the [`candidates`], which are the rules whose
//! [`spelling`] is a list of words. Then [`sets`] runs each word through it. The few that no rule
//! can stand in for go back in, and it is built again. The others go into the [`perfect_hash`].

mod candidates;
mod perfect_hash;
mod sets;
mod spelling;

pub(super) use self::candidates::Candidates;
pub use self::perfect_hash::{Keyword, KeywordTable};
pub(super) use self::sets::KeywordSets;
