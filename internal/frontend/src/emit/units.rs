//! The conversion of a unit action to its token. An action is what a rule does with its match, and
//! a unit action only yields a variant without a payload.

use lexgen_backend::rules::ActionId;

use crate::rules::Specification;

/// Returns the statements and the final expression that turn `scrutinee`, a unit action, into its
/// token. `pattern` gives the pattern for an action.
///
/// The arms of the `match` follow the order of the enum, so that the compiler can often turn it
/// into a copy of the action's number.
pub(super) fn token_of_unit(
    spec: &Specification,
    scrutinee: &str,
    pattern: impl Fn(ActionId) -> String,
) -> String {
    let units = &spec.set.actions.all[..spec.set.actions.skip.index()];
    let names: Vec<_> =
        units.iter().filter_map(|it| Some(&spec.variants[it.kind()?.index()].name)).collect();
    match &names[..] {
        [] => "::core::unreachable!()".into(),
        [only] => format!("Self::{only}"),
        [others @ .., last] => {
            let arm = |(id, name)| format!("    {} => Self::{name},\n", pattern(ActionId(id)));
            let arms: String = (0..).zip(others).map(arm).collect();
            // Without `black_box`, the compiler may copy the caller's code into each arm, and then
            // the `match` stays a jump that is hard to predict.
            format!(
                "let lexgen_token = match {scrutinee} {{\n{arms}    _ => Self::{last},\n}};\n\
                 ::core::hint::black_box(());\nlexgen_token"
            )
        }
    }
}
