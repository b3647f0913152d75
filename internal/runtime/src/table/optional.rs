//! The two parts of a scan that only some rules need. `()` stands for either where it is not needed.

use super::rows::Table;
use crate::base::text::Text;
use crate::layout::ids::Action;
use crate::layout::table::{Class, State};

/// The text up to `end` led the automaton to `state`, and matches if `action` is not `NONE`.
#[derive(Clone, Copy)]
pub struct Candidate {
    /// The state at the end of the text.
    pub state: State,
    /// The offset after the text.
    pub end: usize,
    /// What is done with the match.
    pub action: Action,
}

/// What earlier scans have learned about the text ahead. See the note in `table/memo.rs`.
pub trait FailureMemo: Clone + Default {
    /// Whether nothing is known.
    #[inline(always)]
    fn is_empty(&self) -> bool {
        true
    }

    /// What comes of being in `state` at `pos`, if that is known and the memo stands at `pos`.
    /// For a state inside a token it is always `NONE`: no match lies ahead.
    #[inline(always)]
    fn outcome(&self, _state: State, _pos: usize) -> Option<Action> {
        None
    }

    /// Steps the memo forward to the offset `to`, unless it is there or past it.
    #[inline(always)]
    fn move_to(&mut self, _table: &impl Table, _text: Text<'_>, _to: usize) {}

    /// Notes that a scan read far past `last`, and found no longer match.
    #[inline(always)]
    fn learn(&mut self, _table: &impl Table, _text: Text<'_>, _last: Candidate) {}
}

impl FailureMemo for () {}

/// The possible matches whose guards, the automata for their lookahead, are still reading. See
/// `table/waiting.rs`.
pub trait WaitingGuards: Default {
    /// Whether no candidate waits.
    #[inline(always)]
    fn is_empty(&self) -> bool {
        true
    }

    /// Lets the longest candidate so far wait for `guard` to read its lookahead. Tells whether
    /// there was room.
    #[inline(always)]
    fn try_add(&mut self, _candidate: Candidate, _guard: State) -> bool {
        false
    }

    /// Gives each lookahead automaton the symbol of `class` that ends at `pos`, or else the end of
    /// the input. Returns the longest candidate that now turns out to match, and drops the shorter
    /// ones.
    #[inline(always)]
    fn step_all(
        &mut self,
        _table: &impl Table,
        _class_and_pos: (Option<Class>, usize),
        _memo: &impl FailureMemo,
    ) -> Option<Candidate> {
        None
    }

    /// Drops all candidates.
    #[inline(always)]
    fn clear(&mut self) {}
}

impl WaitingGuards for () {}
