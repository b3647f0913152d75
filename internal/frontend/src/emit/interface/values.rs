//! What the `$name`s of the interface's templates stand for.

use quote::ToTokens;

use crate::emit::features::Features;
use crate::emit::names::Names;
use crate::emit::output::Output;
use crate::emit::template::Values;
use crate::rules::Specification;

pub(super) fn of(
    spec: &Specification,
    names: &Names,
    features: &Features,
    output: &mut Output,
) -> Values {
    let (header, settings) = (&spec.header, &spec.header.settings);
    let mut values = names.values(features);
    let mut define = |name, template: &str| {
        values.set(name, values.fill(template, features).trim_end_matches('\n'))
    };
    let either = |condition: bool, yes, no| if condition { yes } else { no };

    let has_lifetime = header.lifetime.is_some();
    define("Name", &header.name.to_string());
    define("src", &header.lifetime.as_ref().map_or("'src".into(), ToString::to_string));
    define("generics", either(has_lifetime, "<$src>", ""));
    define("lexer_generics", either(has_lifetime, "", "<$src>"));
    define("Token", "$Name$generics");
    define("BorrowedToken", either(has_lifetime, "$Name<'_>", "$Name"));
    define("OwnedToken", either(has_lifetime, "$Name<'static>", "$Name"));
    define("Rules", "$engine::Rules");

    // In a macro's expansion the lint is off, and to allow it would clash with a `forbid`.
    define("allow_unsafe", either(features.has("file"), "#[allow(unsafe_code)]", ""));
    define("Box", "$engine::alloc::boxed::Box");
    define("Bytes", "$engine::alloc::vec::Vec<$u8>");
    define("Text", either(settings.bytes, "[$u8]", "$str"));
    define("as_bytes", either(settings.bytes, "", ".as_bytes()"));
    define(
        "first_cursor",
        either(
            settings.bom,
            "$engine::Cursor::new($Rules::MAX_DEPTH, $engine::past_bom(source$as_bytes))",
            "$engine::Cursor::new($Rules::MAX_DEPTH, 0)",
        ),
    );
    define("advance", either(features.has("carries"), "compose", "advance"));
    define("utf8", either(settings.bytes, "false", "true"));

    // With a window, callbacks take only the part of the lexer that a reader has too.
    define("Matcher", either(settings.has_window(), "$Match", "$Lexer"));
    define("this", either(settings.has_window(), "self.matcher", "self"));
    define("dot_matcher", either(settings.has_window(), ".matcher", ""));
    define("base", either(settings.has_window(), "self.base", "0"));
    define("minus_base", either(settings.has_window(), " - self.base", ""));

    let optional = [(", $Span", settings.batch), (", $ReadError", settings.has_window())];
    let optional: String = optional.into_iter().filter(|it| it.1).map(|it| it.0).collect();
    define("exports", &format!("$Error, $ErrorKind, $Kind, $Mode{optional}"));
    define("ItemError", "$Error");

    if !header.visibility.is_empty() {
        values.set("vis", output.placeholder(header.visibility.clone()) + " ");
    } else {
        values.set("vis", "");
    }
    for (name, ty) in [("ItemError", &settings.error), ("State", &settings.state)] {
        if let Some(ty) = ty {
            values.set(name, output.placeholder(ty.to_token_stream()));
        }
    }
    // A batch's callbacks may keep text in the state, and need a first state.
    let has_callbacks = features.has("callbacks");
    let batch_src = either(has_callbacks, "$src", "");
    values.set("batch_src", values.fill(batch_src, features).replace('\n', " "));
    let batch_generics = either(has_callbacks, "$lexer_generics", "");
    values.set("batch_generics", values.fill(batch_generics, features).trim_end());
    let bounds = " where for<'lexgen> $State: ::core::default::Default";
    let bounds = either(has_callbacks && settings.state.is_some(), bounds, "");
    values.set("batch_bounds", values.fill(bounds, features).trim_end());
    values.set("Item", values.fill("$Result<$Token, $ItemError>", features).trim_end());
    // Binding a lifetime defers each check to the caller, so a type that is not `Clone` is no error until then.
    let types =
        ["$Token", "$ItemError"].into_iter().chain(settings.state.as_ref().map(|_| "$State"));
    let bounds: Vec<_> =
        types.map(|ty| format!("for<'lexgen> {ty}: ::core::clone::Clone")).collect();
    values.set("clone_bounds", values.fill(&bounds.join(", "), features));
    values
}

/// `$mode_methods`, for a type that reaches its cursor so, and does that after a change.
pub(super) fn set_mode_methods(
    values: &mut Values,
    features: &Features,
    [cursor, cursor_mut, after_change]: [&str; 3],
) {
    values.set("cursor", cursor);
    values.set("cursor_mut", cursor_mut);
    values.set("after_change", after_change);
    values.set("mode_methods", values.fill(include_str!("../templates/modes.rs.in"), features));
}
