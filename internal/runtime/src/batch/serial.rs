//! A batch, token by token.

use super::host::{Host, Spans};
use crate::base::environment::Span;
use crate::base::text::Text;
use crate::layout::ids::{Action, Kind};
use crate::scan::actions::Actions;
use crate::scan::code::{Found, INLINE_CODE, next_match};
use crate::scan::cursor::Cursor;
use crate::scan::grammar::{Fallback, Grammar, Pending};

/// A set of rules whose scanner can make a *batch*: all tokens of an input at once.
pub trait BatchGrammar: Grammar + Copy + Sync {
    /// What scans the long stretches of a batch.
    type Engine: Engine<Self>;
}

/// A way to scan long stretches. `()` leaves them to [`Batch::run_serial`].
pub trait Engine<G: Grammar>: Default {
    /// Scans a stretch that ends near `limit` or before. At least `SHORTEST_BLOCK` bytes lie between
    /// the cursor and `limit`.
    #[inline]
    fn run_block(&mut self, batch: &mut Batch<'_, G, impl Host<G>>, limit: usize, out: &mut Spans) {
        batch.run_serial(limit, out);
    }

    /// Scans all the rest of the batch's text. The engine is made only if that is long enough.
    #[inline]
    fn run_to_end(
        batch: &mut Batch<'_, G, impl Host<G>>,
        _engine: &mut Option<Self>,
        out: &mut Spans,
    ) {
        batch.run_serial(usize::MAX, out);
    }
}

impl<G: Grammar> Engine<G> for () {}

/// Appends all tokens of `bytes`, whose length fits 32 bits, to `out`.
#[inline]
pub fn tokenize<G: BatchGrammar>(grammar: G, bytes: &[u8], cursor: impl Host<G>, out: &mut Spans) {
    G::Engine::run_to_end(&mut Batch::new(grammar, Text::whole(bytes), cursor), &mut None, out);
}

/// A batch that is under way. If its text is not whole, it ends before the first token that more
/// input could change.
pub struct Batch<'a, G, H> {
    pub(super) grammar: G,
    pub(super) text: Text<'a>,
    pub(super) cursor: H,
    pub(super) is_done: bool,
}

impl<'a, G: Grammar, H: Host<G>> Batch<'a, G, H> {
    #[inline]
    pub(super) fn new(grammar: G, text: Text<'a>, cursor: H) -> Self {
        Self { grammar, text, cursor, is_done: false }
    }

    /// Scans token by token, until one ends at `until` or later.
    #[inline(never)]
    pub fn run_serial(&mut self, until: usize, out: &mut Spans) {
        let (grammar, text) = (&self.grammar, Text { base: 0, ..self.text });
        while self.cursor.next < until && !self.is_done {
            let action = Pending::compose(
                &mut self.cursor,
                grammar,
                #[inline(always)]
                |cursor| take_plain_tokens(cursor, grammar, (text, until), out),
            );
            self.is_done = action == Action::END || action == Action::STARVED;
            if self.is_done || self.cursor.try_callback(action, out) {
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

/// Appends *plain* tokens, which need no callback, mode stack or joining with other matches.
/// Then moves `cursor` to the next match, and returns its action. Once a token reaches `until`,
/// that is an empty match which is skipped.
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
        if !may_use_code {
            break (Action::STARVED, next, next);
        } else if is_clear && next >= until {
            break (actions.skip, next, next);
        }
        // A match that needs the transition table is put off until after the loop, so the loop need
        // not allow for the changes that such a scan makes to the cursor.
        let postpone = |start| (Action::STARVED, start);
        let Found { action, start, end } =
            next_match::<INLINE_CODE>(grammar, text, (next, mode), true, postpone);
        next = end;
        let kind = match action {
            _ if !is_clear => break (action, start, end),
            _ if action.0 < actions.skip.0 => {
                mode = actions.mode_after_unit(action, mode);
                kind_of_unit(&actions, action)
            }
            _ if action == actions.skip => continue,
            Action::NONE if !actions.merges_errors => Kind::ERROR,
            _ if actions.only_yields.get(action.0 as usize) == Some(&true) => actions.kind(action),
            _ => break (action, start, end),
        };
        out.push(Span { start: start as u32, end: end as u32, kind: kind.0 });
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
