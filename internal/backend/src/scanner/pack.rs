//! All that the runtime reads of one scanner.

use super::error_ends::ends_error;
use super::keywords::KeywordTable;
use super::machine::Machine;
use super::table::{ClassMap, Slots};
use super::unbounded::Unbounded;
use crate::rules::{ErrorPolicy, RuleSet};
use lexgen_automata::{DfaStateId, Error};
use lexgen_runtime::base::ids::{Action, Kind, State};
use lexgen_runtime::position::change::Change;

/// The owner of what the runtime's `Tables` and `Actions` borrow; see there for the fields.
#[derive(Clone)]
pub struct Packed {
    pub utf8: bool,
    pub skips_bom: bool,
    pub classes: ClassMap,
    pub slots: Slots,
    pub starts: Vec<State>,
    pub word: Option<State>,
    pub unbounded: Unbounded,
    pub unbounded_rows: Vec<(State, bool)>,
    pub keywords: KeywordTable,
    pub kinds: Vec<u32>,
    pub changes: Vec<Change>,
    pub only_yields: Vec<bool>,
    pub merges_errors: bool,
    pub is_silent: Vec<bool>,
    pub empty_rules: Vec<Action>,
    pub choices: Vec<u8>,
    pub at_end: Vec<Action>,
    pub max_depth: u16,
}

impl Packed {
    pub(super) fn new(
        set: &RuleSet,
        machine: &Machine,
        keywords: KeywordTable,
        choices: Vec<u8>,
    ) -> Result<Self, Error> {
        let classes = ClassMap::new(machine);
        let unbounded = Unbounded::new(machine);
        let ends_error = ends_error(set, machine, &keywords);
        let slots = Slots::new(machine, &classes, &unbounded, &ends_error)?;
        let row = |state: DfaStateId| slots.state(state);
        let is_guard = |state: DfaStateId| state.index() >= machine.token_states;
        let mut unbounded_rows: Vec<_> =
            unbounded.listed().into_iter().map(|state| (row(state), is_guard(state))).collect();
        unbounded_rows.sort_unstable_by_key(|(row, _)| row.0);
        let actions = &set.actions.all;
        Ok(Self {
            utf8: machine.is_text,
            skips_bom: set.skips_bom,
            classes,
            starts: machine.table_starts.iter().flat_map(|starts| starts.map(row)).collect(),
            word: machine.word.map(row),
            unbounded,
            unbounded_rows,
            keywords,
            kinds: actions
                .iter()
                .map(|action| match action.kind {
                    Some(variant) => variant.0,
                    None => if action.keeps { Kind::KEPT } else { Kind::SKIPPED }.0,
                })
                .collect(),
            changes: match set.actions.changes_modes() {
                true => actions.iter().map(|action| action.change).collect(),
                false => Vec::new(),
            },
            only_yields: (actions.iter())
                .map(|it| it.kind.is_some() && !it.has_callback && it.change == Change::Stay)
                .collect(),
            merges_errors: set.errors == ErrorPolicy::Merged,
            is_silent: actions.iter().map(|it| it.kind.is_none() && !it.has_callback).collect(),
            empty_rules: set.empty_rules().map(|rule| Action(rule.action.0)).collect(),
            choices,
            at_end: set
                .eof_rules()
                .iter()
                .map(|rule| rule.map_or(Action::NONE, |rule| Action(set.rule(rule).action.0)))
                .collect(),
            slots,
            max_depth: set.max_depth,
        })
    }
}
