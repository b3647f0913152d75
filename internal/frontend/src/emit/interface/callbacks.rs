//! A method for each callback, which runs it and gives its payload, and a function for the error of
//! each `!(...)` rule.
//!
//! These methods stand apart from all other generated code, so that a callback is linted by the
//! levels of the user's crate, enum and rule, and by none of ours.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote_spanned};

use super::arms::{CALLBACK, ERROR, as_one, method_names};
use crate::emit::features::Features;
use crate::emit::output::Output;
use crate::emit::template::Values;
use crate::rules::Specification;
use crate::syntax::ast::attribute_path;

/// Returns the code of the methods for all callbacks and the rules' own errors.
pub(super) fn methods(
    spec: &Specification,
    values: &mut Values,
    features: &Features,
    output: &mut Output,
) -> String {
    let mut methods = Vec::new();
    for ((number, callback), method) in spec.callbacks.iter().zip(method_names(CALLBACK)) {
        let action = &spec.set.actions.all[number.index()];
        let variant = action.kind().map(|variant| &spec.variants[variant.index()]);
        let attributes = variant.map_or(&[][..], |it| &it.attributes);
        // If the regex's named groups fill the variant's fields, the callback returns nothing.
        let fields = variant.filter(|_| action.captures.is_none()).map_or(&[][..], |it| &it.fields);
        let types = fields.iter().map(|field| &field.ty);
        let payload = match fields {
            [only] => only.ty.to_token_stream(),
            // The tuple gets the variant's span, since rustc points at it to explain the type that
            // it expects from the callback.
            _ => {
                let span = variant.map_or(callback.place.first, |it| it.name.span());
                quote_spanned!(Span::call_site().located_at(span)=> (#(#types),*))
            }
        };
        values.set("argument", output.in_parentheses(callback.tokens.clone(), callback.place.last));
        let written = fields.iter().map(|field| output.placeholder(field.ty.to_token_stream()));
        let written = as_one(written);
        values.set("Payload", if features.file { written } else { output.placeholder(payload) });
        values.set("method", method);
        values.set("variant_lint_levels", lint_levels(attributes, output));
        // These two identifiers get the callback's span, so that rustc reports a result of the
        // wrong type at the callback.
        values.set("convert", output.spanned("lexgen_payload", callback.place.first));
        values.set("value", output.spanned("lexgen_value", callback.place.first));
        // A callback with a syntax error may be half typed. It is passed on as it is, so that an
        // editor can complete it. Its result is not converted, since that would only add a type
        // error to rustc's syntax error.
        let conversion = match callback.syntax_error {
            None => "{ lexgen_result }.$convert().map(|$value| -> $Payload { $value })",
            Some(_) => "$Err($None)",
        };
        values.set("conversion", values.fill(conversion, features).trim_end());
        methods.push(values.fill(include_str!("../templates/callback.rs.in"), features));
    }
    for (error, method) in spec.errors.values().zip(method_names(ERROR)) {
        values.set("method", method);
        values.set("argument", output.in_parentheses(error.tokens.clone(), error.place.last));
        methods.push(values.fill(include_str!("../templates/own_error.rs.in"), features));
    }
    methods.join("\n")
}

/// Returns the text for those `attributes` that set a lint's level, to be repeated around
/// callbacks. An `expect` is left out, since each copy of it would have to be fulfilled.
pub(super) fn lint_levels(attributes: &[TokenStream], output: &mut Output) -> String {
    let is_level = |it: &&TokenStream| {
        ["allow", "warn", "deny", "forbid"].contains(&attribute_path(it).as_str())
    };
    attributes.iter().filter(is_level).map(|it| output.placeholder(it.clone()) + "\n").collect()
}
