//! From an action to an item: payloads, mode changes and callbacks.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use super::{Context, when};
use crate::rules::Action;
use crate::rules::{Form, Variant};
use crate::syntax::ast::Callback;

impl Context<'_> {
    /// The private methods of the type that callbacks take.
    pub(super) fn actions(&self) -> TokenStream {
        let Self { set, settings, engine, name, token, error, item, option, result, .. } = self;
        let (units, others) = set.actions.all.split_at(set.actions.skip.index());
        let number = |index: usize| Literal::usize_unsuffixed(index);
        let units = units.iter().enumerate().filter_map(|(index, action)| {
            let variant = &self.variant(action)?.name;
            let pattern = if index + 1 == units.len() {
                quote!(_)
            } else {
                number(index).into_token_stream()
            };
            Some(quote!(#pattern => #name::#variant,))
        });
        let no_units = when(set.actions.skip.index() == 0, || quote!(_ => ::core::unreachable!(),));
        let others = (set.actions.skip.index()..).zip(others).filter_map(|(index, action)| {
            let (pattern, item) = (number(index), self.item_of(action)?);
            Some(quote!(#pattern => #item,))
        });
        let hand_over = match settings.queue {
            false => quote!(lexgen_item),
            true => quote! {
                if self.queue.is_empty() {
                    return lexgen_item;
                }
                if let #option::Some(item) = lexgen_item {
                    self.queue.push_back((item, self.cursor.start, self.cursor.end));
                }
                #option::None
            },
        };
        let error_kind = self.names.with("ErrorKind");
        let call = when(set.actions.has_callbacks(), || self.call());
        quote! {
            /// For an action below `UNITS`.
            #[inline]
            fn lexgen_unit(lexgen_action: ::core::primitive::u32) -> #token {
                match lexgen_action {
                    #(#units)*
                    #no_units
                }
            }

            /// For any other action. Gives `None` if there is nothing to yield yet.
            #[inline]
            fn lexgen_act(&mut self, lexgen_action: ::core::primitive::u32) -> #option<#item> {
                if let #result::Err(error) = self.cursor.enter(&#engine::TABLES, lexgen_action) {
                    return #option::Some(#result::Err(::core::convert::From::from(error)));
                }
                let lexgen_item = match lexgen_action {
                    #(#others)*
                    _ => #option::None,
                };
                #hand_over
            }

            #[inline]
            fn lexgen_invalid(&self) -> #error {
                ::core::convert::From::from(self.cursor.error(#error_kind::InvalidValue))
            }

            #call
        }
    }

    fn variant(&self, action: &Action) -> Option<&Variant> {
        Some(&self.set.variants[action.variant?.index()])
    }

    /// An expression for the `Option` of the action's item, or `None` if it only skips.
    fn item_of(&self, action: &Action) -> Option<TokenStream> {
        let Self { engine, name, option, result, .. } = self;
        if let Some(callback) = &action.callback {
            return Some(self.item_of_callback(self.variant(action), callback));
        }
        let Variant { name: variant, payload, .. } = self.variant(action)?;
        let certain = |token: TokenStream| Some(quote!(#option::Some(#result::Ok(#token))));
        let Some(payload) = payload else { return certain(quote!(#name::#variant)) };
        let text = match self.settings.bytes {
            true => quote!(::core::str::from_utf8(self.slice()).ok()),
            false => quote!(#option::Some(self.slice())),
        };
        let (ty, bytes) = (&payload.ty, self.as_bytes(quote!(self.slice())));
        let value = match payload.form {
            Form::Bytes => return certain(quote!(#name::#variant(#bytes))),
            Form::Str if !self.settings.bytes => {
                return certain(quote!(#name::#variant(self.slice())));
            }
            Form::Str => text,
            _ => quote_spanned!(ty.span()=> #engine::parse::<#ty>(#text)),
        };
        Some(
            quote!(#option::Some(#value.map(#name::#variant).ok_or_else(|| self.lexgen_invalid()))),
        )
    }

    fn item_of_callback(&self, variant: Option<&Variant>, callback: &Callback) -> TokenStream {
        let Self { name, option, .. } = self;
        let (ty, make) = match variant.map(|variant| (&variant.name, &variant.payload)) {
            None => (quote!(()), quote!(|()| #option::None)),
            Some((variant, None)) => (quote!(()), quote!(|()| #option::Some(#name::#variant))),
            Some((variant, Some(payload))) => {
                let ty = &payload.ty;
                (quote!(#ty), quote!(|lexgen_value| #option::Some(#name::#variant(lexgen_value))))
            }
        };
        // A wrong return type is then reported at the callback.
        let call = quote_spanned!(callback.place.first=> lexgen_call::<#ty, _>);
        let callback = &callback.tokens;
        quote!(self.#call(#callback, #make))
    }

    fn call(&self) -> TokenStream {
        let Self { engine, token, error, item, option, result, .. } = self;
        quote! {
            #[inline]
            fn lexgen_call<LexgenValue, LexgenOutcome: #engine::ValueOptionOrResult<LexgenValue, #error>>(
                &mut self,
                callback: impl ::core::ops::FnOnce(&mut Self) -> LexgenOutcome,
                make: impl ::core::ops::FnOnce(LexgenValue) -> #option<#token>,
            ) -> #option<#item> {
                self.verdict = #engine::Verdict::Keep;
                self.phase = #engine::Phase::InCallback;
                let outcome = #engine::ValueOptionOrResult::into_result(callback(self));
                self.phase = #engine::Phase::Scanning;
                match (::core::mem::replace(&mut self.verdict, #engine::Verdict::Keep), outcome) {
                    (#engine::Verdict::Skip, _) => #option::None,
                    (#engine::Verdict::Replace(token), _) => #option::Some(#result::Ok(token)),
                    (#engine::Verdict::Keep, #result::Ok(value)) => make(value).map(#result::Ok),
                    (#engine::Verdict::Keep, #result::Err(error)) => {
                        #option::Some(#result::Err(error.unwrap_or_else(|| self.lexgen_invalid())))
                    }
                }
            }
        }
    }
}
