//! Copies the parts of the runtime that a scanner uses, and adds what ties them to its options.

use super::Writer;
use crate::emit::Names;
use crate::rules::RuleSet;

/// Marks where the runtime begins.
const HEADING: &str = "// The rest of this module does not depend on the rules.";

pub(super) fn write(out: &mut Writer, set: &RuleSet, names: &Names) {
    let settings = &set.header.settings;
    let parts = [
        (true, include_str!("../../runtime/grammar.rs")),
        (true, include_str!("../../runtime/cursor.rs")),
        (true, include_str!("../../runtime/error.rs")),
        (true, include_str!("../../runtime/modes.rs")),
        (true, include_str!("../../runtime/lines.rs")),
        (true, include_str!("../../runtime/tables.rs")),
        (true, include_str!("../../runtime/keywords.rs")),
        (true, include_str!("../../runtime/longest.rs")),
        (true, include_str!("../../runtime/memo.rs")),
        (true, include_str!("../../runtime/list.rs")),
        (true, include_str!("../../runtime/blocks.rs")),
        (!settings.safe, include_str!("../../runtime/vector.rs")),
        (true, include_str!("../../runtime/callback.rs")),
        (settings.stream, include_str!("../../runtime/stream.rs")),
        (settings.stream, include_str!("../../runtime/lending.rs")),
        (settings.batch, include_str!("../../runtime/batch.rs")),
        (settings.batch, include_str!("../../runtime/race.rs")),
        (settings.batch, include_str!("../../runtime/lanes.rs")),
        (settings.batch, include_str!("../../runtime/marks.rs")),
        (settings.batch && !settings.safe, include_str!("../../runtime/wide.rs")),
        (settings.batch, include_str!("../../runtime/parallel.rs")),
    ];
    write_result_outcome(out, settings.error.is_some());
    if settings.batch {
        write_span_kind(out, names);
    }
    out.line(HEADING);
    out.blank();
    for (_, source) in parts.into_iter().filter(|part| part.0) {
        let source =
            source.replace("\r\n", "\n").replace("use super::*;\n\n", "").replace("//!", "//");
        source.replace("Token", &names.stem).lines().for_each(|line| out.line(line));
        out.blank();
    }
}

fn write_result_outcome(out: &mut Writer, keeps_error: bool) {
    let (bound, error) =
        if keeps_error { (": Into<E>", "|error| Some(error.into())") } else { ("", "|_| None") };
    out.block(format!("impl<T, E, X{bound}> ValueOptionOrResult<T, E> for Result<T, X>"), |out| {
        out.line("#[inline]");
        out.block("fn into_result(self) -> Result<T, Option<E>>", |out| {
            out.line(format!("self.map_err({error})"))
        });
    });
    out.blank();
}

fn write_span_kind(out: &mut Writer, names: &Names) {
    let (span, kind) = (names.with("Span"), names.with("Kind"));
    out.block(format!("impl {span}"), |out| {
        out.line("/// The kind of the token, or `None` for an error.");
        out.line("#[inline]");
        out.line("#[must_use]");
        out.block(format!("pub fn kind(&self) -> Option<{kind}>"), |out| {
            out.line(format!("{kind}::lexgen_from(self.kind)"))
        });
    });
    out.blank();
    out.block(format!("impl ::core::fmt::Debug for {span}"), |out| {
        out.block(
            "fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result",
            |out| {
                out.line(format!(
                    "f.debug_tuple(\"{span}\").field(&self.kind()).field(&self.span()).finish()"
                ));
            },
        );
    });
    out.blank();
}
