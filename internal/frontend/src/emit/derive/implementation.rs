//! Fills the template of the `Logos` impl.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::arms;
use super::generics::Generics;
use crate::emit::features::Features;
use crate::emit::names::Names;
use crate::emit::output::Output;
use crate::emit::units::token_of_unit;
use crate::rules::Specification;
use crate::syntax::derive::ast::Derive;

/// Adds the whole expansion of the derive to `output`. `module` is the text of the private module
/// that holds the scanner's code and tables.
pub(in crate::emit) fn write(
    output: &mut Output,
    (derive, generics): (&Derive, &Generics),
    (spec, names, features): (&Specification, &Names, &Features),
    module: String,
) {
    let (name, settings) = (&derive.name, &derive.settings);
    let Generics { source, parameters, arguments } = generics;
    let library = settings.crate_path.clone().unwrap_or_else(|| quote!(::logos));
    let or_unit = |ty: Option<&syn::Type>| ty.map_or(quote!(()), ToTokens::to_token_stream);
    let error = settings.error.as_ref();
    let user_code: [(&str, TokenStream); 9] = [
        ("parameters", quote!(#(#parameters),*)),
        ("src", source.to_token_stream()),
        ("Token", quote!(#name<#(#arguments),*>)),
        ("Extras", or_unit(settings.extras.as_ref())),
        ("Error", or_unit(error.map(|it| &it.ty))),
        ("action_arms", arms::actions(spec, &library)),
        ("unmatched", arms::unmatched(error.and_then(|it| it.callback.as_ref()), &library)),
        ("private", quote!(#library::__private)),
        ("library", library),
    ];
    let mut values = names.values(features);
    user_code.into_iter().for_each(|(name, code)| values.set(name, output.placeholder(code)));
    values.set("module", output.plain(module));
    let unit = token_of_unit(spec, "lexgen_action", |action| action.0.to_string());
    values.set("token_of_unit", output.plain(unit));
    values.set("skip", spec.set.actions.skip.0.to_string());
    output.push(values.fill(include_str!("../templates/derive.rs.in"), features));
}
