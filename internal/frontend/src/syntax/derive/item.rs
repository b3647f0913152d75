//! Parses the enum under `#[derive(Logos)]` and the attributes of its variants.

use proc_macro2::{Span, TokenStream};
use syn::spanned::Spanned;

use super::ast::{Derive, Dialect, Rule, Settings, Variant};
use super::{arguments, settings};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::cursor::{Cursor, Parsed};

/// Parses the input of the derive. Rules and options that have errors are reported and left out.
/// Returns `None` if `item` is not an enum.
pub(crate) fn parse(
    item: TokenStream,
    dialect: Dialect,
    diagnostics: &mut Diagnostics,
) -> Option<Derive> {
    let item = syn::parse2::<syn::ItemEnum>(item).map_err(|_| {
        Diagnostic::new(Span::call_site(), "`Logos` can be derived only for an enum")
            .help("declare the tokens as the variants of one")
    });
    let item = diagnostics.take(item)?;
    let (mut settings, mut rules) = (Settings::default(), Vec::new());
    for attribute in item.attrs.iter().filter(|it| it.path().is_ident("logos")) {
        if let Some(list) = diagnostics.take(list(attribute, "#[logos(skip \" \")]")) {
            settings::parse(list, (&mut settings, &mut rules), diagnostics);
        }
    }
    for (index, variant) in item.variants.iter().enumerate() {
        let own = variant
            .attrs
            .iter()
            .filter_map(|it| rule(it, (index, variant), &item.generics).transpose());
        rules.extend(own.filter_map(|rule| diagnostics.take(rule)));
    }
    let variant = |variant: syn::Variant| Variant {
        name: variant.ident,
        field: match variant.fields {
            syn::Fields::Unit => None,
            fields => {
                Some(fields.into_iter().next().map_or_else(|| syn::parse_quote!(()), |it| it.ty))
            }
        },
    };
    let variants = item.variants.into_iter().map(variant).collect();
    Some(Derive { dialect, name: item.ident, generics: item.generics, settings, variants, rules })
}

/// Parses an attribute of a variant as a rule. Returns `None` if the attribute is neither
/// `#[token(...)]` nor `#[regex(...)]`.
fn rule(
    attribute: &syn::Attribute,
    (index, variant): (usize, &syn::Variant),
    generics: &syn::Generics,
) -> Parsed<Option<Rule>> {
    let Some(name) = attribute.path().get_ident() else { return Ok(None) };
    // Only a bare `#[error]` is refused. With arguments, as in `#[error("...")]`, the attribute
    // belongs to another derive.
    if name == "error" && matches!(attribute.meta, syn::Meta::Path(_)) {
        return Err(Diagnostic::new(name.span(), "`#[error]` is from logos before 0.13")
            .help("remove it: the lexer yields `Err` for unmatched text"));
    }
    if name != "token" && name != "regex" {
        return Ok(None);
    }
    let has_one_field =
        matches!(&variant.fields, syn::Fields::Unnamed(it) if it.unnamed.len() == 1);
    if !has_one_field && !matches!(variant.fields, syn::Fields::Unit) {
        let message = "a variant with a rule has no field, or one without a name";
        let help = format!("hold them in one tuple or struct, as in `{}((u8, u8))`", variant.ident);
        return Err(Diagnostic::new(variant.fields.span(), message).help(help));
    }
    let mut list = list(attribute, &format!("#[{name}(\"if\")]"))?;
    let rule = arguments::rule(&mut list, Some(index), name == "regex")?;
    match variant.fields.iter().next() {
        Some(field) if rule.callback.is_none() && cannot_borrow(&field.ty, generics) => {
            let message = format!("the field of `{}` cannot hold the matched text", variant.ident);
            let help = "make its value in a callback, such as `|lexer| lexer.slice().parse().ok()`";
            Err(Diagnostic::new(rule.place(), message).help(help))
        }
        _ => Ok(Some(rule)),
    }
}

/// Returns whether `ty` is a plain name, like `u32` or `String`, and not a type parameter of the
/// enum. A plain name has no lifetime, so it is taken to be unable to hold the matched slice.
fn cannot_borrow(ty: &syn::Type, generics: &syn::Generics) -> bool {
    let syn::Type::Path(syn::TypePath { qself: None, path, .. }) = ty else { return false };
    path.get_ident().is_some_and(|name| generics.type_params().all(|it| it.ident != *name))
}

/// Returns a cursor over what is between the attribute's parentheses. If there are none, the error
/// shows `example` as the right form.
fn list(attribute: &syn::Attribute, example: &str) -> Parsed<Cursor> {
    match &attribute.meta {
        syn::Meta::List(list) => {
            Ok(Cursor::new(list.tokens.clone(), list.delimiter.span().close()))
        }
        other => Err(Diagnostic::new(other.path().span(), "this attribute needs parentheses")
            .help(format!("write it as in `{example}`"))),
    }
}
