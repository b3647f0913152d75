//! Matches of `""` rules. Each fires only once at an offset, or a scan could stay there for ever.

use super::compose::PendingItem;
use super::cursor::Cursor;
use super::grammar::{Fallback, Grammar, Suspension};
use crate::base::text::{Goal, Search, Text};
use crate::layout::empty_rules::{END_OF_CHOICES, MOST_EMPTY_RULES};
use crate::layout::ids::Action;

/// Which `""` rules have fired at the offset `at`.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Fired {
    pub(crate) at: usize,
    /// A bit for each rule.
    pub(crate) rules: u128,
    /// How often any has fired there.
    pub(crate) count: usize,
}

impl Fired {
    #[inline]
    pub(super) fn insert(&mut self, rule: usize, at: usize) {
        if self.at != at {
            *self = Self { at, rules: 0, count: 0 };
        }
        self.rules |= 1 << rule;
        self.count += 1;
    }
}

impl<G: Grammar<Pending = PendingItem>> Cursor<G> {
    /// The action of the best `""` rule that matches at `start` and may still fire there.
    pub(super) fn choose_empty_rule(
        &mut self,
        grammar: &G,
        (text, start): (Text<'_>, usize),
        suspension: Suspension<'_, G>,
    ) -> Action {
        let suspension = match text.from(start).is_empty() && !text.is_whole() {
            true if self.place_depends_on_next_byte(grammar, text) => return Action::STARVED,
            // A rule that nothing can beat fires without waiting for input. If the search has to
            // wait after all, it has read nothing that would be worth keeping.
            true => None,
            false => suspension,
        };
        let search = Search { start, mode: self.modes.current, goal: Goal::EmptyRules };
        let (list, _) = self.fallback.search(grammar, text, search, suspension);
        let (actions, fired) = (grammar.actions(), &self.pending.fired);
        let Some(choices) = actions.choices.get(list.0 as usize..) else { return list };
        // A rule may fire again while it shrinks the stack. The rules alone never reach this count,
        // since each of them pushes only once here, but a callback could push what its rule pops.
        let most_firings =
            actions.max_depth as usize + 2 * MOST_EMPTY_RULES + actions.changes.len();
        let is_endless = fired.count >= most_firings;
        for &rule in choices.iter().take_while(|&&it| it != END_OF_CHOICES) {
            let action = actions.empty_rules[rule as usize];
            let has_fired = fired.at == start && fired.rules >> rule & 1 == 1;
            let shrinks =
                || self.depth_after(grammar, action).is_some_and(|it| it < self.modes.depth);
            if !has_fired || (!is_endless && shrinks()) {
                return action;
            }
        }
        Action::NONE
    }

    /// Whether the offset or the line of an empty match at the end of `text` is still open: a
    /// byte-order mark may come first, or the `\n` of a `\r\n`.
    fn place_depends_on_next_byte(&self, grammar: &G, text: Text<'_>) -> bool {
        match text.bytes.last() {
            Some(&last) => last == b'\r' && self.pending.kept.is_none(),
            None => grammar.encoding().skips_bom,
        }
    }
}
