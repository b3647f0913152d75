//! The tables, as constants.

use crate::emit::features::Features;
use crate::emit::plan::lanes::Lanes;
use crate::emit::writer::Writer;
use lexgen_automata::regex::context::Context;
use lexgen_backend::captures::GroupTable;
use lexgen_backend::rules::RuleSet;
use lexgen_backend::scanner::table::PackedNumbers;
use lexgen_backend::scanner::{Compiled, KeywordTable, Packed};
use lexgen_runtime::base::ids::{Action, Kind, State};
use lexgen_runtime::captures::layout::{DONE, Edge, SEARCH, STAY};
use lexgen_runtime::keywords::layout::ENTRY_BYTES;
use lexgen_runtime::position::layout::{CHUNK_LENGTH, MOST_SAVED_OPENERS};

pub(super) fn write(out: &mut Writer, compiled: &Compiled, features: &Features) {
    let packed = &compiled.packed;
    if features.has("derive") {
        let masks = packed.classes.first_bytes(&compiled.machine);
        out.list("const FIRST_BYTES: &[u64] = &[", masks, "];");
    } else {
        write_actions(out, packed, features);
    }
    if features.has("keywords") {
        write_keywords(out, &packed.keywords, features);
    }
    if features.has("table") {
        write_automaton(out, packed, features);
    }
    if features.has("long_keywords") {
        out.line("type KeywordText = &'static [u8];");
    }
    if features.has("modes") {
        let list = |length: usize| format!("ChunkedList<T, {}>", length.div_ceil(CHUNK_LENGTH));
        let depth = usize::from(packed.max_depth);
        out.line(format!("type StackList<T> = {};", list(depth)));
        if features.has("seek") {
            out.line(format!("type SavedList<T> = {};", list(depth.min(MOST_SAVED_OPENERS))));
        }
    }
    if features.has("memo") {
        out.line(format!("type MemoList<T> = ArrayList<T, {}>;", packed.unbounded.most_runs));
    }
    if features.has("memo") && !features.has("derive") {
        let count = packed.unbounded_rows.len();
        out.line(format!("type UnboundedList<T> = ArrayList<T, {count}>;"));
    }
    if features.has("far_guards") {
        out.line(format!("type GuardList<T> = ArrayList<T, {}>;", packed.unbounded.most_undecided));
    }
    out.blank();
}

fn write_actions(out: &mut Writer, packed: &Packed, features: &Features) {
    let kind = |&kind: &u32| match Kind(kind) {
        Kind::SKIPPED => "Kind::SKIPPED.0".into(),
        Kind::KEPT => "Kind::KEPT.0".into(),
        _ => kind.to_string(),
    };
    let action = |&action: &Action| {
        if action == Action::NONE { "Action::NONE".into() } else { format!("Action({})", action.0) }
    };
    out.open("const ACTIONS: Actions<'static> = Actions {");
    out.list("kinds: &[", packed.kinds.iter().map(kind), "],");
    if features.has("mode_changes") {
        out.list("changes: &[", packed.changes.iter().map(|it| format!("Change::{it:?}")), "],");
    }
    if features.has("batch") {
        out.list("only_yields: &[", &packed.only_yields, "],");
    }
    if features.has("merge_errors") {
        out.line(format!("merges_errors: {},", packed.merges_errors));
        out.list("is_silent: &[", &packed.is_silent, "],");
    }
    if features.has("empty_rules") {
        out.list("empty_rules: &[", packed.empty_rules.iter().map(action), "],");
        out.list("choices: &[", &packed.choices, "],");
    }
    if features.has("eof") {
        out.list("at_end: &[", packed.at_end.iter().map(action), "],");
    }
    out.close("};");
    out.blank();
}

fn write_keywords(out: &mut Writer, table: &KeywordTable, features: &Features) {
    out.open("const KEYWORDS: Keywords<'static> = Keywords {");
    out.line(format!("first_set: Action({}),", table.first_set.0));
    out.line(format!("sets: {},", table.defaults.len()));
    out.line(format!("seed: {:#X},", table.seed));
    out.list("offsets: &[", &table.offsets, "],");
    out.line("entries: &KEYWORD_ENTRIES,");
    if features.has("any_case") {
        out.line("case_bit: CASE_BIT,");
    }
    if features.has("long_keywords") {
        let long = table.words.iter().filter(|it| it.is_long()).map(|it| {
            let (text, any_case, set, action) = (it.word.text.escape_ascii(), it.ignores_case(), it.set, it.action.0);
            format!("LongKeyword {{ text: b\"{text}\", any_case: {any_case}, set: {set}, action: Action({action}) }}")
        });
        out.list("long: &[", long, "],");
    }
    if features.has("twins") {
        out.line(format!("twin_alphabet: {:#X},", table.twin_alphabet));
        out.list("sets_by_mode: &[", table.sets_by_mode.iter().map(|it| format!("{it:?}")), "],");
    }
    out.close("};");
    out.blank();
    out.records("KEYWORD_ENTRIES", &table.entries, ENTRY_BYTES);
    out.blank();
}

fn write_automaton(out: &mut Writer, packed: &Packed, features: &Features) {
    let state = |state: &State| format!("State({})", state.0);
    let numbers = |name: &str, it: &PackedNumbers| {
        format!("Numbers {{ bytes: &{name}, width: {} }}", it.width)
    };
    let step = if features.has("contexts") { 1 } else { Context::ALL.len() };
    out.open("const TABLES: Tables<'static> = Tables {");
    out.line(format!("utf8: {},", packed.utf8));
    if features.has("bom") && (features.has("contexts") || features.has("window")) {
        out.line(format!("skips_bom: {},", packed.skips_bom));
    }
    out.line("classes: &CLASSES,");
    if let Some(trie) = &packed.classes.trie {
        out.open("trie: Some(ClassTrie {");
        out.line(format!("last_page: {},", trie.last_page));
        out.line(format!("index: {},", numbers("TRIE_INDEX", &trie.index)));
        out.line(format!("leaves: {},", numbers("TRIE_LEAVES", &trie.leaves)));
        out.close("}),");
    }
    out.line(format!("slots: {},", numbers("SLOTS", &packed.slots.numbers)));
    out.line(format!("label_bits: {},", packed.slots.label_bits));
    out.list("starts: &[", packed.starts.iter().step_by(step).map(state), "],");
    if features.has("contexts") {
        out.line(format!(
            "word: {},",
            packed.word.map_or("None".into(), |it| format!("Some({})", state(&it)))
        ));
    }
    if features.has("memo") && !features.has("derive") {
        let entry = |(row, is_guard): &(State, bool)| format!("({}, {is_guard})", state(row));
        out.list("unbounded: &[", packed.unbounded_rows.iter().map(entry), "],");
    }
    if features.has("keywords") {
        out.line("keywords: KEYWORDS,");
    }
    out.close("};");
    out.blank();
    out.bytes("CLASSES", &packed.classes.by_byte);
    if let Some(trie) = &packed.classes.trie {
        out.bytes("TRIE_INDEX", &trie.index.bytes);
        out.bytes("TRIE_LEAVES", &trie.leaves.bytes);
    }
    out.bytes("SLOTS", &packed.slots.numbers.bytes);
    out.blank();
}

/// Each is named after the index of its action.
pub(super) fn write_group_finders(out: &mut Writer, set: &RuleSet) {
    let edge = |&[target, first, last]: &Edge| match target {
        DONE => format!("[DONE, {first}, {last}]"),
        SEARCH => format!("[SEARCH, {first}, 0]"),
        STAY => "[STAY, 0, 0]".into(),
        _ => format!("[{target}, {first}, {last}]"),
    };
    let pair = |pair: &[u32; 2]| format!("{pair:?}");
    for (index, action) in set.actions.all.iter().enumerate() {
        let table = action.captures.as_ref().and_then(|it| it.table.as_ref());
        let Some(GroupTable { is_backward, columns, wide, edges, moves, .. }) = table else {
            continue;
        };
        out.open(format!("pub(crate) const GROUPS_{index}: GroupFinder<'static> = GroupFinder {{"));
        out.line(format!("is_backward: {is_backward},"));
        out.list("columns: &[", columns, "],");
        out.list("wide: &[", wide.iter().map(pair), "],");
        out.list("edges: &[", edges.iter().map(edge), "],");
        out.list("moves: &[", moves.iter().map(pair), "],");
        out.close("};");
        out.blank();
    }
}

pub(super) fn write_lanes(out: &mut Writer, lanes: &Lanes) {
    const CELL: &str = "::std::sync::OnceLock<LaneTable>";
    out.block("impl BatchGrammar for Rules", |out| {
        out.line("const LANES: LanePlan = &LANES;");
        out.blank();
        out.block(format!("fn lane_table() -> &'static {CELL}"), |out| {
            out.line(format!("static TABLE: {CELL} = ::std::sync::OnceLock::new();"));
            out.line("&TABLE");
        });
    });
    out.blank();
    out.bytes("LANES", lanes.records.as_flattened());
    out.blank();
}
