//! Writes the tables of the actions, the automaton and the capture groups as constants.

use lexgen_automata::regex::context::Context;
use lexgen_runtime::layout::captures::{DONE, Edge, SEARCH, STAY};
use lexgen_runtime::layout::ids::{Action, Kind};
use lexgen_runtime::layout::table::State;

use super::engine::Engine;
use super::writer::Writer;
use crate::captures::GroupTable;
use crate::rules::ActionId;
use crate::scanner::Packed;
use crate::scanner::table::PackedNumbers;

pub(super) fn write(out: &mut Writer, engine: &Engine<'_>) {
    let packed = &engine.compiled.packed;
    let Packed { is_utf8, skips_bom, columns, .. } = packed;
    let fields = format!("is_utf8: {is_utf8}, skips_bom: {skips_bom}, columns: Unit::{columns:?}");
    out.line(format!("pub(crate) const ENCODING: Encoding = Encoding {{ {fields} }};"));
    out.blank();
    if !engine.uses.logos_lexer {
        write_actions(out, engine);
    }
    if engine.needs.table {
        write_automaton(out, engine);
    }
    for (action, table) in (0..).map(ActionId).zip(&engine.set.actions.all) {
        if let Some(table) = table.group_table() {
            write_group_finder(out, &engine.names.group_finder(action), table);
        }
    }
}

fn write_actions(out: &mut Writer, engine: &Engine<'_>) {
    let tables = &engine.compiled.packed.actions;
    let kind = |&kind: &u32| match Kind(kind) {
        Kind::SKIPPED => "Kind::SKIPPED.0".into(),
        Kind::KEPT => "Kind::KEPT.0".into(),
        Kind::ERROR => "Kind::ERROR.0".into(),
        _ => kind.to_string(),
    };
    let path = |action: &Action| engine.names.path(ActionId(action.0));
    out.open("pub(crate) const ACTIONS: Actions<'static> = Actions {");
    out.line(format!("skip: {},", path(&tables.skip)));
    out.line(format!("max_depth: {},", tables.max_depth));
    out.list("kinds: &[", tables.kinds.iter().map(kind), "],");
    out.list("changes: &[", tables.changes.iter().map(|it| format!("Change::{it:?}")), "],");
    out.list("first_changes: &[", &tables.first_changes, "],");
    out.list("next_modes: &[", tables.next_modes.iter().map(|it| format!("{it:?}")), "],");
    out.list("at_end: &[", tables.at_end.iter().map(path), "],");
    out.list("only_yields: &[", tables.only_yields.iter().filter(|_| engine.uses.batch), "],");
    out.line(format!("keeps_text: {},", tables.keeps_text));
    out.line(format!("merges_errors: {},", tables.merges_errors));
    out.list("is_silent: &[", tables.is_silent.iter().filter(|_| tables.merges_errors), "],");
    out.list("empty_rules: &[", tables.empty_rules.iter().map(path), "],");
    out.list("choices: &[", &tables.choices, "],");
    out.close("};");
    out.blank();
}

fn write_automaton(out: &mut Writer, engine: &Engine<'_>) {
    let (needs, packed) = (engine.needs, &engine.compiled.packed);
    let state = |state: &State| format!("State({})", state.0);
    let numbers = |name: &str, it: &PackedNumbers| {
        format!("Numbers {{ bytes: &{name}, width: {} }}", it.width)
    };
    let path = |action: &Action| engine.names.path(ActionId(action.0));
    let step = if needs.contexts { 1 } else { Context::ALL.len() };
    out.open("const ROWS: Rows<'static> = Rows {");
    out.line("encoding: ENCODING,");
    out.line("classes: &CLASSES,");
    out.line(format!("slots: {},", numbers("SLOTS", &packed.slots.numbers)));
    out.line(format!("label_bits: {},", packed.slots.label_bits));
    out.list("actions: &[", packed.slots.actions.iter().map(path), "],");
    out.list("starts: &[", packed.starts.iter().step_by(step).map(state), "],");
    out.line(format!("mode_count: {},", packed.mode_count));
    out.line(format!("has_defaults: {},", packed.slots.has_defaults));
    out.line(format!("has_guards: {},", packed.slots.has_guards));
    out.close("};");
    out.blank();
    out.bytes("CLASSES", &packed.classes.by_byte);
    out.bytes("SLOTS", &packed.slots.numbers.bytes);
    out.blank();
    if needs.memo && !engine.uses.logos_lexer {
        let entry = |(row, is_guard): &(State, bool)| format!("({}, {is_guard})", state(row));
        let entries = packed.unbounded_rows.iter().map(entry);
        out.list("const UNBOUNDED_STATES: &[(State, bool)] = &[", entries, "];");
        out.blank();
    }
    if let Some(trie) = &packed.classes.trie {
        out.open("const TRIE: ClassTrie<'static> = ClassTrie {");
        out.line(format!("last_page: {},", trie.last_page));
        out.line(format!("index: {},", numbers("TRIE_INDEX", &trie.index)));
        out.line(format!("leaves: {},", numbers("TRIE_LEAVES", &trie.leaves)));
        out.close("};");
        out.blank();
        out.bytes("TRIE_INDEX", &trie.index.bytes);
        out.bytes("TRIE_LEAVES", &trie.leaves.bytes);
        out.blank();
    }
}

fn write_group_finder(out: &mut Writer, name: &str, table: &GroupTable) {
    let edge = |&[target, first, last]: &Edge| match target {
        DONE => format!("[DONE, {first}, {last}]"),
        SEARCH => format!("[SEARCH, {first}, 0]"),
        STAY => "[STAY, 0, 0]".into(),
        _ => format!("[{target}, {first}, {last}]"),
    };
    let pair = |pair: &[u32; 2]| format!("{pair:?}");
    out.open(format!("pub(crate) const {name}: GroupFinder<'static> = GroupFinder {{"));
    out.line(format!("is_backward: {},", table.is_backward));
    out.list("columns: &[", &table.columns, "],");
    out.list("wide: &[", table.wide.iter().map(pair), "],");
    out.list("edges: &[", table.edges.iter().map(edge), "],");
    out.list("moves: &[", table.moves.iter().map(pair), "],");
    out.close("};");
    out.blank();
}
