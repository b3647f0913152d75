//! What the `$name`s of the interface's templates stand for.

use quote::ToTokens;

use crate::emit::features::Features;
use crate::emit::names::Names;
use crate::emit::output::Output;
use crate::emit::template::Values;
use crate::rules::Specification;

/// Returns the shared values from `names`, together with those that only the interface uses.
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

    // The `unsafe_code` lint does not fire in a macro's expansion, and allowing it there would
    // clash with a `forbid` in the user's crate.
    define("allow_unsafe", either(features.file, "#[allow(unsafe_code)]", ""));
    define("Box", "$engine::alloc::boxed::Box");
    define("Bytes", "$engine::alloc::vec::Vec<$u8>");
    define("Text", either(settings.bytes, "[$u8]", "$str"));
    define("as_bytes", either(settings.bytes, "", ".as_bytes()"));
    define("Cursor", "$engine::Cursor<$Rules>");
    define(
        "first_offset",
        either(settings.bom, "$engine::ENCODING.first_offset(source$as_bytes)", "0"),
    );
    define("first_cursor", "<$Cursor>::new($first_offset)");

    // Under `stream` or `feed`, a callback gets a `$Match` and not the whole lexer. That is the
    // part of the lexer which a reader or a feeder can provide too.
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
    let mut define = |name, is_wanted: bool, template: &str| {
        let value = if is_wanted { values.fill(template, features) } else { String::new() };
        values.set(name, value.trim_end_matches('\n'));
    };
    // If the rules declare a state, each function that starts a lexer has a second form, ending in
    // `_with`, that takes the initial state.
    define("with", features.state, "_with");
    define("state_parameter", features.state, ", state: $State");
    define("state_argument", features.state, ", state");
    define("starting_from", features.state, ", with callbacks starting from `state`");
    define("state_bound", features.state, " where for<'lexgen> $State: ::core::default::Default");
    // The callbacks of a batch may keep source text in the state, so the batch functions name the
    // source's lifetime. They also need `Default` for the initial state.
    define("batch_src", features.callbacks, "$src ");
    define("batch_generics", features.callbacks, "$lexer_generics");
    define("batch_bounds", features.callbacks, "$state_bound");
    values.set("Item", values.fill("$Result<$Token, $ItemError>", features).trim_end());
    // With `for<'lexgen>`, rustc checks a bound only where the lexer is cloned. So a type that is
    // not `Clone` is no error unless the user clones the lexer.
    let types =
        ["$Token", "$ItemError"].into_iter().chain(settings.state.as_ref().map(|_| "$State"));
    let bounds: Vec<_> =
        types.map(|ty| format!("for<'lexgen> {ty}: ::core::clone::Clone")).collect();
    values.set("clone_bounds", values.fill(&bounds.join(", "), features));
    values
}

/// Sets `$mode_methods` to the methods that read and change a lexer's mode. `cursor` and
/// `cursor_mut` are the expressions by which the type reaches its cursor to read and to write.
pub(super) fn set_mode_methods(
    values: &mut Values,
    features: &Features,
    [cursor, cursor_mut]: [&str; 2],
) {
    values.set("cursor", cursor);
    values.set("cursor_mut", cursor_mut);
    values.set("mode_methods", values.fill(include_str!("../templates/modes.rs.in"), features));
}
