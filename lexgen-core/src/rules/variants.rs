//! The variants of the enum, gathered from the rules that mention them.

use std::collections::HashMap;

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;

use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::id::id;
use crate::syntax::ast::{Discriminant, Header, Rule};

id! {
    /// In the order of first mention.
    pub(crate) VariantId
}

pub(crate) struct Variant {
    pub(crate) name: Ident,
    pub(crate) attributes: Vec<TokenStream>,
    /// What stands after each `cfg` among its attributes. No rule yields a variant that has one.
    pub(crate) conditions: Vec<Group>,
    pub(crate) payload: Option<Payload>,
    pub(crate) discriminant: Option<Discriminant>,
}

impl Variant {
    pub(super) fn new(name: &Ident, payload: Option<Payload>) -> Self {
        let (attributes, conditions) = (Vec::new(), Vec::new());
        Self { name: name.clone(), attributes, conditions, payload, discriminant: None }
    }

    /// Its `#[cfg]` attributes, for any code that names it.
    pub(crate) fn cfg(&self) -> String {
        self.conditions.iter().map(|condition| format!("#[cfg{condition}] ")).collect()
    }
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
            variants.push(Variant::new(name, payload));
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
        variant.conditions.extend(rule.conditions.iter().cloned());
        if let Some(discriminant) = &rule.discriminant {
            if variant.discriminant.replace(discriminant.clone()).is_some() {
                let message = format!("`{name}` has a discriminant already");
                diagnostics.error(Diagnostic::new(rule.place.clone(), message).help("remove one"));
            }
        }
        Some(id)
    };
    let ids: Vec<_> = rules.iter().map(&mut of_rule).collect();
    for (rule, id) in rules.iter().zip(&ids).filter(|(rule, _)| rule.body.is_some()) {
        let Some(variant) = id.map(|id| &variants[id.index()]) else { continue };
        if let Some(condition) = variant.conditions.first() {
            let message = format!("`{}` is conditional, so it cannot have a rule", variant.name);
            diagnostics.error(
                Diagnostic::new(rule.place.clone(), message)
                    .related(condition.span(), "the condition")
                    .help("yield it from another rule's callback, with `lx.replace(...)`"),
            );
        }
    }
    check_discriminants(&mut variants, diagnostics);
    (variants, ids)
}

/// Reports two variants with one number, as far as that does not depend on a `cfg`.
fn check_discriminants(variants: &mut [Variant], diagnostics: &mut Diagnostics) {
    if variants.iter().all(|variant| variant.discriminant.is_none()) {
        return;
    }
    let (mut owners, mut next, mut is_sound) = (HashMap::new(), Some(0), true);
    for Variant { name, conditions, discriminant, .. } in &*variants {
        let number = discriminant.as_ref().map(|it| it.value).or(next);
        let number = number.filter(|_| conditions.is_empty());
        next = number.and_then(|number| number.checked_add(1));
        let Some(number) = number else { continue };
        if let Some(first) = owners.insert(number, name) {
            is_sound = false;
            diagnostics.error(
                Diagnostic::new(
                    name.span(),
                    format!("`{name}` and `{first}` both have the discriminant {number}"),
                )
                .related(first.span(), "the first of them")
                .help("change one; a variant without a number follows the one before it"),
            );
        }
    }
    // Or rustc would say it again.
    variants.iter_mut().filter(|_| !is_sound).for_each(|variant| variant.discriminant = None);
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
