//! Matches of `""` rules.

use super::actions::Actions;
use super::cursor::Cursor;
use crate::base::ids::Action;
use crate::base::input::Input;
use crate::position::change::Change;
use crate::table::layout::END_OF_CHOICES;
use crate::table::rows::Tables;

impl Cursor {
    /// The action of the empty rule that wins at `start`, if one does.
    pub fn empty_match(
        &mut self,
        tables: &Tables<'_>,
        actions: &Actions<'_>,
        input: &mut impl Input,
        start: usize,
    ) -> Option<Action> {
        if actions.choices.is_empty() || self.finished {
            return None;
        }
        let list = tables.empty_rules(
            input,
            start,
            self.modes.current,
            //# if memo
            &mut self.memo,
            //# end
        );
        let rules =
            actions.choices.get(list.0 as usize..)?.iter().take_while(|&&it| it != END_OF_CHOICES);
        let (max_depth, has_depth) = (self.modes.max_depth, self.modes.room < self.modes.max_depth);
        rules.map(|&rule| rule as usize).find_map(|rule| {
            let action = actions.empty_rules[rule];
            let shrinks = has_depth && actions.changes[action.0 as usize] == Change::Pop;
            self.carry.fired.allows(rule, start, shrinks, max_depth).then_some(action)
        })
    }

    /// Notes that `action` is being taken.
    #[inline]
    pub fn note_firing(&mut self, actions: &Actions<'_>, action: Action) {
        if let Ok(rule) = actions.empty_rules.binary_search_by_key(&action.0, |it| it.0) {
            self.carry.fired.insert(rule, self.end);
        }
    }
}
