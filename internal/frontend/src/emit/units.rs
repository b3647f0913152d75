//! The `match` arms for unit actions. An action is what a rule does with its match, and a unit
//! action only yields a variant without a payload.

use lexgen_backend::rules::ActionId;

use crate::rules::Specification;

/// Returns an arm for each action that only yields a unit variant. `pattern` gives the pattern for
/// an action, but the last arm is `_`. The arms follow the order of the enum, so that the compiler
/// can often turn the `match` into a copy of the action's number.
pub(super) fn unit_arms(spec: &Specification, pattern: impl Fn(ActionId) -> String) -> String {
    let units = &spec.set.actions.all[..spec.set.actions.skip.index()];
    let mut names: Vec<_> =
        units.iter().filter_map(|it| Some(&spec.variants[it.kind?.index()].name)).collect();
    let last = names.pop().map_or("::core::unreachable!()".into(), |name| format!("Self::{name}"));
    let arms =
        (0..).zip(names).map(|(id, name)| format!("{} => Self::{name},\n", pattern(ActionId(id))));
    arms.chain([format!("_ => {last},\n")]).collect()
}
