//! Keeps keywords out of the automaton.
//!
//! A word needs no states of its own if a later rule also matches all of it. That rule, usually the
//! one for names, *stands in* for the word, and looks its tokens up in a *set* of keywords, which
//! may differ from mode to mode. This spares the scanner a hard-to-predict branch on each letter,
//! and the generator most of its work.
//!
//! The automaton is first built without the [`candidates`], which are the rules whose [`spelling`]
//! is a list of words. Then [`sets`] runs each word through the automaton. The few candidates that
//! no rule can stand in for are put back, and the automaton is built again. The words of the other
//! candidates go into the [`perfect_hash`].

mod candidates;
mod perfect_hash;
mod sets;
mod spelling;

pub(super) use self::candidates::Candidates;
pub use self::perfect_hash::{Keyword, KeywordTable};
pub(super) use self::sets::KeywordSets;
