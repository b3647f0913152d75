//! Puts the module together: public types, the generated code, the tables, and the runtime.

use super::scan::Scan;
use super::{enums, parts, tables};
use crate::emit::features::Features;
use crate::emit::names::Names;
use crate::emit::plan::Plan;
use crate::emit::plan::lanes::Lanes;
use crate::emit::writer::Writer;
use crate::rules::Specification;
use lexgen_backend::rules::ActionId;
use lexgen_backend::scanner::Compiled;

pub(in crate::emit) struct Engine<'a> {
    pub(in crate::emit) spec: &'a Specification,
    pub(in crate::emit) compiled: &'a Compiled,
    pub(in crate::emit) plan: &'a Plan,
    pub(in crate::emit) lanes: Option<Lanes>,
    pub(in crate::emit) names: &'a Names,
    pub(in crate::emit) features: &'a Features,
}

impl Engine<'_> {
    pub(in crate::emit) fn module(&self) -> String {
        let Self { spec, compiled, names, features, .. } = *self;
        let (mut out, mut values) = (Writer::default(), names.values(features));
        out.lines(&values.fill(include_str!("../templates/module.rs.in"), features));
        out.block(format!("mod {}", values.get("engine")), |out| {
            out.line("use ::core::prelude::rust_2021::*;");
            if features.has("queue") || features.has("window") {
                out.line("pub(crate) extern crate alloc;");
            }
            if features.has("queue") {
                out.line("pub(crate) use alloc::collections::VecDeque;");
            }
            out.blank();
            if features.has("derive") {
                out.lines(&values.fill(include_str!("../templates/derive_engine.rs.in"), features));
            } else {
                enums::write(out, spec, &mut values, features);
                out.lines(&values.fill(include_str!("../templates/support.rs.in"), features));
                if features.has("callbacks") {
                    out.blank();
                    out.lines(&values.fill(include_str!("../templates/callbacks.rs.in"), features));
                }
            }
            out.blank();
            self.write_grammar(out);
            tables::write(out, compiled, features);
            tables::write_group_finders(out, &spec.set);
            if let Some(lanes) = &self.lanes {
                tables::write_lanes(out, lanes);
            }
            parts::write(out, features);
        });
        out.finish()
    }

    fn write_grammar(&self, out: &mut Writer) {
        let Self { spec, compiled, plan, names, features, .. } = *self;
        let mut scan = Scan::new(compiled, plan, names);
        out.line("pub(crate) struct Rules;");
        out.blank();
        out.block("impl Code for Rules", |out| scan.write_methods(out, features));
        out.blank();
        if !features.has("derive") {
            out.block("impl Grammar for Rules", |out| self.write_grammar_items(out));
            out.blank();
        }
        scan.write_helpers(out);

        out.line("/// The actions that the code names.");
        out.block("pub(crate) mod act", |out| {
            // Only the type is brought in, since a rule may be named `Action`.
            out.line("type Action = super::Action;");
            let is_named = |id: &ActionId| *id > spec.set.actions.skip || scan.names_action(*id);
            for action in (0..spec.set.actions.all.len()).map(ActionId::new).filter(is_named) {
                let name = names.action(action);
                out.line(format!("pub const {name}: Action = super::Action({});", action.0));
            }
        });
        out.blank();
    }

    fn write_grammar_items(&self, out: &mut Writer) {
        out.line("const ACTIONS: &'static Actions<'static> = &ACTIONS;");
        out.line(format!("const SKIP: Action = Action({});", self.spec.set.actions.skip.0));
        if self.features.has("table") {
            out.line("const TABLES: &'static Tables<'static> = &TABLES;");
        }
        out.line(format!("const MAX_DEPTH: u16 = {};", self.compiled.packed.max_depth));
    }
}
