//! The tables, as constants.

use super::Writer;
use crate::emit::Names;
use crate::emit::plan::lanes::Lanes;
use crate::runtime::{NONE, SKIPPED};
use crate::scanner::rules::RuleSet;
use crate::scanner::{ActionId, Compiled, Packed};

pub(super) fn write(out: &mut Writer, set: &RuleSet, compiled: &Compiled, names: &Names) {
    let packed = &compiled.packed;
    out.open("pub(crate) const TABLES: Tables<'static> = Tables {");
    out.line(format!("utf8: {},", packed.utf8));
    out.line("classes: &CLASSES,");
    out.line("slots: &SLOTS,");
    out.list("starts: &[", packed.starts.iter().map(|starts| format!("{starts:?}")), "],");
    out.line(format!("word: {:?},", packed.word));
    out.list("drifting: &[", &packed.drifting, "],");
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
        write_lanes(out, Lanes::new(compiled));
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
    out.list("hosts: &[", packed.hosts.iter().map(|&host| action(ActionId(host))), "],");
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
    out.list("entries: &[", entries, "],");
    out.close("},");
}

fn write_lanes(out: &mut Writer, lanes: Option<Lanes>) {
    const CELL: &str = "::std::sync::OnceLock<::std::boxed::Box<LaneTable>>";
    out.block("impl BatchGrammar for Rules", |out| {
        out.line("const UNITS: u32 = UNITS;");
        if let Some(lanes) = &lanes {
            out.open("const LANES: Option<LanePlan> = Some(LanePlan {");
            out.line("classes: &LANE_CLASSES,");
            out.line("columns: &LANE_COLUMNS,");
            out.list(
                "states: &[",
                lanes.states.iter().map(|it| format!("({}, {})", it.0, number(it.1))),
                "],",
            );
            out.close("});");
        } else {
            out.line("const LANES: Option<LanePlan> = None;");
        }
        out.blank();
        out.block(format!("fn lane_table() -> &'static {CELL}"), |out| {
            out.line(format!("static TABLE: {CELL} ="));
            out.line("    ::std::sync::OnceLock::new();");
            out.line("&TABLE");
        });
    });
    out.blank();
    if let Some(lanes) = lanes {
        out.bytes("LANE_CLASSES", &lanes.classes);
        out.bytes("LANE_COLUMNS", &lanes.columns);
        out.blank();
    }
}
