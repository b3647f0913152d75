//! Tells the runtime what a scanner has, by implementing its traits for `Rules`.

use std::collections::BTreeSet;

use lexgen_runtime::layout::stack::{CHUNK_LENGTH, MOST_SAVED_OPENERS};

use super::engine::Engine;
use super::writer::Writer;
use crate::rules::ErrorPolicy;
use crate::scanner::loops::loop_heads;

/// Writes the implementations of the runtime's traits for `Rules`, except that of `Code`. The
/// method for each trait is named after the trait, and writes the items of its `impl` block.
pub(super) struct Implementations<'a>(pub(super) &'a Engine<'a>);

impl Implementations<'_> {
    pub(super) fn write(&self, out: &mut Writer) {
        let Engine { needs, uses, .. } = *self.0;
        let mut implement = |name: &str, items: fn(&Self, &mut Writer)| {
            out.block(format!("impl {name} for Rules"), |out| items(self, out));
            out.blank();
        };
        if uses.logos_lexer {
            implement("Extent", Self::extent);
        } else {
            implement("Grammar", Self::grammar);
        }
        if needs.table {
            implement("Table", Self::table);
        }
        if uses.has_snapshots() {
            implement("Resumable", Self::resumable);
        }
        if uses.batch {
            implement("BatchGrammar", Self::batch_grammar);
        }
    }

    fn grammar(&self, out: &mut Writer) {
        let Engine { needs, uses, set, .. } = *self.0;
        let depth = usize::from(set.max_depth);
        let chunks = depth.div_ceil(CHUNK_LENGTH);
        let opener_chunks = depth.min(MOST_SAVED_OPENERS).div_ceil(CHUNK_LENGTH);
        let saved = or_unit(needs.stack, format!("SavedStack<{chunks}, {opener_chunks}>"));
        let pending = or_unit(needs.pending, "PendingItem");
        let by_table = format!("ByTable<{}>", self.memo());
        let fallback = if uses.resume { format!("Examining<{by_table}>") } else { by_table };
        optional_type(out, "Fallback", needs.table, fallback);
        optional_type(out, "Pushes", needs.stack, format!("Stack<{chunks}>"));
        optional_type(out, "Pending", needs.pending, &pending);
        optional_type(out, "Checkpoint", uses.seek, format!("Checkpoint<{saved}, {pending}>"));
        out.method("actions(&self) -> Actions<'_>", "ACTIONS");
    }

    /// Returns the type of the scanner's failure memo, the record of failed scans that keeps
    /// scanning linear. The type is `()` if the scanner needs none.
    fn memo(&self) -> String {
        let room = self.0.compiled.packed.unbounded.most_paths;
        or_unit(self.0.needs.memo, format!("Memo<ArrayList<KnownPath, {room}>>"))
    }

    fn table(&self, out: &mut Writer) {
        let (Engine { needs, uses, .. }, packed) = (self.0, &self.0.compiled.packed);
        let waiting = format!("Waiting<ArrayList<Undecided, {}>>", packed.unbounded.most_waiting);
        optional_type(out, "Memo", needs.memo, self.memo());
        optional_type(out, "Waiting", needs.waiting, waiting);
        out.method("rows(&self) -> Rows<'_>", "ROWS");
        if needs.contexts {
            let word = packed.word.map_or("None".into(), |it| format!("Some(State({}))", it.0));
            out.method(
                "start_state(&self, text: Text<'_>, start: usize, row: usize) -> State",
                format!("start_in_context(self, {word}, (text, start), row)"),
            );
        }
        if needs.trie {
            out.method(
                "read_wide(&self, bytes: &[u8]) -> Option<(Class, usize)>",
                "TRIE.read(bytes)",
            );
        }
        if needs.keywords {
            let table = if needs.wide_variants { "WIDE_VARIANTS" } else { "KEYWORDS" };
            out.method(
                "keyword(&self, text: Text<'_>, search: Search, found: (Action, usize)) -> (Action, usize)",
                format!("{table}.correct(text, search, found)"),
            );
        }
        if needs.memo && !uses.logos_lexer {
            let all = format!("ArrayList<KnownPath, {}>", packed.unbounded_rows.len());
            out.method(
                "move_memo_back(&self, memo: &mut Self::Memo, text: Text<'_>, to: usize)",
                format!("memo.move_back::<{all}>(self, text, to, UNBOUNDED_STATES);"),
            );
        }
    }

    fn extent(&self, out: &mut Writer) {
        let Engine { needs, compiled, set, .. } = self.0;
        let masks = compiled.packed.classes.first_bytes(&compiled.machine);
        out.list("const FIRST_BYTES: &'static [u64] = &[", masks, "];");
        if set.errors == ErrorPolicy::UpToLastLoop {
            let row = |state| compiled.packed.slots.state(state).0;
            let heads: BTreeSet<_> = loop_heads(&compiled.machine).into_iter().map(row).collect();
            out.list("const LOOP_HEADS: Option<&'static [u32]> = Some(&[", heads, "]);");
        }
        if needs.wide_variants {
            out.method(
                "extent_of_keywords(&self, text: Text<'_>, start: usize) -> (usize, bool)",
                "let found = WIDE_VARIANTS.compare(text, start, 0, ENCODING.is_utf8);\n\
                 (found.extent, found.is_open)",
            );
        }
    }

    fn resumable(&self, out: &mut Writer) {
        out.method("looks_behind(&self) -> bool", self.0.needs.contexts.to_string());
    }

    fn batch_grammar(&self, out: &mut Writer) {
        if self.0.needs.segments {
            let scanner =
                if self.0.uses.vectors { "by_widest_vectors" } else { "by_any_processor" };
            out.line(format!(
                "const BY_SEGMENTS: Option<SegmentScanner> = Some({scanner}::<Self>);"
            ));
        }
    }
}

/// Returns the type `part` if it is needed, and otherwise `()`, which the runtime accepts in place
/// of a part that is left out.
fn or_unit(is_needed: bool, part: impl Into<String>) -> String {
    if is_needed { part.into() } else { "()".into() }
}

fn optional_type(out: &mut Writer, name: &str, is_needed: bool, part: impl Into<String>) {
    out.line(format!("type {name} = {};", or_unit(is_needed, part)));
}
