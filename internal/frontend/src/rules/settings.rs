//! Checks the options of the enum against each other, and against its name and lifetime.

use quote::ToTokens;
use syn::ext::IdentExt;

use super::fields;
use super::specification::{PARSER_SUFFIXES, RESUME_SUFFIXES, SUFFIXES, Specification};
use crate::diagnostic::{Diagnostic, Diagnostics};

/// Reports a `prefix` that would give a generated type the name of the enum, and an error or state
/// type that borrows the source where it has to outlive it.
pub(super) fn check(spec: &mut Specification, diagnostics: &mut Diagnostics) {
    let (header, settings) = (&spec.header, &spec.header.settings);
    if let Some(prefix) = &settings.prefix {
        let name = header.name.unraw().to_string();
        let suffix = name.strip_prefix(&prefix.unraw().to_string());
        let lists = [
            (SUFFIXES, true),
            (PARSER_SUFFIXES, settings.parser),
            (RESUME_SUFFIXES, settings.resume),
        ];
        if suffix.is_some_and(|suffix| lists.iter().any(|it| it.1 && it.0.contains(&suffix))) {
            let message = format!("with this prefix, a generated type would be named `{name}` too");
            diagnostics.error(Diagnostic::new(prefix.span(), message).help("choose another"));
        }
    }
    for ty in settings.error.iter().chain(&settings.state) {
        if settings.has_window() && fields::borrows(ty.to_token_stream(), header) {
            let error = Diagnostic::new(
                fields::place_of(ty, header),
                "this type would outlive a stream's text",
            );
            diagnostics.error(
                error.help("under `stream` and `feed`, the state and the error own their data"),
            );
        }
    }
    if let Some(ty) = settings.state.as_ref().filter(|_| settings.resume && spec.state_borrows()) {
        let message = "a snapshot outlives the text, and so cannot hold this type";
        let error = Diagnostic::new(fields::place_of(ty, header), message);
        diagnostics.error(error.help("under `resume`, the state owns its data"));
        // A macro still writes its types after an error. With a state that borrows nothing, rustc finds no
        // further fault in them.
        let owned = fields::borrowing(ty.to_token_stream(), &syn::parse_quote!('static));
        spec.header.settings.state = syn::parse2(owned).ok();
    }
}
