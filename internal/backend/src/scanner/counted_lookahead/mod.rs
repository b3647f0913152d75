//! Handles the rules that win by something other than the length of their token: rules with
//! `counted` lookahead, whose length counts toward the longest match, and empty rules, whose
//! pattern is `""`.
//!
//! # Note: counted lookahead as a guard
//!
//! With `Low = r"[0-9]+" / counted("..")` and `Real = r"[0-9]+\.[0-9]*"`, the text `1..2` starts
//! with `Low`, although `1.` is a longer token. But whether a match is beaten depends only on the
//! text after it, and a finite automaton can decide it: run the scanner's automaton on, and see
//! what matches last. That automaton becomes the *guard* of the match, which reads the following
//! text and decides whether the match holds. Here `1` is `Low` before `..`, and `1.` is `Real`
//! unless a `.` follows. The scanner then takes the longest match as usual, in every engine and in
//! linear time.
//!
//! An empty rule is handled in the same way, with a guard that starts before any text is read.

mod counted;
mod empty;
mod unfold;

pub(super) use self::counted::with_counted_contexts;
pub(super) use self::empty::EmptyRules;
