//! Rules that win by something other than the length of their token.
//!
//! # Note: counted lookahead as a guard
//!
//! With `Low = r"[0-9]+" / counted("..")` and `Real = r"[0-9]+\.[0-9]*"`, the text `1..2` starts
//! with `Low`, although `1.` is a longer token. But whether a match is beaten depends only on the
//! text after it, and in a regular way: run the automaton on, and see what matches last. So that
//! becomes the match's guard. `1` is `Low` before `..`, and `1.` is `Real` unless a `.` follows.
//! The scanner takes the longest match as ever, in every engine and in linear time.
//!
//! An empty rule is the same, with a guard at the very start.

mod counted;
mod empty;
mod unfold;

pub(super) use self::counted::with_counted_contexts;
pub(super) use self::empty::EmptyRules;
