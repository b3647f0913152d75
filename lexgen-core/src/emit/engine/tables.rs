//! The tables, as constants.

use super::Writer;
use crate::emit::Names;
use crate::emit::plan::lanes::Lanes;
use crate::rules::ActionId;
use crate::rules::RuleSet;
use crate::runtime::{NONE, SKIPPED};
use crate::scanner::{Compiled, Packed};

pub(super) fn write(out: &mut Writer, set: &RuleSet, compiled: &Compiled, names: &Names) {
    let packed = &compiled.packed;
    out.open("pub(crate) const TABLES: Tables<'static> = Tables {");
    out.line(format!("utf8: {},", packed.utf8));
    out.line("classes: &CLASSES,");
    out.line("slots: SLOTS.as_slice().as_chunks().0,");
    out.list("starts: &[", packed.starts.iter().map(|starts| format!("{starts:?}")), "],");
    out.line(format!("word: {:?},", packed.word));
    write_keywords(out, packed, names);
    out.list("kinds: &[", packed.kinds.iter().map(|&kind| number(kind)), "],");
    out.list(
        "changes: &[",
        packed.changes.iter().map(|change| format!("Change::{change:?}")),
        "],",
    );
    out.list("at_end: &[", packed.at_end.iter().map(|&action| number(action)), "],");
    out.close("};");
    out.blank();
    out.bytes("CLASSES", &packed.classes);
    out.bytes("SLOTS", &packed.slots);
    out.blank();
    if set.header.settings.batch {
        write_lanes(out, Lanes::new(compiled), set.header.settings.safe);
    }
}

fn number(value: u32) -> String {
    match value {
        NONE => "NONE".into(),
        SKIPPED => "SKIPPED".into(),
        _ => value.to_string(),
    }
}

fn write_keywords(out: &mut Writer, packed: &Packed, names: &Names) {
    let action = |action: ActionId| format!("act::{}", names.action(action));
    out.open("keywords: Keywords {");
    out.line(format!("hosts: {},", packed.hosts.len()));
    out.line(format!("seed: {:#X},", packed.hash.seed));
    out.list("offsets: &[", &packed.hash.offsets, "],");
    let entries = packed.hash.entries.iter().map(|entry| match entry {
        Some(it) => format!(
            "Keyword::new(b\"{}\", {}, {})",
            it.text.escape_ascii(),
            it.host,
            action(it.action)
        ),
        None => "Keyword::VACANT".into(),
    });
    let default = |(host, &own)| format!("Keyword::new(b\"\", {host}, {})", action(ActionId(own)));
    out.list("entries: &[", packed.hosts.iter().enumerate().map(default).chain(entries), "],");
    out.close("},");
}

fn write_lanes(out: &mut Writer, lanes: Option<Lanes>, safe: bool) {
    const CELL: &str = "::std::sync::OnceLock<LaneTable>";
    out.block("impl BatchGrammar for Rules", |out| {
        out.line("const UNITS: u32 = UNITS;");
        let plan = |it: &Lanes| {
            format!(
                "Some(LanePlan {{ records: LANES.as_slice().as_chunks().0, favored: {} }})",
                it.favored
            )
        };
        out.line("const LANES: Option<LanePlan> =");
        out.line(format!("    {};", lanes.as_ref().map_or("None".into(), plan)));
        out.blank();
        out.block(format!("fn lane_table() -> &'static {CELL}"), |out| {
            out.line(format!("static TABLE: {CELL} = ::std::sync::OnceLock::new();"));
            out.line("&TABLE");
        });
        out.blank();
        out.line("#[inline(always)]");
        out.block(
            "fn harvest(with: &mut Harvest, kinds: &[u8; 256], tags: &[u8], base: u32, ahead: &[u8], out: &mut Spans)",
            |out| {
                out.line(if safe { "with.portable(kinds, tags, base, out);" } else { "with.vector(kinds, tags, base, ahead, out);" });
            },
        );
    });
    out.blank();
    if let Some(lanes) = lanes {
        out.bytes("LANES", lanes.records.as_flattened());
        out.blank();
    }
}
