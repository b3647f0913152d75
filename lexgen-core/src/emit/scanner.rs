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
    let (module, names, features) = engine_module(set, compiled, destination);
    let mut output = Output::new(destination);
    interface::write(&mut output, set, &names, &features);
    output.push_plain(module);
    output.close_generated_items();
    output
}

#[cfg(feature = "derive")]
pub(crate) fn for_derive(
    derive: (&crate::syntax::derive::ast::Derive, &super::derive::Generics),
    set: &RuleSet,
    compiled: &Compiled,
) -> Output {
    let (module, names, features) = engine_module(set, compiled, Destination::Derive);
    let mut output = Output::new(Destination::Derive);
    super::derive::write(&mut output, derive, (set, &names, &features), module);
    output
}

/// With the names and the features that an interface must agree on.
fn engine_module(
    set: &RuleSet,
    compiled: &Compiled,
    destination: Destination,
) -> (String, Names, Features) {
    let plan = Plan::new(&compiled.machine, set.actions.skip);
    let lanes = set.header.settings.batch.then(|| Lanes::new(set, compiled)).flatten();
    let features = Features::of(set, compiled, &plan, lanes.is_some(), destination);
    let names = Names::new(set);
    let parts =
        engine::Engine { set, compiled, plan: &plan, lanes, names: &names, features: &features };
    (parts.module(), names, features)
}
