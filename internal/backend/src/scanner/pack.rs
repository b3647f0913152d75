//! Collects all the tables that the runtime reads for one scanner.

use super::error_ends::ends_error;
use super::keywords::KeywordTable;
use super::machine::Machine;
use super::table::{ClassMap, Slots};
use super::unbounded::Unbounded;
use crate::rules::{self, ErrorPolicy, RuleSet, Yield};
use lexgen_automata::{DfaStateId, Error};
use lexgen_runtime::layout::change::{Change, NextMode};
use lexgen_runtime::layout::ids::{Action, Kind};
use lexgen_runtime::layout::table::State;
use lexgen_runtime::layout::unit::Unit;

/// The tables of a scanner. The interpreter lends them to the runtime, and the code generator
/// writes them as constants.
#[derive(Clone)]
pub struct Packed {
    /// Whether the input is UTF-8, and not any bytes.
    pub is_utf8: bool,
    /// Whether a byte-order mark at the start of the input is no part of the text.
    pub skips_bom: bool,
    /// What columns are counted in.
    pub columns: Unit,
    /// The class of each symbol.
    pub classes: ClassMap,
    /// The transitions.
    pub slots: Slots,
    /// The start states by mode and by the kind of character before the token. If any rules have
    /// the pattern `""`, the start states of the automaton that selects among those follow.
    pub starts: Vec<State>,
    /// How many modes there are.
    pub mode_count: usize,
    /// A state with edges for exactly the word characters beyond ASCII, if any rule tells those
    /// characters from others.
    pub word: Option<State>,
    pub(crate) unbounded: Unbounded,
    /// The states from which a scan can read any distance and still be undecided, ascending. With
    /// each comes whether it belongs to a guard, an automaton that reads lookahead.
    pub unbounded_rows: Vec<(State, bool)>,
    /// The keywords that are not in the automaton.
    pub keywords: KeywordTable,
    /// What the actions do.
    pub actions: ActionTables,
}

/// What the actions do, as lists. This owns the data that the runtime's `Actions` borrows.
#[derive(Clone)]
pub struct ActionTables {
    /// The action that only skips.
    pub skip: Action,
    /// How many modes may be pushed and not yet popped.
    pub max_depth: u16,
    /// The token variant that each action yields, or else `Kind::KEPT`, `Kind::SKIPPED` or
    /// `Kind::ERROR`.
    pub kinds: Vec<u32>,
    /// The changes of mode of all actions, one action after another.
    pub changes: Vec<Change>,
    /// The index at which each action's `changes` start, and then their number; empty if there are
    /// none.
    pub first_changes: Vec<u32>,
    /// The mode after each action that [only yields](rules::Action::only_yields); empty if none of
    /// those goes to a mode.
    pub next_modes: Vec<NextMode>,
    /// The action of each mode's `eof` rule; empty if none has one.
    pub at_end: Vec<Action>,
    /// For each action, whether it [only yields](rules::Action::only_yields).
    pub only_yields: Vec<bool>,
    /// Whether any action keeps its text for the next token or error.
    pub keeps_text: bool,
    /// Whether errors in a row become one.
    pub merges_errors: bool,
    /// For each action, whether it [is silent](rules::Action::is_silent).
    pub is_silent: Vec<bool>,
    /// The action of each empty rule, which is a rule with the pattern `""`.
    pub empty_rules: Vec<Action>,
    /// The lists of empty rules that can match at one place. Each list holds indices into
    /// `empty_rules`, best rule first, and ends with `END_OF_CHOICES`.
    pub choices: Vec<u8>,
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
        Ok(Self {
            is_utf8: machine.is_text,
            skips_bom: set.skips_bom,
            columns: set.columns,
            classes,
            starts: machine.table_starts.iter().flat_map(|starts| starts.map(row)).collect(),
            mode_count: set.mode_count,
            word: machine.word.map(row),
            unbounded,
            unbounded_rows,
            keywords,
            actions: ActionTables::new(set, choices),
            slots,
        })
    }
}

impl ActionTables {
    fn new(set: &RuleSet, choices: Vec<u8>) -> Self {
        let all = set.actions.all.iter();
        let kind = |action: &rules::Action| match action.yields {
            Yield::Token(kind) => kind.0,
            Yield::Nothing => Kind::SKIPPED.0,
            Yield::KeptText => Kind::KEPT.0,
            Yield::Unexpected | Yield::OwnError => Kind::ERROR.0,
        };
        let eof_rules = set.eof_rules();
        let has_eof = eof_rules.iter().any(Option::is_some);
        let at_end =
            |rule: &Option<_>| rule.map_or(Action::NONE, |it| Action(set.rule(it).action.0));
        let changes_modes = set.actions.changes_modes();
        let first_changes = [0].into_iter().chain(all.clone().scan(0, |count, action| {
            *count += action.changes.len() as u32;
            Some(*count)
        }));
        let has_gotos = all.clone().any(|it| it.only_yields() && !it.changes.is_empty());
        let next_mode = |action: &rules::Action| match action.changes[..] {
            [Change::Goto(mode)] => [0, mode],
            _ => [u16::MAX, 0],
        };
        Self {
            skip: Action(set.actions.skip.0),
            max_depth: set.max_depth,
            kinds: all.clone().map(kind).collect(),
            changes: all.clone().flat_map(|action| action.changes.clone()).collect(),
            first_changes: first_changes.filter(|_| changes_modes).collect(),
            next_modes: all.clone().filter(|_| has_gotos).map(next_mode).collect(),
            at_end: eof_rules.iter().filter(|_| has_eof).map(at_end).collect(),
            only_yields: all.clone().map(rules::Action::only_yields).collect(),
            keeps_text: set.actions.keeps_text(),
            merges_errors: set.errors == ErrorPolicy::Merged,
            is_silent: all.map(rules::Action::is_silent).collect(),
            empty_rules: set.empty_rules().map(|rule| Action(rule.action.0)).collect(),
            choices,
        }
    }
}
