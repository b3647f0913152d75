//! The longest match, found by the table.
//!
//! A scan starts the automaton at the token's first symbol, and steps it for as long as there is an
//! edge. Whenever the state accepts, the scan notes the text so far as its best match. When it can go
//! no further, the match that was noted last is the longest, and the rest of what was read is left
//! to the next token. Where several rules match the same text, the earliest wins; the generator has
//! already given the state that rule's action.
//!
//! Three things are added to that:
//!
//! - **Lookahead.** A state may have a *guard* in place of an action: a second automaton, which reads
//!   the following text and selects the action, or none. A guard that reads only a bounded distance
//!   is run at once. Any other waits, and is stepped beside the token, so that one pass over the text
//!   serves all such guards.
//! - **Linear time.** A scan that read far past its match leaves its path in the *failure memo*. A
//!   later scan that joins this path knows that no match lies ahead, and stops. The memo holds a path
//!   as its state at one offset, and is stepped along the text to be compared with the scan. Only
//!   *unbounded* states can be in it: those from which a scan can read any distance without a match.
//! - **Input in pieces.** All that a scan knows is in a [`Scan`]. So where the text at hand runs out,
//!   the scan is suspended, and goes on from there once more has come.

use super::optional::{Candidate, FailureMemo, WaitingGuards};
use super::rows::Table;
use crate::base::text::{Goal, Search, Text};
use crate::layout::ids::{Action, LOOKS_PAST};
use crate::layout::table::{Class, ENDS_ERROR, IS_LAST, IS_UNBOUNDED, State};

/// A scan may read this many bytes past its match without the failure memo recording it. So few
/// cost less to read again than to remember.
pub const LONG_OVERRUN: usize = 32;

/// Whether the generated code, whose scan has failed at `pos`, may itself go back to the match that ends
/// at `end`. A scan that read far is left to [`longest_match`], which remembers it. So is one that
/// ran out of `bytes`, unless the match ends so near there that the caller will not trust it either.
#[inline(always)]
pub fn may_back_up(bytes: &[u8], pos: usize, end: usize) -> bool {
    end >= pos.saturating_sub(if pos < bytes.len() { LONG_OVERRUN } else { LOOKS_PAST })
}

/// Returns the action and the end of the match that `search` asks for. Where no rule matches, that
/// is `NONE` and the end of one symbol. Only a search for `""` rules may start at the input's end.
///
/// If the answer depends on text that is yet to come, the action is `STARVED`. The scan is then left
/// in `suspension`, if there is one, where a later call with the same search takes it up.
///
/// This is cold because the generated code finds most tokens by itself.
#[cold]
#[inline(never)]
pub fn longest_match<T: Table>(
    table: &T,
    text: Text<'_>,
    search: Search,
    memo: &mut T::Memo,
    suspension: Option<&mut Option<Scan<T>>>,
) -> (Action, usize) {
    let mut dropped = None;
    let suspended = suspension.unwrap_or(&mut dropped);
    // A scan from another offset is stale, and is dropped. One for another search at this offset
    // stays, since the `""` rules are asked again each time before a token's scan is resumed.
    let resumed = suspended.take_if(|it| it.search == search || it.search.start != search.start);
    let mut scan = match resumed {
        Some(scan) if scan.search == search => scan,
        _ => Scan::new(table, text, search, memo),
    };
    let (action, mut end) = match scan.resume(table, text, memo) {
        Err(Starved) => (Action::STARVED, search.start),
        // The `""` rules are found as lookahead from a start state of their own. No keyword is
        // empty, so there is none to look up.
        Ok(best) if search.goal == Goal::EmptyRules => (best.action, best.end),
        // Keywords are not in the automaton, which took them for names.
        Ok(best) => table.keyword(text, search, (best.action, best.end)),
    };
    if action == Action::STARVED {
        *suspended = Some(scan);
        return (action, search.start);
    }
    if scan.pos > scan.best.end + LONG_OVERRUN {
        memo.learn(table, text, scan.best);
    }
    if action == Action::NONE && search.goal != Goal::EmptyRules {
        end += table.rows().encoding.symbol_end(text.from(end), 0);
    }
    memo.move_to(table, text, end);
    (action, end)
}

/// The text at hand has run out, and more is to come.
struct Starved;

/// A search that is under way.
pub struct Scan<T: Table> {
    search: Search,
    /// The offset up to which the text has been read.
    pos: usize,
    /// The state of the automaton at `pos`, or `None` once no longer match can come.
    state: Option<State>,
    /// The longest match so far. Before the first, it is the empty text with the action `NONE`.
    best: Candidate,
    /// The possible matches longer than `best` whose lookahead has not been decided yet.
    waiting: T::Waiting,
    /// The scan's own copy of the failure memo, which it makes once it is far from its start.
    own_memo: Option<T::Memo>,
}

impl<T: Table> Scan<T> {
    #[inline(always)]
    fn new(table: &T, text: Text<'_>, search: Search, memo: &mut T::Memo) -> Self {
        let pos = search.start;
        table.move_memo_back(memo, text, pos);
        memo.move_to(table, text, pos);
        // The table has a second row of start states for the `""` rules of each mode.
        let first_row = if search.goal == Goal::EmptyRules { table.rows().mode_count } else { 0 };
        let state = table.start_state(text, pos, first_row + search.mode as usize);
        let best = Candidate { state, end: pos, action: Action::NONE };
        Self { search, pos, state: Some(state), best, waiting: Default::default(), own_memo: None }
    }

    /// Reads on until the longest match is known, and returns it.
    #[inline(always)]
    fn resume(
        &mut self,
        table: &T,
        text: Text<'_>,
        memo: &mut T::Memo,
    ) -> Result<Candidate, Starved> {
        loop {
            if let Some(state) = self.state {
                self.note_match(table, text, state)?;
            }
            if self.state.is_none() && self.waiting.is_empty() {
                return Ok(self.best);
            }
            let class = match table.read(text, self.pos) {
                Some((class, end)) => {
                    self.pos = end;
                    Some(class)
                }
                None if text.is_whole() => None,
                None => return Err(Starved),
            };
            self.advance(table, text, class, memo);
        }
    }

    /// Makes the text so far the best match, if `state` accepts it. A scan that is resumed calls
    /// this a second time for one state, which changes nothing.
    #[inline(always)]
    fn note_match(&mut self, table: &T, text: Text<'_>, state: State) -> Result<(), Starved> {
        let mut here = Candidate { state, end: self.pos, action: table.action(state) };
        if let Some(guard) = table.guard(state) {
            // A guard reads the lookahead. One that can read any distance joins the `waiting` list,
            // which has room for all unless thousands could wait at once.
            let waits = table.has_flag(guard, IS_UNBOUNDED) && self.waiting.try_add(here, guard);
            if !waits {
                here.action = table.decide(guard, text, self.pos).ok_or(Starved)?;
            }
        }
        let mut is_over = table.has_flag(state, IS_LAST);
        if here.action != Action::NONE {
            // The matches that wait for their lookahead are shorter, and so have lost anyway.
            self.best = here;
            self.waiting.clear();
            // A stream that only needs to know where an error ends must not wait for the whole token.
            is_over |= self.search.goal == Goal::EndOfError && table.has_flag(state, ENDS_ERROR);
        }
        if is_over {
            self.state = None;
        }
        Ok(())
    }

    /// Steps the automaton, and the lookahead automata in `waiting`, over the symbol that ends at
    /// `self.pos`. Its `class` is `None` at the end of the input.
    #[inline(always)]
    fn advance(&mut self, table: &T, text: Text<'_>, class: Option<Class>, memo: &mut T::Memo) {
        let (mut memo, pos) = (memo, self.pos);
        self.state = match (self.state, class) {
            (Some(state), Some(class)) => table.step(state, class),
            _ => None,
        };
        // The failure memo holds only states from which a scan can read any distance undecided, so
        // there is no need to ask it about others.
        let is_unbounded = self.state.is_some_and(|state| table.has_flag(state, IS_UNBOUNDED));
        if !memo.is_empty() && (is_unbounded || !self.waiting.is_empty()) {
            // The next scan starts at the end of this match, and needs the memo near there. So only
            // a copy is stepped far ahead.
            if pos > self.search.start + LONG_OVERRUN {
                memo = self.own_memo.get_or_insert_with(|| memo.clone());
            }
            memo.move_to(table, text, pos);
            if self.state.is_some_and(|state| memo.outcome(state, pos).is_some()) {
                self.state = None;
            }
        }
        if let Some(found) = self.waiting.step_all(table, (class, pos), memo) {
            self.best = found;
        }
    }
}
