//! Implements the runtime's traits for tables that were built at run time.
//!
//! A generated scanner implements the same traits with constants, and leaves out what its rules do
//! not need. The interpreter has every part, and a dense table in place of the generated code.

use std::sync::atomic::{AtomicUsize, Ordering};

use lexgen_backend::captures::Captures;
use lexgen_backend::rules::{self, ActionId, Yield};
use lexgen_backend::scanner::machine::Machine;
use lexgen_backend::scanner::table::PackedNumbers;
use lexgen_backend::scanner::{Keyword, Packed};
use lexgen_frontend::Specification;
use lexgen_runtime::base::bytes::Encoding;
use lexgen_runtime::base::text::{Search, Text};
use lexgen_runtime::keywords::lookup::{Keywords, LongKeyword};
use lexgen_runtime::keywords::wide_variants::{WideVariants, is_wide_variant_near};
use lexgen_runtime::layout::ids::{Action, UNSETTLED};
use lexgen_runtime::layout::keywords::KEY_BYTES;
use lexgen_runtime::layout::table::{Class, State};
use lexgen_runtime::position::modes::Fault;
use lexgen_runtime::resume::state::Resumable;
use lexgen_runtime::scan::actions::Actions;
use lexgen_runtime::scan::by_table::ByTable;
use lexgen_runtime::scan::code::Code;
use lexgen_runtime::scan::compose::PendingItem;
use lexgen_runtime::scan::cursor::Cursor;
use lexgen_runtime::scan::grammar::Grammar;
use lexgen_runtime::table::contexts::{context_before, start_in_context};
use lexgen_runtime::table::memo::{KnownPath, Memo};
use lexgen_runtime::table::numbers::Numbers;
use lexgen_runtime::table::rows::{Rows, Table};
use lexgen_runtime::table::trie::ClassTrie;
use lexgen_runtime::table::waiting::{Undecided, Waiting};
use lexgen_runtime::table::walk::walk;

use super::dense::{Dense, Row};
use super::lists::{GrowingList, GrowingStack};

/// Tells a program and its clones from all others in this process.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ProgramId(usize);

/// A scanner's tables, with the names that the interpreter reports.
#[derive(Clone)]
pub(crate) struct Program {
    pub(super) id: ProgramId,
    packed: Packed,
    pub(super) dense: Dense,
    /// Whether the start state of any mode depends on the character before the token.
    looks_behind: bool,
    /// The keywords that are too long for an entry of the keyword hash table.
    long_keywords: Vec<Keyword>,
    /// The name of each kind of token.
    pub(crate) names: Vec<String>,
    /// The name of each mode.
    pub(crate) modes: Vec<String>,
    /// What comes of each action.
    pub(super) yields: Vec<Yield>,
    /// What comes of each action that needs nothing done once the cursor has advanced. Any other
    /// action has `None`.
    plain_yields: Vec<Option<Yield>>,
    /// For each action, where its capture groups lie and the names of the fields that they fill.
    /// The entry is `None` for an action without groups.
    pub(super) captures: Vec<Option<(Captures, Vec<String>)>>,
}

impl Program {
    /// Combines the `packed` tables of `machine` with the names and the capture groups from `spec`.
    pub(crate) fn new(spec: &Specification, machine: &Machine, packed: Packed) -> Self {
        static NEXT_ID: AtomicUsize = AtomicUsize::new(0);
        let (names, groups): (Vec<_>, Vec<_>) = spec.kind_names().unzip();
        let actions = &spec.set.actions.all;
        let captures = (actions.iter())
            .map(|it| Some((it.captures.clone()?, groups[it.kind()?.index()].clone())))
            .collect();
        let is_unit = |index: usize| index < spec.set.actions.skip.index();
        let without_effect = |(index, action): (usize, &rules::Action)| {
            (is_unit(index) || !action.changes_the_cursor()).then_some(action.yields)
        };
        // The match of a `!` rule may have to be merged with the next error, which is the cursor's work.
        let is_idle = |id: ActionId| {
            let action = &actions[id.index()];
            !action.changes_the_cursor() && action.yields != Yield::Unexpected
        };
        let keywords = &packed.keywords;
        let are_keywords_plain = keywords.words.iter().all(|it| is_idle(it.action));
        let is_plain = |id: ActionId| match keywords.lookup_of(id) {
            Some(lookup) => are_keywords_plain && is_idle(keywords.defaults[lookup as usize]),
            None => is_idle(id),
        };
        Self {
            id: ProgramId(NEXT_ID.fetch_add(1, Ordering::Relaxed)),
            dense: Dense::new(machine, &packed, is_plain),
            looks_behind: machine.has_contexts(),
            long_keywords: packed
                .keywords
                .words
                .iter()
                .filter(|it| it.is_long())
                .cloned()
                .collect(),
            packed,
            names,
            modes: spec.mode_names().collect(),
            yields: actions.iter().map(|action| action.yields).collect(),
            plain_yields: actions.iter().enumerate().map(without_effect).collect(),
            captures,
        }
    }

    /// Takes the `action` that `cursor` has just advanced by, and returns what comes of the match.
    #[inline(always)]
    pub(super) fn take(&self, cursor: &mut Cursor<Self>, action: Action) -> Result<Yield, Fault> {
        self.plain_yield(action).map_or_else(|| self.enter(cursor, action), Ok)
    }

    /// What comes of `action`, unless something has to be done for it once the cursor has advanced.
    #[inline(always)]
    pub(super) fn plain_yield(&self, action: Action) -> Option<Yield> {
        *self.plain_yields.get(action.0 as usize)?
    }

    #[inline(never)]
    fn enter(&self, cursor: &mut Cursor<Self>, action: Action) -> Result<Yield, Fault> {
        cursor.enter(self, action).map(|()| self.yields[action.0 as usize])
    }

    /// Returns the action for a match from `start` to `end`, which is a keyword's if the automaton's
    /// `action` stands for a lookup that finds one.
    #[inline(always)]
    pub(super) fn resolve(
        &self,
        (action, mode): (Action, u16),
        bytes: &[u8],
        start: usize,
        end: usize,
    ) -> Action {
        if action.0 < self.packed.keywords.first_lookup.0 {
            return action;
        }
        if end - start > KEY_BYTES {
            return self.resolve_long((action, mode), bytes, start, end);
        }
        self.keywords(&[]).resolve((action, mode), bytes, start, end)
    }

    #[inline(never)]
    fn resolve_long(&self, found: (Action, u16), bytes: &[u8], start: usize, end: usize) -> Action {
        self.keywords(&self.long_keywords_for(end - start)).resolve(found, bytes, start, end)
    }

    /// The keywords that do not fit the hash table, if a token of this `length` can be one of them.
    fn long_keywords_for(&self, length: usize) -> Vec<LongKeyword<'_>> {
        let fitting = self.long_keywords.iter().filter(|it| it.word.text.len() == length);
        fitting.map(long_keyword).collect()
    }

    #[inline(always)]
    fn keywords<'a>(&'a self, long: &'a [LongKeyword<'a>]) -> Keywords<'a> {
        let table = &self.packed.keywords;
        Keywords {
            first_lookup: table.first_lookup,
            lookups: table.defaults.len() as u32,
            sets: &table.sets,
            seed: table.seed,
            offsets: &table.offsets,
            entries: &table.entries,
            ignores_case: table.ignores_case,
            long,
        }
    }

    /// The row of the dense table in which a token at `start` begins, if it has one.
    #[inline(always)]
    pub(super) fn dense_start(&self, bytes: &[u8], start: usize, mode: u16) -> Option<Row> {
        let context = match self.looks_behind {
            true => context_before(self, self.packed.word, (Text::whole(bytes), start)),
            false => 0,
        };
        self.dense.start(mode, context)
    }

    /// Lets the packed table finish a token that the dense one has followed up to `row` at `pos`.
    #[inline(never)]
    fn walk_on(&self, row: Row, bytes: &[u8], pos: usize) -> (Action, usize) {
        walk(self, self.dense.packed_state(row), bytes, pos)
    }
}

impl Code for Program {
    #[inline(always)]
    fn encoding(&self) -> Encoding {
        let Packed { is_utf8, skips_bom, columns, .. } = self.packed;
        Encoding { is_utf8, skips_bom, columns }
    }

    #[inline(always)]
    fn scan(&self, bytes: &[u8], start: usize, mode: u16) -> (Action, usize) {
        if self.packed.keywords.wide_variant_alphabet != 0 && is_wide_variant_near(bytes, start) {
            return UNSETTLED;
        }
        let Some(first) = self.dense_start(bytes, start, mode) else { return UNSETTLED };
        let (row, pos) = self.dense.follow(first, bytes, start);
        let (mut action, mut end) = (self.dense.action(row), pos);
        if action == Action::NONE || matches!(bytes.get(pos), Some(0x80..)) {
            (action, end) = self.walk_on(row, bytes, pos);
            if action == Action::NONE {
                return UNSETTLED;
            }
        }
        (self.resolve((action, mode), bytes, start, end), end)
    }
}

impl Resumable for Program {
    fn looks_behind(&self) -> bool {
        self.looks_behind
    }
}

impl Grammar for Program {
    type Fallback = ByTable<<Self as Table>::Memo>;
    type Pushes = GrowingStack;
    type Pending = PendingItem;
    type Checkpoint = ();

    #[inline]
    fn actions(&self) -> Actions<'_> {
        let tables = &self.packed.actions;
        Actions {
            skip: tables.skip,
            max_depth: tables.max_depth,
            kinds: &tables.kinds,
            changes: &tables.changes,
            first_changes: &tables.first_changes,
            next_modes: &tables.next_modes,
            at_end: &tables.at_end,
            only_yields: &tables.only_yields,
            keeps_text: tables.keeps_text,
            merges_errors: tables.merges_errors,
            is_silent: &tables.is_silent,
            empty_rules: &tables.empty_rules,
            choices: &tables.choices,
        }
    }
}

impl Table for Program {
    type Memo = Memo<GrowingList<KnownPath>>;
    type Waiting = Waiting<GrowingList<Undecided>>;

    #[inline]
    fn rows(&self) -> Rows<'_> {
        let Packed { classes, slots, starts, mode_count, .. } = &self.packed;
        Rows {
            encoding: self.encoding(),
            classes: &classes.by_byte,
            slots: numbers(&slots.numbers),
            label_bits: slots.label_bits,
            actions: &slots.actions,
            starts,
            mode_count: *mode_count,
            has_defaults: slots.has_defaults,
            has_guards: slots.has_guards,
        }
    }

    fn start_state(&self, text: Text<'_>, start: usize, row: usize) -> State {
        start_in_context(self, self.packed.word, (text, start), row)
    }

    fn read_wide(&self, bytes: &[u8]) -> Option<(Class, usize)> {
        let Some(trie) = &self.packed.classes.trie else {
            return Some(self.rows().read_by_first_byte(bytes));
        };
        let (index, leaves) = (numbers(&trie.index), numbers(&trie.leaves));
        ClassTrie { last_page: trie.last_page, index, leaves }.read(bytes)
    }

    fn keyword(&self, text: Text<'_>, search: Search, found: (Action, usize)) -> (Action, usize) {
        let long = self.long_keywords_for(found.1 - search.start);
        let keywords = self.keywords(&long);
        match self.packed.keywords.wide_variant_alphabet {
            0 => keywords.correct(text, search, found),
            alphabet => WideVariants { keywords, alphabet }.correct(text, search, found),
        }
    }

    fn move_memo_back(&self, memo: &mut Self::Memo, text: Text<'_>, to: usize) {
        memo.move_back::<GrowingList<_>>(self, text, to, &self.packed.unbounded_rows);
    }
}

fn long_keyword(keyword: &Keyword) -> LongKeyword<'_> {
    let (text, any_case) = (&keyword.word.text, keyword.ignores_case());
    LongKeyword { text, any_case, set: keyword.set, action: Action(keyword.action.0) }
}

#[inline]
fn numbers(packed: &PackedNumbers) -> Numbers<'_> {
    Numbers { bytes: &packed.bytes, width: packed.width }
}
