//! The steps of emitting, in order.

use super::features::Features;
use super::names::Names;
use super::output::{Destination, Output};
use super::plan::Plan;
use super::plan::lanes::Lanes;
use super::{engine, interface};
use crate::rules::RuleSet;
use crate::scanner::Compiled;

pub(crate) fn scanner(set: &RuleSet, compiled: &Compiled, destination: Destination) -> Output {
    let plan = Plan::new(&compiled.machine, set.actions.skip);
    let lanes = set.header.settings.batch.then(|| Lanes::new(compiled)).flatten();
    let features = Features::of(set, compiled, &plan, lanes.is_some(), destination);
    let names = Names::new(set);
    let mut output = Output::new(destination);
    interface::write(&mut output, set, &names, &features);
    let parts =
        engine::Engine { set, compiled, plan: &plan, lanes, names: &names, features: &features };
    output.push_plain(parts.module());
    output
}
