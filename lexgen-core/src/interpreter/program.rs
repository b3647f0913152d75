//! Implements the runtime's traits for tables that were built at run time.
//!
//! A generated scanner implements the same traits with constants, and leaves out what its rules do
//! not need. The interpreter has every part, and no generated code.

use lexgen_backend::captures::Captures;
use lexgen_backend::rules::Yield;
use lexgen_backend::scanner::table::PackedNumbers;
use lexgen_backend::scanner::{Keyword, Packed};
use lexgen_frontend::Specification;
use lexgen_runtime::base::bytes::Encoding;
use lexgen_runtime::base::text::{Search, Text};
use lexgen_runtime::keywords::lookup::{Keywords, LongKeyword};
use lexgen_runtime::keywords::wide_variants::WideVariants;
use lexgen_runtime::layout::ids::{Action, UNSETTLED};
use lexgen_runtime::layout::keywords::KEY_BYTES;
use lexgen_runtime::layout::table::{Class, State};
use lexgen_runtime::scan::actions::Actions;
use lexgen_runtime::scan::by_table::ByTable;
use lexgen_runtime::scan::code::Code;
use lexgen_runtime::scan::compose::PendingItem;
use lexgen_runtime::scan::grammar::Grammar;
use lexgen_runtime::table::contexts::start_in_context;
use lexgen_runtime::table::memo::{KnownPath, Memo};
use lexgen_runtime::table::numbers::Numbers;
use lexgen_runtime::table::rows::{Rows, Table};
use lexgen_runtime::table::trie::ClassTrie;
use lexgen_runtime::table::waiting::{Undecided, Waiting};

use super::lists::{GrowingList, GrowingStack};

/// A scanner's tables, with the names that the interpreter reports.
#[derive(Clone)]
pub(crate) struct Program {
    packed: Packed,
    /// The keywords that are too long for an entry of the keyword hash table.
    long_keywords: Vec<Keyword>,
    /// The name of each kind of token.
    pub(super) names: Vec<String>,
    /// The name of each mode.
    pub(crate) modes: Vec<String>,
    /// What comes of each action.
    pub(super) yields: Vec<Yield>,
    /// For each action, where its capture groups lie and the names of the fields that they fill.
    /// The entry is `None` for an action without groups.
    pub(super) captures: Vec<Option<(Captures, Vec<String>)>>,
}

impl Program {
    /// Combines the `packed` tables with the names and the capture groups from `spec`.
    pub(crate) fn new(spec: &Specification, packed: Packed) -> Self {
        let long_keywords =
            packed.keywords.words.iter().filter(|it| it.is_long()).cloned().collect();
        let (names, groups): (Vec<_>, Vec<_>) = spec.kind_names().unzip();
        let captures = (spec.set.actions.all.iter())
            .map(|it| Some((it.captures.clone()?, groups[it.kind()?.index()].clone())))
            .collect();
        let yields = spec.set.actions.all.iter().map(|action| action.yields).collect();
        Self { packed, long_keywords, names, modes: spec.mode_names().collect(), yields, captures }
    }
}

impl Code for Program {
    fn encoding(&self) -> Encoding {
        let Packed { is_utf8, skips_bom, columns, .. } = self.packed;
        Encoding { is_utf8, skips_bom, columns }
    }

    fn scan(&self, _bytes: &[u8], _start: usize, _mode: u16) -> (Action, usize) {
        UNSETTLED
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
        let table = &self.packed.keywords;
        // Only a token of more than `KEY_BYTES` bytes is compared with the long keywords, so their
        // list is built only for those tokens.
        let is_long = found.1 - search.start > KEY_BYTES;
        let long = if is_long { &self.long_keywords[..] } else { &[] };
        let long: Vec<_> = long.iter().map(long_keyword).collect();
        let keywords = Keywords {
            first_lookup: table.first_lookup,
            lookups: table.defaults.len() as u32,
            sets: &table.sets,
            seed: table.seed,
            offsets: &table.offsets,
            entries: &table.entries,
            ignores_case: table.ignores_case,
            long: &long,
        };
        match table.wide_variant_alphabet {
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
