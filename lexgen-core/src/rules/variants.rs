//! The variants of the enum, gathered from the rules that mention them.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;

use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::id::id;
use crate::syntax::ast::{Header, Rule};

id! {
    /// In the order of first mention.
    pub(crate) VariantId
}

pub(crate) struct Variant {
    pub(crate) name: Ident,
    pub(crate) attributes: Vec<TokenStream>,
    pub(crate) payload: Option<Payload>,
}

pub(crate) struct Payload {
    pub(crate) ty: syn::Type,
    pub(crate) form: Form,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// `&'src str`
    Str,
    /// `&'src [u8]`
    Bytes,
    /// `Cow<'src, _>`
    Cow,
    /// Any other type that mentions the source's lifetime.
    Borrowed,
    Owned,
}

/// The variants, and the variant of each rule.
pub(super) fn gather(
    header: &Header,
    rules: &[Rule],
    diagnostics: &mut Diagnostics,
) -> (Vec<Variant>, Vec<Option<VariantId>>) {
    let mut variants: Vec<Variant> = Vec::new();
    let mut by_name = HashMap::new();
    let mut of_rule = |rule: &Rule| {
        let name = rule.variant.as_ref()?;
        let id = *by_name.entry(name.unraw().to_string()).or_insert_with(|| {
            if name == "lexer" {
                let error = Diagnostic::new(
                    name.span(),
                    "a variant named `lexer` would hide the function that makes one",
                );
                diagnostics.error(error.help("name it `Lexer`"));
            }
            let payload = rule.payload.as_ref().map(|ty| payload(ty, header, diagnostics));
            variants.push(Variant { name: name.clone(), attributes: Vec::new(), payload });
            VariantId::new(variants.len() - 1)
        });
        let variant = &mut variants[id.index()];
        let text =
            |ty: Option<&syn::Type>| ty.map(|ty| ty.to_token_stream().to_string().replace(' ', ""));
        if text(rule.payload.as_ref()) != text(variant.payload.as_ref().map(|payload| &payload.ty))
        {
            diagnostics.error(
                Diagnostic::new(
                    name.span(),
                    format!("`{name}` has another payload here than in its first rule"),
                )
                .related(variant.name.span(), "the first rule")
                .help("write the same payload on every rule of a variant"),
            );
        }
        let earlier: Vec<String> = match rule.attributes.is_empty() {
            true => Vec::new(),
            false => variant.attributes.iter().map(TokenStream::to_string).collect(),
        };
        variant
            .attributes
            .extend(rule.attributes.iter().filter(|a| !earlier.contains(&a.to_string())).cloned());
        Some(id)
    };
    let ids = rules.iter().map(&mut of_rule).collect();
    (variants, ids)
}

pub(super) fn place_of(ty: &syn::Type, header: &Header) -> Place {
    Place::of(&ty.to_token_stream().into_iter().collect::<Vec<_>>(), header.name.span())
}

/// Whether `tokens` mention the enum's lifetime.
pub(super) fn borrows(tokens: TokenStream, header: &Header) -> bool {
    let Some(lifetime) = &header.lifetime else { return false };
    let mut after_apostrophe = false;
    tokens.into_iter().any(|token| {
        let is_lifetime = std::mem::replace(
            &mut after_apostrophe,
            matches!(&token, TokenTree::Punct(p) if p.as_char() == '\''),
        );
        match token {
            TokenTree::Ident(name) => is_lifetime && name == lifetime.ident,
            TokenTree::Group(group) => borrows(group.stream(), header),
            _ => false,
        }
    })
}

fn payload(ty: &syn::Type, header: &Header, diagnostics: &mut Diagnostics) -> Payload {
    let form = match bare(ty) {
        syn::Type::Reference(reference)
            if reference.lifetime.as_ref().is_none_or(|it| it.ident != "static") =>
        {
            if !borrows(reference.lifetime.to_token_stream(), header) {
                let name = &header.name;
                let lifetime = header.lifetime.as_ref().map_or("'src".into(), ToString::to_string);
                diagnostics.error(
                    Diagnostic::new(
                        place_of(ty, header),
                        "a borrowed payload needs the enum's lifetime",
                    )
                    .help(format!("write `enum {name}<{lifetime}>`, and `&{lifetime} ...` here")),
                );
            }
            match bare(&reference.elem) {
                _ if reference.mutability.is_some() => Form::Borrowed,
                text if is_named(text, "str") => Form::Str,
                syn::Type::Slice(slice) if is_named(bare(&slice.elem), "u8") => Form::Bytes,
                _ => Form::Borrowed,
            }
        }
        _ if !borrows(ty.to_token_stream(), header) => Form::Owned,
        cow if is_named(cow, "Cow") => Form::Cow,
        _ => Form::Borrowed,
    };
    if form == Form::Borrowed && header.settings.stream {
        diagnostics
            .error(Diagnostic::new(place_of(ty, header), "a stream cannot lend this payload").help(
            "under `stream`, a payload is `&str`, `&[u8]`, a `Cow`, or a type that owns its data",
        ));
    }
    Payload { ty: ty.clone(), form }
}

fn bare(mut ty: &syn::Type) -> &syn::Type {
    loop {
        ty = match ty {
            syn::Type::Group(group) => &group.elem,
            syn::Type::Paren(paren) => &paren.elem,
            _ => return ty,
        };
    }
}

fn is_named(ty: &syn::Type, name: &str) -> bool {
    matches!(ty, syn::Type::Path(ty) if ty.path.segments.last().is_some_and(|last| last.ident == name))
}
