//! Writes the tables of the segment scanner as a list, from which the compiler builds them.

use lexgen_runtime::layout::segments::SlotHash;

use super::plan::segments::SegmentPlan;
use super::writer::Writer;

pub(super) fn write(out: &mut Writer, plan: &SegmentPlan) {
    let names =
        ["word", "digit", "blank", "line_end", "left", "right", "sigil", "quote", "special"];
    let sized = format!("SizedTables<{}, {}>", plan.places, plan.room_for_verdicts());
    out.block("impl SegmentGrammar for Rules", |out| {
        out.line("const TABLES: &'static SegmentTables<'static> = &SegmentTables::new(SEGMENT_LIST, SIZED_TABLES);");
    });
    out.blank();
    out.line(format!("const SIZED_TABLES: &{sized} = &SizedTables::new(SEGMENT_LIST);"));
    out.open("const SEGMENT_LIST: &SegmentList<'static> = &SegmentList {");
    out.open("cuts: Cuts {");
    for (name, bits) in names.into_iter().zip(plan.cuts.to_array()) {
        let bytes: Vec<u8> = (0..0x80).filter(|byte| bits >> byte & 1 == 1).collect();
        out.line(format!("{name}: {bits:#X}, // b\"{}\"", bytes.escape_ascii()));
    }
    out.close("},");
    out.line(format!("drops_blanks: {},", plan.drops_blanks));
    out.line(format!("ignores_case: {},", plan.ignores_case));
    out.line(format!("has_keywords: {},", plan.has_keywords));
    out.list("modes: &[", &plan.modes, "],");
    out.list("follow_classes: &[", &plan.follow_classes, "],");
    out.list("verdicts: &[", plan.verdicts.iter().map(|it| format!("{it:?}")), "],");
    out.list("defaults: &[", &plan.defaults, "],");
    out.list("seeds: &[", &plan.seeds, "],");
    out.list("keys: &[", plan.keys.iter().map(|(key, row)| format!("({key:#X}, {row})")), "],");
    match plan.slot_hash {
        Some(SlotHash { factors, offsets }) => {
            out.list(
                &format!("slot_hash: Some(SlotHash {{ factors: {factors:?}, offsets: ["),
                offsets,
                "] }),",
            );
        }
        None => out.line("slot_hash: None,"),
    }
    out.close("};");
    out.blank();
}
