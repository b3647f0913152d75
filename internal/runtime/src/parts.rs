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
    DRIVER = "layout/ids", "layout/unit", "base/bytes", "base/text", "scan/code";
    /// For every scanner but a derive's, whose lexer is in `lexgen-logos`.
    CURSOR = "layout/change", "position/lines", "position/modes", "scan/actions", "scan/grammar",
        "scan/cursor";
    /// For actions that do more than yield a variant or skip.
    ENTER = "position/sequence", "scan/enter";
    /// For text that `..` rules keep, for merging consecutive errors, and for `""` rules.
    PENDING = "layout/empty_rules", "scan/compose", "scan/empty";
    /// For more than one mode.
    STACK = "layout/stack", "position/chunks", "position/stack", "scan/shallow";
    /// For `seek` and `unpeek`.
    SEEK = "scan/seek";
    /// For `unpeek` with more than one mode.
    SAVED_STACK = "position/saved_stack", "scan/shallow_checkpoint";
    /// For `take`.
    TAKE = "scan/take";
    /// For payloads of the types `f64` and `f32`.
    FLOATS = "base/floats";
    /// For reading sixteen bytes at once, which `RUNS` and `KEYWORDS` do.
    BLOCKS = "base/block";
    /// For code that passes over runs of bytes on which a state loops.
    RUNS = "vector/run", "vector/portable";
    /// For passing over runs of bytes with vector instructions.
    VECTOR_RUNS = "vector/sse2", "vector/neon", "vector/simd128";
    /// For hashed keywords.
    KEYWORDS = "layout/keywords", "keywords/lookup";
    /// For a scanner in a file of its own, which lists its keywords and lets rustc hash them.
    LISTED_KEYWORDS = "keywords/listed";
    /// For hashed keywords that fold case as Unicode does.
    WIDE_VARIANTS = "keywords/wide_variants";
    /// For capture groups whose bounds take a pass over the token to find.
    GROUPS = "layout/captures", "captures/finder", "captures/search";
    /// For scanning by the transition table, where the generated code is not enough.
    TABLE = "layout/table", "table/numbers", "table/rows", "table/optional", "table/longest";
    /// For a cursor that scans by the table.
    BY_TABLE = "scan/by_table";
    /// For a `#[derive(Logos)]` that scans by the table.
    EXTENT = "table/extent";
    /// For a table that tells characters beyond ASCII apart.
    TRIE = "table/trie";
    /// For code that hands the rest of a token to the table.
    WALK = "table/walk";
    /// For anchors that look behind a token.
    CONTEXTS = "table/contexts";
    /// For scans that can read far past their match, and must remember that to stay linear.
    MEMO = "table/list", "table/memo";
    /// For a cursor that has `MEMO` and can move back in its input.
    MEMO_BACK = "table/memo_back";
    /// For lookahead that can read any distance.
    WAITING = "table/waiting";
    /// For input that comes in pieces, whether it is read or pushed in.
    WINDOW = "stream/supply", "stream/buffer", "stream/lines", "stream/window", "stream/payloads";
    /// For `take` in input that comes in pieces.
    COUNTED = "stream/counted";
    /// For readers, which take their input from an `io::Read`.
    READ = "stream/read";
    /// For feeders, into which the caller pushes the input.
    PUSHED = "stream/pushed";
    /// For snapshots, which the options `resume` and `parser` both take.
    SNAPSHOTS = "resume/state";
    /// For snapshots of a cursor that has `PENDING`.
    PENDING_SNAPSHOTS = "resume/pending";
    /// For snapshots of a cursor that has `STACK`.
    STACK_SNAPSHOTS = "resume/stack";
    /// For `resume`: how far the scans have looked, and the index of restart points.
    INDEX = "resume/examined", "resume/index";
    /// For `resume` where input comes in pieces.
    RESUMED_WINDOW = "resume/window";
    /// For the cursor of the option `parser`.
    PARSER = "parser/error_log", "parser/follower";
    /// For batches, which give all tokens of an input at once.
    BATCH = "batch/host", "batch/pace", "layout/segments", "batch/segments", "batch/ahead",
        "batch/driver";
    /// For batches on several threads, which need rules in which no match affects the next.
    PARALLEL = "batch/guess", "batch/parallel";
    /// For batches by the segment scanner, which needs no branches.
    SEGMENTS = "batch/masks", "batch/planes",
        "batch/segment_tables", "batch/by_segments";
    /// For the segment scanner with vector instructions.
    VECTOR_SEGMENTS = "batch/dispatch", "batch/avx2", "batch/avx512", "batch/at_once", "batch/neon";
}
