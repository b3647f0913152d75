//! The arms from an action that only yields a variant to that variant.

use crate::rules::Specification;

/// They follow the order of the enum, so that the compiler can often turn the `match` into a copy.
pub(super) fn unit_arms(spec: &Specification) -> String {
    let units = &spec.set.actions.all[..spec.set.actions.skip.index()];
    let mut names: Vec<_> =
        units.iter().filter_map(|it| Some(&spec.variants[it.kind?.index()].name)).collect();
    let last = names.pop().map_or("::core::unreachable!()".into(), |name| format!("Self::{name}"));
    let arms = names.iter().enumerate().map(|(index, name)| format!("{index} => Self::{name},"));
    let arms: Vec<_> = arms.chain([format!("_ => {last},")]).collect();
    arms.chunks(3).map(|line| line.join(" ") + "\n").collect()
}
