//! Moves the failure memo back, after `seek`, `rewind` or `unpeek` has given text back.
//!
//! A DFA cannot be stepped backwards, but knowledge of its outcomes can: a state has the outcome of
//! the state that its next character leads to. So for all states that can read any distance
//! undecided, the outcomes are worked out one character at a time, at a cost in proportion to the
//! text that was given back. To drop the memo instead would cost a scan of all the remaining input
//! each time.

use super::list::List;
use super::longest::LONG_OVERRUN;
use super::memo::{KnownPath, Memo, outcome_among};
use super::optional::FailureMemo;
use super::rows::Table;
use crate::base::text::Text;
use crate::layout::ids::Action;
use crate::layout::table::{IS_UNBOUNDED, State};

impl<L: List<KnownPath>> Memo<L> {
    /// Replaces the paths by those that lead to them from the offset `to`, if that lies far behind.
    ///
    /// `unbounded` lists the states that can be in the memo, ascending, each with whether it
    /// belongs to a guard, a lookahead automaton. The list `All` has room for them all.
    #[inline]
    pub fn move_back<All: List<KnownPath>>(
        &mut self,
        table: &impl Table,
        text: Text<'_>,
        to: usize,
        unbounded: &[(State, bool)],
    ) {
        if self.is_empty() || self.at <= to + LONG_OVERRUN {
            return;
        }
        let (mut known, mut pos) = (All::new(KnownPath::FILLER), self.at);
        for &path in self.paths.items() {
            known.try_push(path);
        }
        while pos > to && !known.is_empty() {
            pos -= 1;
            let is_inside_a_character =
                table.rows().encoding.is_utf8 && text.from(pos)[0] & 0xC0 == 0x80;
            if is_inside_a_character {
                continue;
            }
            let mut earlier = All::new(KnownPath::FILLER);
            for &(state, is_guard) in unbounded {
                let outcome = match is_guard {
                    true => guard_outcome(table, state, (text, pos), known.items()),
                    false => token_outcome(table, state, (text, pos), known.items()),
                };
                if let Some(action) = outcome {
                    earlier.try_push(KnownPath { state, action });
                }
            }
            known = earlier;
        }
        // These may be more paths than the memo has room for, but `insert` steps each one, and
        // there is room for all the states that one character can lead to.
        self.paths.truncate(0);
        for &path in known.items() {
            self.insert(table, text, path, to);
        }
    }
}

/// Gives `Action::NONE` if a token in `state` at `pos` is sure to find no match, here or later.
/// `later` holds the paths that are known one character on.
fn token_outcome(
    table: &impl Table,
    state: State,
    (text, pos): (Text<'_>, usize),
    later: &[KnownPath],
) -> Option<Action> {
    let (class, _) = table.read(text, pos)?;
    let outcome = outcome_among(later, table.step(state, class)?)?;
    match table.guard(state) {
        Some(guard) if guard_outcome(table, guard, (text, pos), later)? != Action::NONE => None,
        _ => Some(outcome),
    }
}

/// The action that the lookahead automaton `guard` selects for the text from `pos`, if that can be
/// told without reading far.
fn guard_outcome(
    table: &impl Table,
    guard: State,
    (text, pos): (Text<'_>, usize),
    later: &[KnownPath],
) -> Option<Action> {
    let (class, _) = table.read(text, pos)?;
    match table.step(guard, class) {
        Some(next) if table.has_flag(next, IS_UNBOUNDED) => outcome_among(later, next),
        _ => table.decide(guard, text, pos),
    }
}
