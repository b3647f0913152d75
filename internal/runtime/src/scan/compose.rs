//! Items that are made of several matches: kept text, and errors in a row.
//!
//! An *item* is a token or an error, as the lexer yields it. All that is under way is in the
//! cursor, so an item can wait for input between any two matches.

use super::actions::Actions;
use super::cursor::Cursor;
use super::empty::Fired;
use super::grammar::{Grammar, Pending, Suspension};
use crate::base::text::{Goal, Text};
use crate::layout::ids::{Action, Kind};

/// What the matches so far have left for the next item, which is the next token or error.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct PendingItem {
    /// Where the text that `..` rules have kept starts. It reaches to the next scan.
    pub kept: Option<usize>,
    /// How many bytes at the start of the last token or error came from earlier `..` matches.
    pub kept_length: usize,
    /// The span of an error that may yet grow.
    pub(crate) error: Option<(usize, usize)>,
    pub(crate) fired: Fired,
}

impl Pending for PendingItem {
    #[inline(always)]
    fn compose<G: Grammar<Pending = Self>>(
        cursor: &mut Cursor<G>,
        grammar: &G,
        mut advance: impl FnMut(&mut Cursor<G>) -> Action,
    ) -> Action {
        let Actions { keeps_text, merges_errors, .. } = grammar.actions();
        loop {
            let from = cursor.next;
            let mut action = advance(cursor);
            if action == Action::STARVED {
                return action;
            }
            if let (true, Some(error)) = (merges_errors, cursor.pending.error) {
                if cursor.absorb(grammar, action, error, from) {
                    continue;
                }
                // The match that ends the error is given back, since the mode may change before it.
                (cursor.start, cursor.end, cursor.next) = (error.0, error.1, from);
                (cursor.finished, cursor.pending.error) = (false, None);
                return Action::NONE;
            }
            if keeps_text {
                action = cursor.join_kept(action, from);
            }
            if !merges_errors || !cursor.take_as_unexpected(grammar, action) {
                return action;
            }
            cursor.pending.error = Some((cursor.start, cursor.end));
        }
    }

    #[inline(always)]
    fn empty_match<G: Grammar<Pending = Self>>(
        cursor: &mut Cursor<G>,
        grammar: &G,
        at: (Text<'_>, usize),
        suspension: Suspension<'_, G>,
    ) -> Action {
        match grammar.actions().choices.is_empty() {
            true => Action::NONE,
            false => cursor.choose_empty_rule(grammar, at, suspension),
        }
    }

    #[inline(always)]
    fn note(
        &mut self,
        actions: &Actions<'_>,
        action: Action,
        span: (usize, usize),
        is_taken: bool,
    ) {
        if span.0 < span.1 && actions.keeps_text && is_taken && actions.kind(action) == Kind::KEPT {
            self.kept = Some(span.0);
        }
        if let Ok(rule) = actions.empty_rules.binary_search_by_key(&action.0, |it| it.0) {
            self.fired.insert(rule, span.1);
        }
    }

    #[inline(always)]
    fn keep_from(&mut self, start: Option<usize>) {
        self.kept = start;
    }

    #[inline(always)]
    fn goal(&self) -> Goal {
        if self.error.is_some() { Goal::EndOfError } else { Goal::LongestMatch }
    }

    #[inline(always)]
    fn item_start(&self) -> Option<usize> {
        self.error.map(|error| error.0).or(self.kept)
    }

    #[inline(always)]
    fn kept_length(&self) -> usize {
        self.kept_length
    }
}

impl<G: Grammar<Pending = PendingItem>> Cursor<G> {
    /// Puts any text that `..` rules kept before the match that was scanned from `from`, and
    /// returns the action for the whole.
    #[inline(always)]
    fn join_kept(&mut self, action: Action, from: usize) -> Action {
        self.pending.kept_length = 0;
        // Text that `skip_blanks` passed over drops the kept text, as any skipped match does.
        let Some(start) = self.pending.kept.take().filter(|_| self.start == from) else {
            return action;
        };
        (self.start, self.pending.kept_length) = (start, from - start);
        if action == Action::END { Action::UNCLOSED } else { action }
    }

    /// Tries to merge the match that was scanned from `from` into the growing `error`, and tells
    /// whether it could.
    fn absorb(&mut self, grammar: &G, action: Action, error: (usize, usize), from: usize) -> bool {
        let end = self.end;
        if self.finished || self.start != from {
            return false;
        }
        // All that follows the error so far is kept, in case a token comes of it after all.
        self.start = error.1;
        if self.take_as_unexpected(grammar, action) {
            (self.pending.error, self.pending.kept) = (Some((error.0, end)), None);
            return true;
        }
        // Any other match must give no token, and drop no text.
        let is_lossless = end == error.1 || grammar.actions().kind(action) == Kind::KEPT;
        is_lossless && self.take_silently(grammar, action)
    }

    /// Tells whether `action` gives an `Unexpected` error that can be merged with others. If that
    /// is the action of a `!` rule, this also makes its change of mode.
    #[inline(always)]
    fn take_as_unexpected(&mut self, grammar: &G, action: Action) -> bool {
        // An `eof` rule fires only once, so no scan may follow it to see whether its error grows.
        let is_error_rule = grammar.actions().kind(action) == Kind::ERROR && !self.finished;
        action == Action::NONE || (is_error_rule && self.take_silently(grammar, action))
    }

    /// Takes `action` and returns `true`, unless that would give an item of its own or run a
    /// callback.
    fn take_silently(&mut self, grammar: &G, action: Action) -> bool {
        // A push onto a full mode stack is an error of its own, and must not count as made before
        // it is yielded.
        grammar.actions().is_silent.get(action.0 as usize) == Some(&true)
            && self.depth_after(grammar, action).is_some()
            && self.enter(grammar, action).is_ok()
    }
}
