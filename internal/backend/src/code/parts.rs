//! Selects the parts of the runtime that a scanner needs.

use lexgen_runtime::parts::{self, Part};

use super::copy::copy_file;
use super::engine::Engine;
use super::keywords;
use super::writer::Writer;

/// Copies the source of each part of the runtime that `engine` needs into `out`.
pub(super) fn write(out: &mut Writer, engine: &Engine<'_>) {
    out.line("// The rest of this module does not depend on the rules.");
    for source in needed(engine).flatten() {
        out.blank();
        copy_file(out, source, engine.names.are_spelled_out());
    }
}

fn needed(engine: &Engine<'_>) -> impl Iterator<Item = Part> {
    let (needs, uses, has_cursor) = (engine.needs, engine.uses, !engine.uses.logos_lexer);
    let all = [
        (parts::DRIVER, true),
        (parts::CURSOR, has_cursor),
        (parts::ENTER, has_cursor && needs.effects),
        (parts::PENDING, needs.pending),
        (parts::STACK, needs.stack),
        (parts::SEEK, uses.seek),
        (parts::SAVED_STACK, uses.seek && needs.stack),
        (parts::TAKE, uses.take),
        (parts::FLOATS, uses.floats),
        (parts::BLOCKS, needs.runs || needs.keywords),
        (parts::RUNS, needs.runs),
        (parts::VECTOR_RUNS, needs.runs && uses.vectors),
        (parts::KEYWORDS, needs.keywords),
        (parts::LISTED_KEYWORDS, keywords::are_listed(engine)),
        (parts::WIDE_VARIANTS, needs.wide_variants),
        (parts::GROUPS, needs.groups),
        (parts::TABLE, needs.table),
        (parts::BY_TABLE, needs.table && has_cursor),
        (parts::EXTENT, uses.logos_lexer),
        (parts::TRIE, needs.trie),
        (parts::WALK, needs.walk),
        (parts::CONTEXTS, needs.contexts),
        (parts::MEMO, needs.memo),
        (parts::MEMO_BACK, needs.memo && has_cursor),
        (parts::WAITING, needs.waiting),
        (parts::WINDOW, uses.has_window()),
        (parts::COUNTED, uses.take && uses.has_window()),
        (parts::READ, uses.reader),
        (parts::PUSHED, uses.feeder),
        (parts::SNAPSHOTS, uses.has_snapshots()),
        (parts::PENDING_SNAPSHOTS, uses.has_snapshots() && needs.pending),
        (parts::STACK_SNAPSHOTS, uses.has_snapshots() && needs.stack),
        (parts::INDEX, uses.resume),
        (parts::RESUMED_WINDOW, uses.resume && uses.has_window()),
        (parts::PARSER, uses.parser),
        (parts::BATCH, uses.batch),
        (parts::PARALLEL, needs.parallel),
        (parts::SEGMENTS, needs.segments),
        (parts::VECTOR_SEGMENTS, needs.segments && uses.vectors),
    ];
    all.into_iter().filter_map(|(part, is_needed)| is_needed.then_some(part))
}
