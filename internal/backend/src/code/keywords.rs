//! Writes the keyword table as constants.

use lexgen_runtime::layout::keywords::{ANY_CASE, ENTRY_BYTES, HAS_WIDE_VARIANTS, LONG_KEYWORD};

use super::engine::Engine;
use super::writer::Writer;
use crate::rules::ActionId;
use crate::scanner::Keyword;

/// The most keywords that are written as a list. For more, rustc would take noticeably long to lay
/// the entries out at compile time.
const MOST_LISTED: usize = 1000;

/// Whether the keywords are written as a list, from which the compiler lays out the table's
/// entries. Adding a keyword then adds one line to the list. Otherwise the entries are written as
/// bytes.
pub(super) fn are_listed(engine: &Engine<'_>) -> bool {
    let count = engine.compiled.packed.keywords.words.len();
    engine.names.are_spelled_out() && (1..=MOST_LISTED).contains(&count)
}

pub(super) fn write(out: &mut Writer, engine: &Engine<'_>) {
    let (table, names) = (&engine.compiled.packed.keywords, &engine.names);
    if table.is_empty() {
        return;
    }
    out.line(format!("const SEED: u64 = {:#X};", table.seed));
    out.list("const OFFSETS: &[u16] = &[", &table.offsets, "];");
    out.blank();
    out.open("const KEYWORDS: Keywords<'static> = Keywords {");
    out.line(format!("first_lookup: {},", names.path(ActionId(table.first_lookup.0))));
    out.line(format!("lookups: {},", table.defaults.len()));
    out.list("sets: &[", &table.sets, "],");
    out.line("seed: SEED,");
    out.line("offsets: OFFSETS,");
    out.line("entries: &KEYWORD_ENTRIES,");
    out.line(format!("ignores_case: {},", table.ignores_case));
    let long = |it: &Keyword| {
        let (text, any_case, set) = (it.word.text.escape_ascii(), it.ignores_case(), it.set);
        let action = names.path(it.action);
        format!(
            "LongKeyword {{ text: b\"{text}\", any_case: {any_case}, set: {set}, action: {action} }}"
        )
    };
    out.list("long: &[", table.words.iter().filter(|it| it.is_long()).map(long), "],");
    out.close("};");
    out.blank();
    if engine.needs.wide_variants {
        out.open("const WIDE_VARIANTS: WideVariants<'static> = WideVariants {");
        out.line("keywords: KEYWORDS,");
        out.line(format!("alphabet: {:#X},", table.wide_variant_alphabet));
        out.close("};");
        out.blank();
    }
    if are_listed(engine) {
        write_list(out, engine);
    } else {
        out.records("KEYWORD_ENTRIES", &table.entries, ENTRY_BYTES);
    }
    out.blank();
}

/// Writes `KEYWORD_ENTRIES` as a call of the runtime's `lay_out` on the list of keywords.
fn write_list(out: &mut Writer, engine: &Engine<'_>) {
    let (table, names) = (&engine.compiled.packed.keywords, &engine.names);
    let of_lookup = |&action: &ActionId| format!("(b\"\", 0, {})", names.path(action));
    let of_word = |word: &Keyword| {
        let entry = word.entry(table.ignores_case);
        let flags = [(ANY_CASE, " | ANY_CASE"), (HAS_WIDE_VARIANTS, " | HAS_WIDE_VARIANTS")];
        let flags: String =
            flags.iter().filter(|it| entry.flags & it.0 != 0).map(|it| it.1).collect();
        let action = match entry.action {
            LONG_KEYWORD => "Action(LONG_KEYWORD)".into(),
            action => names.path(ActionId(action)),
        };
        format!("(b\"{}\", {}{flags}, {action})", entry.text.escape_ascii(), entry.shape)
    };
    let (length, lookups) = (table.entries.len(), table.defaults.len());
    out.column(
        &format!("static KEYWORD_ENTRIES: [u8; {length}] = lay_out(&["),
        table.defaults.iter().map(of_lookup).chain(table.words.iter().map(of_word)),
        &format!("], ({lookups}, {}), (SEED, OFFSETS));", table.ignores_case),
    );
}
