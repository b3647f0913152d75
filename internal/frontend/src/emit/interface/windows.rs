//! Writes the reader and the feeder, the lexers for input that comes in pieces. Both come from the
//! same templates, and differ in what fills their window, the buffered part of the input.

use super::values::set_mode_methods;
use crate::emit::features::Features;
use crate::emit::template::Values;

/// The template values for the reader, which takes its input from an `io::Read`.
const READER: [(&str, &str); 7] = [
    ("WindowedName", "$Reader"),
    ("Windowed", "$Reader<LexgenInput>"),
    ("window_generics", "<LexgenInput: ::std::io::Read>"),
    ("Supply", "LexgenInput"),
    ("SupplyError", "::std::io::Error"),
    ("from_supply_error", "|offset, error| $ReadError::Io { offset, error }"),
    (
        "window_doc",
        "Tokens from an `io::Read`: the same as from the whole text, wherever the reads are cut.",
    ),
];

/// The template values for the feeder, into which the user pushes input.
const FEEDER: [(&str, &str); 7] = [
    ("WindowedName", "$Feeder"),
    ("Windowed", "$Feeder"),
    ("window_generics", ""),
    ("Supply", "$engine::Pushed"),
    ("SupplyError", "::core::convert::Infallible"),
    ("from_supply_error", "|_, never| match never {}"),
    (
        "window_doc",
        "Tokens from input that is pushed in: the same as from the whole text, wherever it is cut.",
    ),
];

/// Sets `$window_types` to the declarations of the lexers for input that comes in pieces (the
/// reader and the feeder), as far as `features` ask for them, and returns their `impl`s.
pub(super) fn declare(values: &mut Values, features: &Features) -> Vec<String> {
    let (mut types, mut impls) = (String::new(), Vec::new());
    for (_, names) in
        [(features.stream, READER), (features.feed, FEEDER)].into_iter().filter(|it| it.0)
    {
        names
            .into_iter()
            .for_each(|(name, value)| values.set(name, values.fill(value, features).trim_end()));
        set_mode_methods(values, features, ["self.cursor.get()", "self.cursor.get_mut()"]);
        types += &values.fill(include_str!("../templates/reader_type.rs.in"), features);
        impls.push(values.fill(include_str!("../templates/reader.rs.in"), features));
        if features.resume {
            impls.push(values.fill(include_str!("../templates/resumed_reader.rs.in"), features));
        }
    }
    if features.stream && !features.lifetime {
        let fused = "impl<LexgenInput: ::std::io::Read> ::core::iter::FusedIterator for $Reader<LexgenInput> {}";
        impls.push(values.fill(fused, features));
    }
    if features.feed {
        impls.push(values.fill(include_str!("../templates/feeder.rs.in"), features));
    }
    values.set("window_types", types);
    impls
}
