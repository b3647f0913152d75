//! The private module of a generated scanner.

mod enums;
mod runs;
mod runtime;
mod scan;
mod tables;

use super::plan::Plan;
use super::writer::Writer;
use super::{ALLOWED_LINTS, Destination, Names};
use crate::rules::RuleSet;
use crate::scanner::Compiled;

pub(super) fn module(
    set: &RuleSet,
    compiled: &Compiled,
    names: &Names,
    destination: Destination,
) -> String {
    let settings = &set.header.settings;
    let plan = Plan::new(&compiled.machine, set.actions.skip);
    let mut out = Writer::default();
    out.list("#[allow(", ALLOWED_LINTS.split(", ").chain(["explicit_outlives_requirements"]), ")]");
    if !settings.safe && destination == Destination::File {
        // rustc shows this line where the lint is forbidden.
        out.line(
            "#[allow(unsafe_code)] // For a scanner without it, put `#[lex(safe)]` on the enum.",
        );
    }
    out.block(format!("mod {}", names.module()), |out| {
        out.line("use ::core::prelude::rust_2021::*;");
        if settings.queue || settings.stream {
            out.line("pub(crate) extern crate alloc;");
        }
        out.blank();
        enums::write(out, set, names);
        write_grammar(out, set, compiled, &plan, names);
        tables::write(out, set, compiled, names);
        runtime::write(out, set, names);
    });
    out.finish()
}

fn write_grammar(out: &mut Writer, set: &RuleSet, compiled: &Compiled, plan: &Plan, names: &Names) {
    let (frames, unbounded) = (compiled.packed.frame_count(), &compiled.packed.unbounded);
    out.line("pub(crate) struct Rules;");
    out.line(format!("pub(crate) type Position = Cursor<[Frame; {frames}]>;"));
    out.line(format!("type List<T> = ArrayList<T, {}>;", unbounded.most_runs));
    out.line(format!("type PendingList<T> = ArrayList<T, {}>;", unbounded.most_undecided));
    out.blank();
    let mut scan = scan::Scan::new(compiled, plan, names);
    out.block("impl Grammar for Rules", |out| {
        out.line("const TABLES: &'static Tables<'static> = &TABLES;");
        out.line(format!("type Frames = [Frame; {frames}];"));
        out.blank();
        out.line("#[inline]");
        out.block("fn cursor() -> Position", |out| {
            let modes = format!("Modes::new({}, [Frame::UNUSED; {frames}])", set.max_depth());
            out.line(format!("Cursor::new({modes})"));
        });
        out.blank();
        scan.write_methods(out);
    });
    out.blank();
    scan.write_helpers(out, set.header.settings.safe);
}
