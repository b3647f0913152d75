//! The steps of writing an engine, the part of a generated scanner that mentions none of the user's
//! types.

use super::implementations::Implementations;
use super::names::ActionNames;
use super::needs::{Needs, Uses};
use super::plan::Plan;
use super::plan::segments::SegmentPlan;
use super::scan::Scan;
use super::writer::Writer;
use super::{keywords, parts, segments, tables};
use crate::rules::RuleSet;
use crate::scanner::Compiled;

/// Writes the items of a scanner's private module, except for those that a front end adds.
///
/// The items are built around a type `Rules`, which implements the runtime's traits. The front end
/// must also declare `alloc` in the module if input comes in pieces or there are snapshots, and
/// `Span` if the scanner can return all tokens at once, as a batch.
pub struct Engine<'a> {
    pub(super) set: &'a RuleSet,
    pub(super) compiled: &'a Compiled,
    pub(super) uses: Uses,
    /// The optional parts of the runtime that the engine includes.
    pub needs: Needs,
    pub(super) names: &'a ActionNames,
    plan: Plan,
    segments: Option<SegmentPlan>,
}

impl<'a> Engine<'a> {
    /// Plans the engine for `set`, from which `compiled` was built.
    pub fn new(
        set: &'a RuleSet,
        compiled: &'a Compiled,
        uses: Uses,
        names: &'a ActionNames,
    ) -> Self {
        let plan = Plan::new(&compiled.machine, &set.actions);
        let segments = uses.batch.then(|| SegmentPlan::new(set, compiled)).flatten();
        let needs = Needs::of(set, compiled, &plan, uses, segments.as_ref());
        Self { set, compiled, uses, needs, names, plan, segments }
    }

    /// Writes all that depends on the rules: first the code, and then the tables.
    pub fn write_scanner(&self, out: &mut Writer) {
        out.line("#[derive(Clone, Copy)]");
        out.line("pub(crate) struct Rules;");
        out.blank();
        Scan::new(self, &self.plan).write(out);
        Implementations(self).write(out);
        self.names.write(out);
        keywords::write(out, self);
        tables::write(out, self);
        if let Some(plan) = &self.segments {
            segments::write(out, plan);
        }
    }

    /// Writes the parts of the runtime that the scanner needs.
    pub fn write_runtime(&self, out: &mut Writer) {
        parts::write(out, self);
    }
}
