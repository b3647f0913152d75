//! The items that users see.
//!
//! Every path here is absolute and every private name starts with `lexgen`, since this code
//! shares a scope with the user's.

mod actions;
mod lexer;
mod matcher;
mod reader;
mod token;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use super::{ALLOWED_LINTS, Names};
use crate::rules::RuleSet;
use crate::syntax::ast::Settings;

pub(super) fn items(set: &RuleSet, names: &Names) -> TokenStream {
    let context = Context::new(set, names);
    let mut items: TokenStream = set.uses.iter().cloned().collect();
    items.extend([context.token(), context.lexer(), context.matcher()]);
    if context.settings.stream {
        items.extend(context.reader());
    }
    items
}

/// The pieces that all parts are made of.
struct Context<'a> {
    set: &'a RuleSet,
    settings: &'a Settings,
    names: &'a Names,
    allow: TokenStream,
    visibility: &'a TokenStream,
    engine: Ident,
    /// The enum's name.
    name: &'a Ident,
    /// The source's lifetime.
    src: syn::Lifetime,
    /// The enum, with that lifetime if it has one.
    token: TokenStream,
    error: TokenStream,
    item: TokenStream,
    /// `str` or `[u8]`.
    text: TokenStream,
    /// The type that callbacks take.
    matcher: Ident,
    option: TokenStream,
    result: TokenStream,
    usize: TokenStream,
}

impl<'a> Context<'a> {
    fn new(set: &'a RuleSet, names: &'a Names) -> Self {
        let (header, settings) = (&set.header, &set.header.settings);
        let name = &header.name;
        let src = header
            .lifetime
            .clone()
            .unwrap_or_else(|| syn::Lifetime::new("'src", Span::call_site()));
        let token = if header.lifetime.is_some() { quote!(#name<#src>) } else { quote!(#name) };
        let error = settings
            .error
            .as_ref()
            .map_or_else(|| names.with("Error").into_token_stream(), |it| it.into_token_stream());
        let lints: TokenStream = ALLOWED_LINTS.parse().expect("the lints are a list of paths");
        Self {
            set,
            settings,
            names,
            allow: quote!(#[allow(#lints)]),
            visibility: &header.visibility,
            engine: names.module(),
            item: quote!(::core::result::Result<#token, #error>),
            text: if settings.bytes {
                quote!([::core::primitive::u8])
            } else {
                quote!(::core::primitive::str)
            },
            matcher: names.with(if settings.stream { "Match" } else { "Lexer" }),
            option: quote!(::core::option::Option),
            result: quote!(::core::result::Result),
            usize: quote!(::core::primitive::usize),
            name,
            src,
            token,
            error,
        }
    }

    /// `text`, which is a `&str` or a `&[u8]`, as the latter.
    fn as_bytes(&self, text: TokenStream) -> TokenStream {
        if self.settings.bytes { text } else { quote!(#text.as_bytes()) }
    }

    /// The bound under which a lexer can make its own state. Binding a lifetime defers the check
    /// to the caller, so a state without a default is no error until then.
    fn state_has_default(&self) -> Option<TokenStream> {
        self.settings
            .state
            .as_ref()
            .map(|state| quote!(where for<'lexgen> #state: ::core::default::Default))
    }

    /// A struct over the source's lifetime, which is `Clone` where the user's types are.
    fn clonable_struct(&self, doc: &str, name: &Ident, fields: &[Field]) -> TokenStream {
        let Self { allow, visibility, src, token, error, .. } = self;
        let (doc, state) = (format!(" {doc}"), self.settings.state.iter());
        let declarations = fields.iter().map(|field| &field.declaration);
        let clones = fields.iter().map(|Field { name, .. }| match name.to_string().as_str() {
            "phase" => quote!(phase: self.phase.of_clone()),
            _ => quote!(#name: ::core::clone::Clone::clone(&self.#name)),
        });
        quote! {
            #[doc = #doc]
            #allow
            #visibility struct #name<#src> {
                #(#declarations,)*
            }

            #allow
            impl<#src> ::core::clone::Clone for #name<#src>
            where
                for<'lexgen> #token: ::core::clone::Clone,
                for<'lexgen> #error: ::core::clone::Clone,
                #(for<'lexgen> #state: ::core::clone::Clone,)*
            {
                #[inline]
                fn clone(&self) -> Self {
                    Self { #(#clones,)* }
                }
            }
        }
    }

    fn debug_impl(
        &self,
        name: &Ident,
        generics: TokenStream,
        arguments: TokenStream,
    ) -> TokenStream {
        let (allow, text) = (&self.allow, name.to_string());
        quote! {
            #allow
            impl<#generics> ::core::fmt::Debug for #name<#arguments> {
                #[inline]
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    f.debug_struct(#text).field("span", &self.span()).field("mode", &self.mode()).finish_non_exhaustive()
                }
            }
        }
    }
}

struct Field {
    declaration: TokenStream,
    name: TokenStream,
    /// Its value in a new lexer.
    first: TokenStream,
}

impl Field {
    fn new(name: TokenStream, ty: TokenStream, first: TokenStream) -> Self {
        Self { declaration: quote!(#name: #ty), name, first }
    }

    fn construct(name: &Ident, fields: &[Self]) -> TokenStream {
        let fields = fields.iter().map(|Self { name, first, .. }| {
            if name.to_string() == first.to_string() {
                quote!(#name)
            } else {
                quote!(#name: #first)
            }
        });
        quote!(#name { #(#fields,)* })
    }
}

/// `tokens` if `condition` holds.
fn when(condition: bool, tokens: impl FnOnce() -> TokenStream) -> TokenStream {
    if condition { tokens() } else { TokenStream::new() }
}
