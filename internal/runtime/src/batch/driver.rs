//! A batch: token by token, and by segments where that pays.

use super::ahead::Ahead;
use super::host::{Host, Spans};
use super::pace::{Costs, Pace};
use crate::base::bytes::IS_OPTIMIZED;
use crate::base::environment::Span;
use crate::base::text::Text;
use crate::layout::ids::{Action, Kind};
use crate::scan::actions::Actions;
use crate::scan::code::{Found, INLINE_CODE, next_match};
use crate::scan::cursor::Cursor;
use crate::scan::grammar::{Fallback, Grammar, Pending};

/// A set of rules whose scanner can make a *batch*: all tokens of an input at once.
pub trait BatchGrammar: Grammar + Copy + Sync {
    /// The segment scanner, if the rules have tables for one.
    const BY_SEGMENTS: Option<SegmentScanner> = None;
}

/// The segment scanner is not tried on fewer bytes than this.
const SHORTEST_TURN: usize = 128;
/// The segment scanner stops after so many bytes at most, so that its pace is checked.
const LONGEST_TURN: usize = 4 << 10;

/// An offset in the text, and the mode there.
pub type Place = (usize, u16);

/// Appends the tokens of a text from a place, for as long as tables can tell them. Returns the place
/// of the first token that is left, and what the scanner costs on this processor.
///
/// The `Ahead` must be kept from one call to the next on the same text.
pub type SegmentScanner = fn(&[u8], Place, &mut Ahead, &mut Spans) -> (Place, Costs);

/// Appends all tokens of `bytes`, whose length fits 32 bits, to `out`.
#[inline]
pub fn tokenize<G: BatchGrammar>(grammar: G, bytes: &[u8], cursor: impl Host<G>, out: &mut Spans) {
    Batch::new(grammar, Text::whole(bytes), cursor).run(usize::MAX, out);
}

/// A batch that is under way. If its text is not whole, it ends before the first token that more
/// input could change.
pub struct Batch<'a, G, H> {
    grammar: G,
    text: Text<'a>,
    pub(super) cursor: H,
    pub(super) is_done: bool,
    pace: Pace,
}

impl<'a, G: BatchGrammar, H: Host<G>> Batch<'a, G, H> {
    #[inline]
    pub(super) fn new(grammar: G, text: Text<'a>, cursor: H) -> Self {
        Self { grammar, text, cursor, is_done: false, pace: Pace::FIRST }
    }

    /// Scans until a token ends at `until` or later.
    #[inline]
    pub fn run(&mut self, until: usize, out: &mut Spans) {
        let end = until.min(self.text.bytes.len());
        if const { IS_OPTIMIZED && G::BY_SEGMENTS.is_some() } && end >= SHORTEST_TURN {
            self.run_with_segments(end - SHORTEST_TURN, end, out);
        }
        self.run_token_by_token(until, out);
    }

    /// Lets the segment scanner and the generated code take turns, until a token ends at `until` or later.
    /// The segment scanner does not see the text from `end` on.
    #[inline(never)]
    fn run_with_segments(&mut self, until: usize, end: usize, out: &mut Spans) {
        let Some(by_segments) = G::BY_SEGMENTS else { return };
        let mut ahead = Ahead::EMPTY;
        while self.cursor.next < until && !self.is_done {
            let (cursor, count) = (&mut *self.cursor, out.len());
            let (from, mode) = (cursor.next, cursor.modes.current);
            if from >= self.pace.resumes_at && cursor.pending.item_start().is_none() {
                let bytes = &self.text.bytes[..end.min(from + LONGEST_TURN)];
                let (place, costs) = by_segments(bytes, (from, mode), &mut ahead, out);
                (cursor.next, cursor.modes.current) = place;
                self.pace.record(from..cursor.next, out.len() - count, costs);
            }
            let past_one_token = cursor.next + 1;
            self.run_token_by_token(self.pace.resumes_at.min(until).max(past_one_token), out);
        }
    }

    /// Scans by the generated code and the table, until a token ends at `until` or later.
    #[inline(never)]
    fn run_token_by_token(&mut self, until: usize, out: &mut Spans) {
        let (grammar, text) = (&self.grammar, Text { base: 0, ..self.text });
        while self.cursor.next < until && !self.is_done {
            let action = Pending::compose(
                &mut self.cursor,
                grammar,
                #[inline(always)]
                |cursor| take_plain_tokens(cursor, grammar, (text, until), out),
            );
            self.is_done = action == Action::END || action == Action::STARVED;
            if self.is_done
                || action == grammar.actions().skip
                || self.cursor.try_callback(action, out)
            {
                continue;
            }
            let entered = self.cursor.enter(grammar, action);
            let kind = if entered.is_ok() { grammar.actions().kind(action) } else { Kind::ERROR };
            if kind != Kind::SKIPPED && kind != Kind::KEPT {
                let (start, end) = (self.cursor.start as u32, self.cursor.end as u32);
                out.push(Span { start, end, kind: kind.0 });
            }
        }
    }
}

/// Appends *plain* tokens, which need no callback, mode stack or joining with other matches. Then
/// moves `cursor` to the next match, and returns its action. Once a token reaches `until`, that is an
/// empty match which is skipped.
#[inline(always)]
fn take_plain_tokens<G: Grammar>(
    cursor: &mut Cursor<G>,
    grammar: &G,
    (text, until): (Text<'_>, usize),
    out: &mut Spans,
) -> Action {
    // If kept text or an error is pending, the next match may join it, and cannot just be appended.
    let is_clear = cursor.pending.item_start().is_none();
    let may_use_code = cursor.fallback.allows_code();
    let (actions, mut mode, mut next) = (grammar.actions(), cursor.modes.current, cursor.next);
    let (action, start, end) = loop {
        // A match that needs the transition table is put off until after the loop, so the loop need
        // not allow for the changes that such a scan makes to the cursor.
        let postpone = |start| (Action::STARVED, start);
        let Found { action, start, end } =
            next_match::<INLINE_CODE>(grammar, text, (next, mode), may_use_code, postpone);
        next = end;
        let kind = match action {
            _ if !is_clear => break (action, start, end),
            _ if action.0 < actions.skip.0 => kind_of_unit(&actions, action),
            _ if action == actions.skip => continue,
            Action::NONE if !actions.merges_errors => Kind::ERROR,
            _ if actions.only_yields.get(action.0 as usize) == Some(&true) => actions.kind(action),
            _ => break (action, start, end),
        };
        mode = actions.mode_after(action, mode);
        out.push(Span { start: start as u32, end: end as u32, kind: kind.0 });
        if next >= until {
            break (actions.skip, next, next);
        }
    };
    cursor.modes.current = mode;
    let (action, end) = match action {
        Action::STARVED => cursor.fall_back(grammar, text, start, None),
        _ => (action, end),
    };
    cursor.set(start, end);
    action
}

/// The token kind of an action numbered below `actions.skip`. Those only yield a variant.
#[inline(always)]
fn kind_of_unit(actions: &Actions<'_>, action: Action) -> Kind {
    // Unless unit actions go to modes, their kinds ascend strictly. Then if the last has the number of
    // its action, all have, and need no lookup.
    let last = Action(actions.skip.0.wrapping_sub(1));
    if actions.next_modes.is_empty() && actions.kind(last).0 == last.0 {
        Kind(action.0)
    } else {
        actions.kind(action)
    }
}
