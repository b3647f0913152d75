//! Where a scanner stands in its input.

use super::code::{Found, INLINE_CODE, next_match};
use super::grammar::{Fallback, Grammar, Pending, Suspension};
use crate::base::text::{Goal, Search, Text};
use crate::layout::ids::{Action, Kind};
use crate::position::lines::Lines;
use crate::position::modes::{Modes, Pushes};

/// All that a lexer, a stream or a batch knows of its place.
///
/// The layout keeps `start` and `end` apart. Read as one vector, they would wait for both their stores.
#[derive(Clone)]
#[repr(C)]
pub struct Cursor<G: Grammar> {
    /// Where the last item starts. An item is a token or an error that was handed out.
    pub start: usize,
    /// Where the next scan begins.
    pub next: usize,
    /// Where the last item ends.
    pub end: usize,
    /// Whether the end of the input has been reached, and any `eof` rule has had its turn.
    pub finished: bool,
    /// The current mode, and the open pushes.
    pub modes: Modes<G::Pushes>,
    /// What scans where the generated code cannot, with what it has learned of the text ahead.
    pub fallback: G::Fallback,
    /// What earlier matches have left for the next token, such as text that a `..` rule kept.
    pub pending: G::Pending,
    /// What `unpeek` goes back to.
    pub checkpoint: G::Checkpoint,
    /// The last offset whose line was asked for.
    pub lines: ::core::cell::Cell<Lines>,
}

impl<G: Grammar> Cursor<G> {
    /// A cursor in `Main`, at the offset `start` of the first line.
    #[inline]
    pub fn new(start: usize) -> Self {
        Self {
            start,
            next: start,
            end: start,
            finished: false,
            modes: Modes { current: 0, depth: 0, pushes: Default::default() },
            fallback: Default::default(),
            pending: Default::default(),
            checkpoint: Default::default(),
            lines: ::core::cell::Cell::new(Lines::first(start)),
        }
    }

    /// Makes `start..end` the span of the last token or error, and goes on after it.
    #[inline(always)]
    pub fn set(&mut self, start: usize, end: usize) {
        (self.start, self.end, self.next) = (start, end, end);
    }

    /// Moves to the next token or error, and returns its action. Unless that is a unit action or
    /// only skips, [`enter`](Self::enter) must follow.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance<const INLINES: bool>(
        &mut self,
        grammar: &G,
        text: Text<'_>,
        mut suspension: Suspension<'_, G>,
    ) -> Action {
        let action = Pending::compose(
            self,
            grammar,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |cursor| {
                cursor.advance_by_one_match::<INLINES>(grammar, text, suspension.as_deref_mut())
            },
        );
        let actions = grammar.actions();
        if !actions.next_modes.is_empty() && action.0 < actions.skip.0 {
            self.modes.current = actions.mode_after(action, self.modes.current);
        }
        action
    }

    #[inline(always)]
    fn advance_by_one_match<const INLINES: bool>(
        &mut self,
        grammar: &G,
        text: Text<'_>,
        suspension: Suspension<'_, G>,
    ) -> Action {
        // A scan that waits for input is resumed by the table. The generated code would read its
        // token from the start again, each time more input comes.
        let is_suspended = ::core::matches!(suspension, Some(Some(_)));
        let may_use_code = self.fallback.allows_code() && !is_suspended;
        let Found { action, start, end } = next_match::<INLINES>(
            grammar,
            text,
            (self.next, self.modes.current),
            may_use_code,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |start| self.fall_back(grammar, text, start, suspension),
        );
        self.fallback.note_match(grammar, text, end);
        self.set(start, end);
        action
    }

    /// The action and the end of what comes at `start`, found without the generated code.
    #[inline(always)]
    pub(crate) fn fall_back(
        &mut self,
        grammar: &G,
        text: Text<'_>,
        start: usize,
        mut suspension: Suspension<'_, G>,
    ) -> (Action, usize) {
        let is_used_up = start - text.base == text.bytes.len();
        if self.finished {
            return (Action::END, start);
        }
        match Pending::empty_match(self, grammar, (text, start), suspension.as_deref_mut()) {
            Action::NONE if is_used_up && !text.is_whole() => (Action::STARVED, start),
            Action::NONE if is_used_up => (self.finish(grammar), start),
            Action::NONE => {
                let search = Search { start, mode: self.modes.current, goal: self.pending.goal() };
                self.fallback.search(grammar, text, search, suspension)
            }
            action => (action, start),
        }
    }

    /// Returns the action for the end of the input.
    #[inline(always)]
    fn finish(&mut self, grammar: &G) -> Action {
        self.finished = true;
        match grammar.actions().at_end.get(self.modes.current as usize) {
            Some(&action) if action != Action::NONE => action,
            _ if self.modes.pushes.opener_count() > 0 => Action::UNCLOSED,
            _ => Action::END,
        }
    }

    /// Moves the end of the last token to `end`, for `bump` and `rewind`.
    #[inline]
    #[track_caller]
    pub fn resize(&mut self, end: usize, is_boundary: bool, is_peeking: bool) {
        ::core::assert!(!is_peeking, "a token cannot be resized while a peeked one is held");
        ::core::assert!(is_boundary, "a token must end on a character boundary inside the input");
        if end != self.end {
            ::core::assert!(end > self.start, "a token cannot become empty");
            let (kept, keeps_on) =
                (self.pending.kept_length(), self.pending.item_start().is_some());
            let moves_on = end > self.start + kept || !keeps_on;
            ::core::assert!(moves_on, "a `..` rule cannot give back all of its match");
            // An `eof` rule's token holds any text that `..` rules kept, which can be given back
            // and scanned again.
            let is_last = self.end == self.next && (!self.finished || kept > 0);
            ::core::assert!(is_last, "only the match that was scanned last can be resized");
            self.finished = false;
            self.set(self.start, end);
        }
    }
}

/// The kind of the match in `Main` that takes all of `bytes`, or else `Kind::ERROR`.
#[inline]
pub fn kind_of_whole<G: Grammar>(grammar: &G, bytes: &[u8]) -> Kind {
    let text = Text::whole(&bytes[grammar.encoding().first_offset(bytes)..]);
    let found = next_match::<INLINE_CODE>(grammar, text, (0, 0), true, |start| {
        if start == text.bytes.len() {
            return (Action::NONE, start);
        }
        let search = Search { start, mode: 0, goal: Goal::LongestMatch };
        G::Fallback::default().search(grammar, text, search, None)
    });
    let takes_all = found.start == 0 && found.end == text.bytes.len();
    if takes_all { grammar.actions().kind(found.action) } else { Kind::ERROR }
}
