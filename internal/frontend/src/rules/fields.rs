//! The fields of a variant. The type of a field decides how it can be filled from matched text.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::syntax::ast::{self, Header};

/// One field of a variant's payload.
pub(crate) struct Field {
    /// The attributes that the user wrote on the field.
    pub(crate) attributes: Vec<TokenStream>,
    /// The field's name, or `None` in a tuple variant.
    pub(crate) name: Option<Ident>,
    /// The field's type as it was written, including any `Option`.
    pub(crate) ty: syn::Type,
    /// How the field's [value](Self::value) relates to the source text.
    pub(crate) form: Form,
    /// Whether the field's type is taken to be the standard `Option`.
    pub(super) is_optional: bool,
}

impl Field {
    /// Classifies the type of `field`, and reports a borrow that the lexer cannot provide.
    pub(super) fn new(field: &ast::Field, header: &Header, diagnostics: &mut Diagnostics) -> Self {
        let ast::Field { attributes, name, ty } = field;
        let form = form_of(inside_option(ty).unwrap_or(ty), header, diagnostics);
        let is_optional = inside_option(ty).is_some();
        Self {
            attributes: attributes.clone(),
            name: name.clone(),
            ty: ty.clone(),
            form,
            is_optional,
        }
    }

    /// Whether the field is an `Option`, which is `None` when a match lacks the regex group that
    /// fills the field.
    pub(crate) fn is_optional(&self) -> bool {
        self.is_optional
    }

    /// Stops treating the field as optional if its type owns its data and is named `Option` under a
    /// path that is not the standard one, such as `my::Option<u8>`.
    ///
    /// This is called for fields that no regex group fills. There the type is taken to be the
    /// user's own, and is parsed from the whole match like any other.
    pub(super) fn doubt_option(&mut self) {
        let syn::Type::Path(ty) = bare(&self.ty) else { return };
        let names: Vec<_> = ty.path.segments.iter().map(|it| it.ident.to_string()).collect();
        let is_standard =
            ["Option", "option::Option", "core::option::Option", "std::option::Option"]
                .contains(&names.join("::").as_str());
        self.is_optional &= is_standard || self.form != Form::Owned;
    }

    /// The type of the field's value: `T` for an optional field of type `Option<T>`, and otherwise
    /// the field's own type.
    pub(crate) fn value(&self) -> &syn::Type {
        inside_option(&self.ty).filter(|_| self.is_optional).unwrap_or(&self.ty)
    }

    /// Whether the type of the field's value is written as `f64` or `f32`.
    pub(crate) fn is_float(&self) -> bool {
        matches!(self.value(), syn::Type::Path(it) if it.path.is_ident("f64") || it.path.is_ident("f32"))
    }

    /// Whether the field's value can be made without a callback, as a slice of the matched text or
    /// by parsing that text.
    pub(super) fn comes_from_text(&self) -> bool {
        match self.form {
            Form::Str | Form::Bytes => true,
            Form::Cow => self.form_in_cow().is_some(),
            Form::Borrowed => false,
            Form::Owned => !matches!(self.value(), syn::Type::Reference(_)),
        }
    }

    /// For a `Cow` of `str` or of `[u8]`, the form of the slice that it can borrow.
    pub(crate) fn form_in_cow(&self) -> Option<Form> {
        form_of_text(type_argument(self.value(), "Cow")?)
    }

    /// The name of the regex group that fills this field: the field's own name, or in a tuple
    /// variant its position, which is `index`.
    pub(crate) fn group_name(&self, index: usize) -> String {
        self.name.as_ref().map_or(index.to_string(), |name| name.unraw().to_string())
    }
}

/// Whether and how the type of a field borrows the source text.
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
    /// A type that does not mention the source's lifetime.
    Owned,
}

/// Returns the place of `ty` in the rules, for a diagnostic.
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

/// Returns `ty` with `source` in place of each written lifetime, and on each `&` that has none.
pub(crate) fn borrowing(ty: TokenStream, source: &syn::Lifetime) -> TokenStream {
    let is =
        |token: &TokenTree, wanted| matches!(token, TokenTree::Punct(it) if it.as_char() == wanted);
    let (mut tokens, mut result) = (ty.into_iter().peekable(), TokenStream::new());
    while let Some(token) = tokens.next() {
        result.extend(match token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), borrowing(group.stream(), source)).into_token_stream()
            }
            _ if is(&token, '\'') => {
                tokens.next();
                source.to_token_stream()
            }
            _ if is(&token, '&') && !tokens.peek().is_some_and(|next| is(next, '\'')) => {
                quote!(&#source)
            }
            other => other.into(),
        });
    }
    result
}

/// Classifies `ty`. Reports a reference that has neither the enum's lifetime nor `'static`, and a
/// borrowed type that cannot be used under `stream` or `feed`.
fn form_of(ty: &syn::Type, header: &Header, diagnostics: &mut Diagnostics) -> Form {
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
            let text = form_of_text(&reference.elem).filter(|_| reference.mutability.is_none());
            text.unwrap_or(Form::Borrowed)
        }
        _ if !borrows(ty.to_token_stream(), header) => Form::Owned,
        cow if is_named(cow, "Cow") => Form::Cow,
        _ => Form::Borrowed,
    };
    if form == Form::Borrowed && header.settings.has_window() {
        diagnostics
            .error(Diagnostic::new(place_of(ty, header), "a stream cannot lend this payload").help(
            "under `stream` and `feed`, a payload is `&str`, `&[u8]`, a `Cow`, or a type that owns its data",
        ));
    }
    form
}

/// Returns the form of a shared reference to `ty`, if that is `str` or `[u8]`.
fn form_of_text(ty: &syn::Type) -> Option<Form> {
    match bare(ty) {
        text if is_named(text, "str") => Some(Form::Str),
        syn::Type::Slice(slice) if is_named(bare(&slice.elem), "u8") => Some(Form::Bytes),
        _ => None,
    }
}

/// Returns the `T` if `ty` is `Option<T>`, whatever path comes before `Option`.
fn inside_option(ty: &syn::Type) -> Option<&syn::Type> {
    type_argument(ty, "Option")
}

/// Returns the first type among the generic arguments of `ty`, if its path ends in `name`.
fn type_argument<'t>(ty: &'t syn::Type, name: &str) -> Option<&'t syn::Type> {
    let syn::Type::Path(path) = bare(ty) else { return None };
    let last = path.path.segments.last().filter(|last| last.ident == name)?;
    let syn::PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    arguments.args.iter().find_map(|argument| match argument {
        syn::GenericArgument::Type(inside) => Some(inside),
        _ => None,
    })
}

/// Strips parentheses from `ty`, and the invisible groups that a macro puts around a type.
fn bare(mut ty: &syn::Type) -> &syn::Type {
    loop {
        ty = match ty {
            syn::Type::Group(group) => &group.elem,
            syn::Type::Paren(paren) => &paren.elem,
            _ => return ty,
        };
    }
}

/// Whether `ty` is a path whose last segment is `name`.
fn is_named(ty: &syn::Type, name: &str) -> bool {
    matches!(ty, syn::Type::Path(ty) if ty.path.segments.last().is_some_and(|last| last.ident == name))
}
