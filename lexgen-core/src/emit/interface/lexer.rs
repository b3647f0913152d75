//! The iterator over a text in memory, and its adapters.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Context, Field, when};

impl Context<'_> {
    fn lexer_fields(&self) -> Vec<Field> {
        let Self { src, item, matcher, option, usize, .. } = self;
        let mut fields = self.matcher_fields();
        if self.settings.stream {
            fields = vec![Field::new(
                quote!(matcher),
                quote!(#matcher<#src>),
                Field::construct(matcher, &fields),
            )];
        }
        fields.push(Field::new(
            quote!(peeked),
            quote!((#option<#item>, #usize, #usize)),
            quote!((#option::None, 0, 0)),
        ));
        fields
    }

    pub(super) fn lexer_constructors(&self) -> TokenStream {
        let Self { set, src, text, .. } = self;
        let lexer = self.names.with("Lexer");
        let generics = when(set.header.lifetime.is_none(), || quote!(<#src>));
        let construct = Field::construct(&lexer, &self.lexer_fields());
        let (body, with_state) = match &self.settings.state {
            None => (construct, None),
            Some(state) => {
                let with_state = quote! {
                    /// The tokens of `source`, with callbacks starting from `state`.
                    #[inline]
                    pub fn lexer_with #generics(source: &#src #text, state: #state) -> #lexer<#src> {
                        #construct
                    }
                };
                (
                    quote!(Self::lexer_with(source, ::core::default::Default::default())),
                    Some(with_state),
                )
            }
        };
        let bound = self.state_has_default();
        quote! {
            /// The tokens of `source`.
            #[inline]
            pub fn lexer #generics(source: &#src #text) -> #lexer<#src> #bound {
                #body
            }

            #with_state
        }
    }

    pub(super) fn lexer(&self) -> TokenStream {
        let Self { settings, allow, engine, src, item, text, matcher, option, usize, .. } = self;
        let (lexer, spanned, triples) =
            (self.names.with("Lexer"), self.names.with("Spanned"), self.names.with("Triples"));
        let doc = format!("An iterator over the `{}`s of a text.", self.names.stem);
        let declaration = self.clonable_struct(&doc, &lexer, &self.lexer_fields());
        let this = if settings.stream { quote!(self.matcher) } else { quote!(self) };
        let (next, adapters) = (self.next(&this), self.adapters());
        let deref = when(settings.stream, || {
            let debug = self.debug_impl(&lexer, quote!(#src), quote!(#src));
            quote! {
                #allow
                impl<#src> ::core::ops::Deref for #lexer<#src> {
                    type Target = #matcher<#src>;

                    #[inline]
                    fn deref(&self) -> &Self::Target {
                        &self.matcher
                    }
                }

                #allow
                impl<#src> ::core::ops::DerefMut for #lexer<#src> {
                    #[inline]
                    fn deref_mut(&mut self) -> &mut Self::Target {
                        &mut self.matcher
                    }
                }

                #debug
            }
        });
        quote! {
            #declaration

            #allow
            impl<#src> #lexer<#src> {
                /// The whole text.
                #[inline]
                #[must_use]
                pub fn source(&self) -> &#src #text {
                    #this.source
                }

                /// The text after the last token.
                #[inline]
                #[must_use]
                pub fn remainder(&self) -> &#src #text {
                    &#this.source[#this.cursor.end..]
                }

                /// Lengthens the last token by `count` bytes.
                ///
                /// # Panics
                ///
                /// Off a character boundary, past the end, and while a later token is held.
                #[inline]
                #[track_caller]
                pub fn bump(&mut self, count: #usize) {
                    #this.lexgen_resize(#this.cursor.end.saturating_add(count));
                }

                /// The next item, which is scanned now, callback and mode change included, and held for `next`.
                ///
                /// # Panics
                ///
                /// In a callback.
                #[inline]
                pub fn peek(&mut self) -> #option<&#item> {
                    if #this.phase != #engine::Phase::Peeked {
                        let last = (#this.cursor.start, #this.cursor.end);
                        self.peeked = (::core::iter::Iterator::next(self), #this.cursor.start, #this.cursor.end);
                        (#this.cursor.start, #this.cursor.end) = last;
                        #this.phase = #engine::Phase::Peeked;
                    }
                    self.peeked.0.as_ref()
                }

                /// Pairs each item with its span.
                #[inline]
                pub fn spanned(self) -> #spanned<#src> {
                    #spanned { lexer: self }
                }

                /// Yields `(start, token, end)`, as LALRPOP takes them.
                #[inline]
                pub fn triples(self) -> #triples<#src> {
                    #triples { lexer: self }
                }
            }

            #allow
            impl<#src> ::core::iter::Iterator for #lexer<#src> {
                type Item = #item;

                #[inline]
                fn next(&mut self) -> #option<#item> {
                    #next
                }
            }

            #allow
            impl<#src> ::core::iter::FusedIterator for #lexer<#src> {}

            #deref
            #adapters
        }
    }

    fn next(&self, this: &TokenStream) -> TokenStream {
        let Self { engine, matcher, option, result, .. } = self;
        let bytes = self.as_bytes(quote!(#this.source));
        let queued = when(self.settings.queue, || {
            quote! {
                if let #option::Some((item, start, end)) = #this.queue.pop_front() {
                    (#this.cursor.start, #this.cursor.end) = (start, end);
                    return #option::Some(item);
                }
            }
        });
        quote! {
            if #this.phase != #engine::Phase::Scanning {
                #this.phase.resume();
                (#this.cursor.start, #this.cursor.end) = (self.peeked.1, self.peeked.2);
                return self.peeked.0.take();
            }
            loop {
                #queued
                let action = <#engine::Rules as #engine::Grammar>::advance(&mut #this.cursor, #bytes);
                if action < #engine::UNITS {
                    return #option::Some(#result::Ok(#matcher::lexgen_unit(action)));
                } else if action == #engine::END {
                    return #option::None;
                } else if action != #engine::UNITS {
                    if let #option::Some(item) = #this.lexgen_act(action) {
                        return #option::Some(item);
                    }
                }
            }
        }
    }

    fn adapters(&self) -> TokenStream {
        let Self { token, error, item, result, usize, .. } = self;
        let spanned = self.adapter(
            "Spanned",
            quote!((#item, ::core::ops::Range<#usize>)),
            quote!((item, span)),
        );
        let triple = quote!(item.map(|token| (span.start, token, span.end)));
        let triples =
            self.adapter("Triples", quote!(#result<(#usize, #token, #usize), #error>), triple);
        quote!(#spanned #triples)
    }

    /// An iterator whose items are `value`, made of `item` and `span`.
    fn adapter(&self, suffix: &str, item: TokenStream, value: TokenStream) -> TokenStream {
        let Self { allow, src, option, .. } = self;
        let (name, lexer) = (self.names.with(suffix), self.names.with("Lexer"));
        let declaration = quote! {
            /// The lexer that it draws from.
            pub lexer: #lexer<#src>
        };
        let field = Field { declaration, name: quote!(lexer), first: TokenStream::new() };
        let doc = format!("The iterator that `{lexer}::{}` returns.", suffix.to_lowercase());
        let declaration = self.clonable_struct(&doc, &name, &[field]);
        quote! {
            #declaration

            #allow
            impl<#src> ::core::iter::Iterator for #name<#src> {
                type Item = #item;

                #[inline]
                fn next(&mut self) -> #option<Self::Item> {
                    let item = ::core::iter::Iterator::next(&mut self.lexer)?;
                    let span = self.lexer.span();
                    #option::Some(#value)
                }
            }

            #allow
            impl<#src> ::core::iter::FusedIterator for #name<#src> {}
        }
    }
}
