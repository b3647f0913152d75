//! What each `$name` stands for in the templates of the generated items that users see.

use quote::ToTokens;

use crate::emit::features::Features;
use crate::emit::names::Names;
use crate::emit::output::Output;
use crate::emit::template::Values;
use crate::rules::Specification;

/// Returns the template values from `names`, which all templates share, together with those for the
/// generated items that users see.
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
    define("Vec", "$engine::alloc::vec::Vec");
    define("VecDeque", "$engine::alloc::collections::VecDeque");
    define("Bytes", "$engine::alloc::vec::Vec<$u8>");
    define("Text", either(settings.bytes, "[$u8]", "$str"));
    define("as_bytes", either(settings.bytes, "", ".as_bytes()"));
    define("ScanCursor", "$engine::Cursor<$Rules>");
    define(
        "first_offset",
        either(settings.bom, "$engine::ENCODING.first_offset(source$as_bytes)", "0"),
    );
    define("first_cursor", "<$ScanCursor>::new($first_offset)");

    // Under the option `stream` or `feed`, a callback gets a `$Match` and not the whole lexer. That
    // is the part of the lexer which is also available when input comes in pieces.
    define("Matcher", either(settings.has_window(), "$Match", "$Lexer"));
    define("this", either(settings.has_window(), "self.matcher", "self"));
    define("dot_matcher", either(settings.has_window(), ".matcher", ""));
    define("base", either(settings.has_window(), "self.base", "0"));
    define("minus_base", either(settings.has_window(), " - self.base", ""));

    let optional = [
        (", $Span", settings.batch),
        (", $ReadError", settings.has_window()),
        (", $Expected, $Set", settings.parser),
    ];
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
    // If the option `state` gives callbacks a value to work on, each function that starts a lexer
    // has a second form, ending in `_with`, that takes the initial value.
    define("with", features.state, "_with");
    define("state_parameter", features.state, ", state: $State");
    define("state_argument", features.state, ", state");
    define("starting_from", features.state, ", with callbacks starting from `state`");
    define("state_bound", features.state, " where for<'lexgen> $State: ::core::default::Default");
    // A snapshot holds a clone of the state, and the index compares snapshots.
    define("state_is_clone", features.state, " where for<'lexgen> $State: ::core::clone::Clone");
    define("state_is_comparable", features.state, "$state_is_clone + ::core::cmp::PartialEq");
    define("state_generics", spec.state_borrows(), "<$src>");
    define("AnyState", true, either(features.state, "$State", "()"));
    define("Pending", true, "<$Rules as $engine::Grammar>::Pending");
    define("LexerState", true, "$engine::LexerState<$Pending, $AnyState>");
    define("Resumption", true, "$engine::Resumption<$Pending, $AnyState>");
    // The functions of the option `batch` run callbacks, which may keep source text in the user's
    // state, so they name the source's lifetime. They also need `Default` for the initial state.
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
/// `cursor_mut` are the expressions by which they read and write the lexer's cursor, which holds
/// its position and modes.
pub(super) fn set_mode_methods(
    values: &mut Values,
    features: &Features,
    [cursor, cursor_mut]: [&str; 2],
) {
    values.set("cursor", cursor);
    values.set("cursor_mut", cursor_mut);
    values.set("mode_methods", values.fill(include_str!("../templates/modes.rs.in"), features));
}
