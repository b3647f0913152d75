//! The enum, and the functions on it.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Context, when};

impl Context<'_> {
    pub(super) fn token(&self) -> TokenStream {
        let Self {
            set, settings, allow, visibility, engine, name, src, token, text, option, ..
        } = self;
        let attributes = &set.header.attributes;
        let variants = set.variants.iter().map(|variant| {
            let (attributes, name) = (&variant.attributes, &variant.name);
            let payload = variant.payload.iter().map(|payload| &payload.ty);
            quote!(#(#attributes)* #name #((#payload))*)
        });
        let optional = [("Span", settings.batch), ("ReadError", settings.stream)];
        let optional = optional.into_iter().filter(|export| export.1).map(|export| export.0);
        let exports = ["Error", "ErrorKind", "Kind", "Mode"]
            .into_iter()
            .chain(optional)
            .map(|it| self.names.with(it));

        let kind = self.names.with("Kind");
        let kinds = set.variants.iter().map(|variant| {
            let (variant, payload) = (&variant.name, variant.payload.as_ref().map(|_| quote!((_))));
            quote!(#name::#variant #payload => #kind::#variant)
        });
        let generics = when(set.header.lifetime.is_some(), || quote!(<#src>));
        let (constructors, batch, readers) =
            (self.lexer_constructors(), self.batch(), self.reader_constructors());
        let bytes = self.as_bytes(quote!(text));
        quote! {
            #(#attributes)*
            #[allow(dead_code, unreachable_pub, clippy::all, clippy::nursery, clippy::pedantic)]
            #visibility enum #token {
                #(#variants,)*
            }

            #allow
            #visibility use #engine::{#(#exports),*};

            #allow
            #[allow(deprecated)]
            impl #generics #token {
                #constructors
                #readers

                /// The variant, without its payload.
                #[inline]
                #[must_use]
                pub fn kind(&self) -> #kind {
                    match *self {
                        #(#kinds,)*
                    }
                }

                /// The kind of the rule in `Main` that matches all of `text`, unless that is a `_` rule.
                #[inline]
                #[must_use]
                pub fn matches(text: &#text) -> #option<#kind> {
                    #kind::lexgen_from(<#engine::Rules as #engine::Grammar>::kind_of_whole(#bytes))
                }

                #batch
            }
        }
    }

    fn batch(&self) -> TokenStream {
        let Self { engine, text, result, usize, .. } = self;
        let (span, error) = (self.names.with("Span"), self.names.with("Error"));
        let bytes = self.as_bytes(quote!(source));
        when(self.settings.batch, || {
            quote! {
                /// Appends what the lexer would yield, errors included, but parses no payload.
                ///
                /// # Errors
                ///
                /// `TooLarge` for 4 GiB or more, with nothing appended.
                #[inline]
                pub fn tokenize(source: &#text, tokens: &mut ::std::vec::Vec<#span>) -> #result<(), #error> {
                    #engine::tokenize::<#engine::Rules>(#bytes, tokens)
                }

                /// As `tokenize`, on up to `threads` threads; 0 means one for each core.
                ///
                /// # Errors
                ///
                /// As `tokenize`.
                #[inline]
                pub fn tokenize_parallel(
                    source: &#text,
                    threads: #usize,
                    tokens: &mut ::std::vec::Vec<#span>,
                ) -> #result<(), #error> {
                    #engine::tokenize_parallel::<#engine::Rules>(#bytes, threads, tokens)
                }
            }
        })
    }
}
