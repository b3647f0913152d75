//! The text of the runtime's files, grouped into the parts that a scanner takes or leaves.

/// The text of some files.
pub type Part = &'static [&'static str];

macro_rules! parts {
    ($($(#[$doc:meta])* $name:ident = $($path:literal),+;)*) => {
        $($(#[$doc])* pub const $name: Part = &[$(include_str!(concat!($path, ".rs"))),+];)*
    };
}

parts! {
    /// For every scanner.
    DRIVER = "layout/ids", "base/bytes", "base/text", "scan/code";
    /// For every scanner but a derive's, whose lexer is in `lexgen-logos`.
    CURSOR = "layout/change", "position/lines", "position/modes", "scan/actions", "scan/grammar",
        "scan/cursor";
    /// For actions that do more than yield a variant or skip.
    ENTER = "scan/enter";
    /// For kept text, merged errors and empty rules.
    PENDING = "layout/empty_rules", "scan/compose", "scan/empty";
    /// For more than one mode.
    STACK = "layout/stack", "position/chunks", "position/stack", "scan/shallow";
    /// For `seek` and `unpeek`.
    SEEK = "scan/seek";
    /// For `unpeek` with more than one mode.
    SAVED_STACK = "position/saved_stack", "scan/shallow_checkpoint";
    /// For runs, and for keywords.
    BLOCKS = "base/block";
    /// For code that passes over runs of bytes.
    RUNS = "vector/run", "vector/portable";
    /// For doing so with vector instructions.
    VECTOR_RUNS = "vector/sse2", "vector/neon";
    /// For hashed keywords.
    KEYWORDS = "layout/keywords", "keywords/lookup";
    /// For a written scanner that lists its keywords.
    LISTED_KEYWORDS = "keywords/listed";
    /// For hashed keywords that fold case as Unicode does.
    WIDE_VARIANTS = "keywords/wide_variants";
    /// For groups whose bounds take a pass over the token to find.
    GROUPS = "layout/captures", "captures/finder", "captures/search";
    /// For scanning by the table.
    TABLE = "layout/table", "table/numbers", "table/rows", "table/optional", "table/longest";
    /// For a cursor that scans by the table.
    BY_TABLE = "scan/by_table";
    /// For a derive that does.
    EXTENT = "table/extent";
    /// For a table that tells characters beyond ASCII apart.
    TRIE = "table/trie";
    /// For code that hands the rest of a token to the table.
    WALK = "table/walk";
    /// For anchors that look behind a token.
    CONTEXTS = "table/contexts";
    /// For scans that can read far in vain.
    MEMO = "table/list", "table/memo";
    /// For a cursor with such scans, which can give text back.
    MEMO_BACK = "table/memo_back";
    /// For guards that can read far.
    WAITING = "table/waiting";
    /// For readers and feeders.
    WINDOW = "stream/supply", "stream/buffer", "stream/lines", "stream/window", "stream/payloads";
    /// For readers.
    READ = "stream/read";
    /// For feeders.
    PUSHED = "stream/pushed";
    /// For batches.
    BATCH = "batch/host", "batch/serial";
    /// For batches in which no match affects the next.
    PARALLEL = "batch/guess", "batch/parallel";
    /// For batches by the lanes.
    LANES = "layout/lanes", "batch/lanes", "batch/collector", "batch/blocks", "batch/choice";
    /// For collecting the lanes' tokens with vector instructions.
    VECTOR_LANES = "batch/dispatch", "batch/marks", "batch/avx2", "batch/avx512", "batch/neon";
}
