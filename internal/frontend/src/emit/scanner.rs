//! The steps of emitting, in order.

use super::features::Features;
use super::names::Names;
use super::output::{Destination, Output};
use super::plan::Plan;
use super::plan::lanes::Lanes;
use super::{engine, interface};
use crate::rules::Specification;
use lexgen_backend::scanner::Compiled;

pub(crate) fn scanner(
    spec: &Specification,
    compiled: &Compiled,
    destination: Destination,
) -> Output {
    let (module, names, features) = engine_module(spec, compiled, destination);
    let mut output = Output::new(destination);
    interface::write(&mut output, spec, &names, &features);
    output.push_plain(module);
    output.close_generated_items();
    output
}

/// The text of a written scanner.
#[cfg(feature = "files")]
pub fn file(spec: &Specification, compiled: &Compiled) -> String {
    scanner(spec, compiled, Destination::File).into_file()
}

#[cfg(feature = "derive")]
pub(crate) fn for_derive(
    derive: (&crate::syntax::derive::ast::Derive, &super::derive::Generics),
    spec: &Specification,
    compiled: &Compiled,
) -> Output {
    let (module, names, features) = engine_module(spec, compiled, Destination::Derive);
    let mut output = Output::new(Destination::Derive);
    super::derive::write(&mut output, derive, (spec, &names, &features), module);
    output
}

/// With the names and the features that an interface must agree on.
fn engine_module(
    spec: &Specification,
    compiled: &Compiled,
    destination: Destination,
) -> (String, Names, Features) {
    let plan = Plan::new(&compiled.machine, spec.set.actions.skip);
    let lanes = spec.header.settings.batch.then(|| Lanes::new(&spec.set, compiled)).flatten();
    let features = Features::of(spec, compiled, &plan, lanes.is_some(), destination);
    let names = Names::new(spec);
    let parts =
        engine::Engine { spec, compiled, plan: &plan, lanes, names: &names, features: &features };
    (parts.module(), names, features)
}
