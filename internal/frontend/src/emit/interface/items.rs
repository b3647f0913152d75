//! Puts together the templates of the interface, the generated items that users see.

use lexgen_backend::rules::ActionId;
use quote::ToTokens;

use super::arms::Arms;
use super::{callbacks, copies, values, windows};
use crate::emit::features::Features;
use crate::emit::names::Names;
use crate::emit::output::Output;
use crate::emit::template::Values;
use crate::emit::units::token_of_unit;
use crate::rules::{Field, Specification};

/// Adds the interface to `output`: the user's imports, the enum, the callbacks, and the lexer's
/// types with their `impl`s. In a file, the caller must then call `close_generated_items`.
pub(in crate::emit) fn write(
    output: &mut Output,
    spec: &Specification,
    names: &Names,
    features: &Features,
) {
    let mut values = values::of(spec, names, features, output);
    for item in &spec.uses {
        let allow = if item.is_included { "#[allow(unused_imports)]\n" } else { "" };
        let item = output.placeholder(item.tokens.clone());
        output.push(values.fill("$on_import", features) + allow + &item + "\n");
    }
    declare_enum(output, spec, &mut values, features);

    let arms = Arms { spec, names, values: &values };
    // A macro's expansion matches on the plain numbers of actions, which rustc checks faster than
    // the named constants that a generated file uses.
    let unit_pattern =
        |action: ActionId| if features.file { names.action(action) } else { action.0.to_string() };
    let scrutinee = if features.file { "lexgen_action" } else { "lexgen_action.0" };
    let conversions = (!features.casts).then(|| {
        [
            ("kind_arms", output.plain(arms.kinds())),
            ("token_of_unit", output.plain(token_of_unit(spec, scrutinee, unit_pattern))),
        ]
    });
    let filled = [
        ("action_arms", arms.actions(output)),
        ("lint_levels", callbacks::lint_levels(&spec.header.attributes, output)),
        ("callback_actions", arms.with_callbacks()),
        ("trivia_actions", names.any_action(spec.trivia_actions.iter().copied())),
        ("copy_arms", copies::copy_arms(spec, &values)),
        ("borrow_arms", copies::borrow_arms(spec, &values)),
        ("copy_count", copies::count(spec).to_string()),
    ];
    filled
        .into_iter()
        .chain(conversions.into_iter().flatten())
        .for_each(|(name, arms)| values.set(name, arms));
    let methods = callbacks::methods(spec, &mut values, features, output);
    values.set("callbacks", methods);
    if features.callbacks || features.error_expressions {
        output.push(values.fill(include_str!("../templates/all_callbacks.rs.in"), features));
    }
    output.open_generated_items(values.get("engine"), values.get("on_items_of_a_file"));
    let impls = impls(&mut values, features);
    values.set("impls", impls.join("\n"));
    let optional_types = [
        (features.parser, include_str!("../templates/cursor_types.rs.in")),
        (features.resume, include_str!("../templates/resume_types.rs.in")),
    ];
    values.set("optional_types", fill_wanted(&optional_types, &values, features).concat());
    output.push(values.fill(include_str!("../templates/types.rs.in"), features));
}

/// Adds the declaration of the token enum. It is made of the user's own tokens, so that an editor
/// finds the definition of each variant in the rules.
fn declare_enum(
    output: &mut Output,
    spec: &Specification,
    values: &mut Values,
    features: &Features,
) {
    let declared = output.declared_name(&spec.header.name);
    let names: Vec<_> = spec.variants.iter().map(|it| output.declared_name(&it.name)).collect();
    let mut code = |tokens: &dyn ToTokens| output.placeholder(tokens.to_token_stream());
    let lifetime =
        spec.header.lifetime.as_ref().map_or(String::new(), |it| format!("<{}>", code(it)));
    values.set("declared", declared + &lifetime);
    values.set(
        "attributes",
        spec.header.attributes.iter().map(|it| code(it) + "\n").collect::<String>(),
    );
    let mut variants = String::new();
    for (variant, name) in spec.variants.iter().zip(names) {
        variants.extend(variant.attributes.iter().map(|it| code(it) + "\n"));
        let field = |field: &Field| {
            let attributes: String = field.attributes.iter().map(|it| code(it) + "\n").collect();
            let name = field.name.as_ref().map_or(String::new(), |name| code(name) + ": ");
            attributes + &name + &code(&field.ty)
        };
        let fields = variant.fields.iter().map(field).collect::<Vec<_>>().join(", ");
        let payload = match variant.fields.first() {
            None => fields,
            Some(Field { name: None, .. }) => format!("({fields})"),
            Some(_) => format!(" {{ {fields} }}"),
        };
        let number = variant.discriminant.as_ref();
        let number = number.map_or(String::new(), |it| format!(" = {}", code(&it.tokens)));
        variants.extend([&name, &payload, &number, ",\n"]);
    }
    values.set("variants", variants);
    output.push(values.fill(include_str!("../templates/token.rs.in"), features));
}

/// Returns the `impl`s of the enum and of the lexer's types, as far as `features` select them.
fn impls(values: &mut Values, features: &Features) -> Vec<String> {
    values::set_mode_methods(values, features, ["self.cursor", "self.cursor"]);
    let mut impls = vec![
        values.fill(include_str!("../templates/functions.rs.in"), features),
        values.fill(include_str!("../templates/lexer.rs.in"), features),
        values.fill(include_str!("../templates/matcher.rs.in"), features),
    ];
    for [name, item, value] in [
        ["$Spanned", "($Item, ::core::ops::Range<$usize>)", "(item, span)"],
        [
            "$Triples",
            "$Result<($usize, $Token, $usize), $ItemError>",
            "item.map(|token| (span.start, token, span.end))",
        ],
    ] {
        values.set("Adapter", values.fill(name, features).trim_end());
        values.set("AdapterItem", values.fill(item, features));
        values.set("adapted", value);
        impls.push(values.fill(include_str!("../templates/adapter.rs.in"), features));
    }
    let optional = [
        (features.batch, include_str!("../templates/batch.rs.in")),
        (features.batch && features.callbacks, include_str!("../templates/host.rs.in")),
        (features.snapshots, include_str!("../templates/saving.rs.in")),
        (features.parser, include_str!("../templates/cursor.rs.in")),
        (features.resume, include_str!("../templates/resume.rs.in")),
    ];
    impls.extend(fill_wanted(&optional, values, features));
    impls.extend(windows::declare(values, features));
    impls
}

/// Fills each of `templates` whose flag is set.
fn fill_wanted(templates: &[(bool, &str)], values: &Values, features: &Features) -> Vec<String> {
    templates.iter().filter(|it| it.0).map(|it| values.fill(it.1, features)).collect()
}
