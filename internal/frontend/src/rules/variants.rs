//! The variants of the enum, gathered from the rules that mention them.

use std::collections::HashMap;

use proc_macro2::{Group, Ident, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;

use super::fields::Field;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::ast::{Discriminant, Header, Rule, attribute_path};
use lexgen_backend::rules::KindId;

/// One variant of the token enum, merged from all the rules that name it.
pub(crate) struct Variant {
    /// The variant's name, with the span of its first mention.
    pub(crate) name: Ident,
    /// The attributes from all of the variant's rules. One that a later rule repeats is kept once.
    pub(crate) attributes: Vec<TokenStream>,
    /// The parenthesized condition of each `#[cfg(...)]` among the attributes. A variant with a
    /// condition may not have a pattern.
    pub(crate) conditions: Vec<Group>,
    /// The fields of the payload. A unit variant has none.
    pub(crate) fields: Vec<Field>,
    /// The explicit discriminant, if the user wrote one.
    pub(crate) discriminant: Option<Discriminant>,
}

impl Variant {
    pub(super) fn new(name: &Ident, fields: Vec<Field>) -> Self {
        let (attributes, conditions) = (Vec::new(), Vec::new());
        Self { name: name.clone(), attributes, conditions, fields, discriminant: None }
    }

    /// For each field, the name of the regex group that would fill it.
    pub(crate) fn group_names(&self) -> Vec<String> {
        self.fields.iter().enumerate().map(|(index, field)| field.group_name(index)).collect()
    }

    /// Returns the code that follows the variant's name in an expression or a pattern: `(a, b)`,
    /// `{ x: a, y: b }` or nothing. `each` gives the code for a field from its index.
    pub(crate) fn with_fields(&self, mut each: impl FnMut(usize, &Field) -> String) -> String {
        let part = |(index, field): (usize, &Field)| match &field.name {
            Some(name) => format!("{name}: {}", each(index, field)),
            None => each(index, field),
        };
        let parts = self.fields.iter().enumerate().map(part).collect::<Vec<_>>().join(", ");
        match self.fields.first() {
            None => parts,
            Some(Field { name: None, .. }) => format!("({parts})"),
            Some(_) => format!(" {{ {parts} }}"),
        }
    }

    /// Returns the variant's `#[cfg]` attributes, which any code that names the variant must
    /// repeat.
    pub(crate) fn cfg(&self) -> String {
        self.conditions.iter().map(|condition| format!("#[cfg{condition}] ")).collect()
    }
}

/// Collects the variants in the order of their first mention, and checks that the rules of each
/// agree. Also returns the variant of each rule, which is `None` for a rule that begins with
/// `_`, `..` or `!`.
pub(super) fn gather(
    header: &Header,
    rules: &[Rule],
    diagnostics: &mut Diagnostics,
) -> (Vec<Variant>, Vec<Option<KindId>>) {
    let mut variants: Vec<Variant> = Vec::new();
    let mut by_name = HashMap::new();
    let mut of_rule = |rule: &Rule| {
        let name = rule.variant()?;
        let id = *by_name.entry(name.unraw().to_string()).or_insert_with(|| {
            if name == "lexer" {
                let error = Diagnostic::new(
                    name.span(),
                    "a variant named `lexer` would hide the function that makes one",
                );
                diagnostics.error(error.help("name it `Lexer`"));
            }
            let fields = rule.fields.iter().map(|it| Field::new(it, header, diagnostics)).collect();
            variants.push(Variant::new(name, fields));
            KindId::new(variants.len() - 1)
        });
        let variant = &mut variants[id.index()];
        let text = |name: &Option<Ident>, ty: &syn::Type| {
            (name.clone(), ty.to_token_stream().to_string().replace(' ', ""))
        };
        let first = variant.fields.iter().map(|it| text(&it.name, &it.ty));
        if !rule.fields.iter().map(|it| text(&it.name, &it.ty)).eq(first) {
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
    check_discriminants(&mut variants, header, diagnostics);
    (variants, ids)
}

/// Reports the discriminants that rustc would refuse: duplicates, and any in an enum that has
/// payloads but no `repr`. Faults that depend on a `cfg` are left to rustc.
fn check_discriminants(variants: &mut [Variant], header: &Header, diagnostics: &mut Diagnostics) {
    let Some(first) = variants.iter().find(|variant| variant.discriminant.is_some()) else {
        return;
    };
    let (mut owners, mut next, mut is_sound) = (HashMap::new(), Some(0), true);
    let mut attributes = header.attributes.iter().filter(|it| attribute_path(it) != "doc");
    let has_repr = attributes.any(|attribute| attribute.to_string().contains("repr"));
    let has_payload = |it: &&Variant| !it.fields.is_empty() && it.conditions.is_empty();
    if let Some(other) = variants.iter().find(has_payload).filter(|_| !has_repr) {
        is_sound = false;
        diagnostics.error(
            Diagnostic::new(
                first.name.span(),
                "an enum with discriminants and payloads needs a `repr`",
            )
            .related(other.name.span(), "this has a payload")
            .help("put `#[repr(u16)]` on the enum"),
        );
    }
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
    // After an error the discriminants are dropped, so that rustc does not report it again.
    variants.iter_mut().filter(|_| !is_sound).for_each(|variant| variant.discriminant = None);
}
