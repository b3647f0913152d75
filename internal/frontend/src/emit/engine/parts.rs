//! Which parts of the runtime each feature needs.

use crate::emit::features::Features;
use crate::emit::template;
use crate::emit::writer::Writer;

macro_rules! parts {
    ($([$($feature:literal),*] => $($path:literal),+;)*) => {
        &[$((&[$($feature),*], &[$(include_str!(concat!("../../../../runtime/src/", $path, ".rs"))),+])),*]
    };
}

/// A scanner gets the files of each row whose features it has, all of them; `!` is for lacking one.
const PARTS: &[(&[&str], &[&str])] = parts! {
    [] => "base/ids", "base/input", "scan/code";
    ["!derive"] => "scan/grammar", "scan/cursor", "scan/actions", "position/lines", "position/modes";
    ["derive"] => "base/prefix", "table/extent";
    ["derive", "twins"] => "keywords/twin_extent";
    ["bom"] => "base/bom";
    ["carries"] => "position/carry", "scan/compose";
    ["empty_rules"] => "position/fired", "table/empty", "scan/empty";
    ["seek"] => "position/checkpoint", "scan/seek";
    ["modes"] => "position/layout", "position/chunks", "position/stack", "scan/shallow";
    ["modes", "seek"] => "position/saved_stack";
    ["mode_changes"] => "position/change";
    ["runs"] => "vector/run", "vector/skip", "vector/portable";
    ["runs", "vectors"] => "vector/sse2", "vector/neon";
    ["keywords"] => "keywords/layout", "keywords/lookup";
    ["group_tables"] => "captures/layout", "captures/finder", "captures/search";
    ["twins"] => "keywords/twins";
    ["table"] => "table/layout", "table/numbers", "table/rows", "table/longest";
    ["table", "trie"] => "table/trie";
    ["walk"] => "table/walk";
    ["contexts"] => "table/contexts";
    ["guards"] => "table/guards";
    ["far_guards"] => "table/far_guards";
    ["memo"] => "table/memo", "table/list";
    ["memo", "!derive"] => "table/memo_back";
    ["window"] => "stream/supply", "stream/window", "stream/payloads";
    ["window"] => "stream/advance", "stream/locate";
    ["feed"] => "stream/pushed", "stream/watch", "stream/waiting";
    ["batch"] => "base/prefix", "batch/host", "batch/tokenize", "batch/serial";
    ["batch", "!mode_changes", "!callbacks", "!carries"] => "batch/guess", "batch/parallel";
    ["lanes"] => "batch/layout", "batch/lanes", "batch/collector", "batch/dispatch";
    ["lanes"] => "batch/blocks", "batch/choice";
    ["lanes", "vectors"] => "batch/marks", "batch/avx2", "batch/avx512", "batch/neon";
};

pub(super) fn write(out: &mut Writer, features: &Features) {
    out.line("// The rest of this module does not depend on the rules.");
    let is_needed = |needs: &[&str]| needs.iter().all(|term| features.holds(term));
    for source in PARTS.iter().filter(|part| is_needed(part.0)).flat_map(|part| part.1) {
        out.blank();
        write_file(out, source, features);
    }
}

/// All files share one module, so their imports of each other go. Of a file's header, the first
/// paragraph stays: the rest is for those who work on the runtime.
fn write_file(out: &mut Writer, source: &str, features: &Features) {
    let mut in_import = false;
    let mut lines = template::select(source, features);
    let header = lines.iter().take_while(|line| line.starts_with("//!")).count();
    lines.drain(lines[..header].iter().position(|line| line == "//!").unwrap_or(header)..header);
    for line in lines {
        if in_import || line.starts_with("use super::") || line.starts_with("use crate::") {
            in_import = !line.ends_with(';');
        } else if line.is_empty() {
            out.blank();
        } else if features.has("file") {
            out.line(line.strip_prefix("//!").map(|doc| format!("//{doc}")).unwrap_or(line));
        } else if !line.trim_start().starts_with("//") {
            // Nobody reads a macro's expansion, and doc comments would cost rustc time.
            out.line(line);
        }
    }
}
