//! Tokens from an `io::Read`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Context, when};
use crate::rules::Form;

impl Context<'_> {
    /// The enum with the lifetime `'_` or `'static`, if it has one.
    fn token_for(&self, lifetime: TokenStream) -> TokenStream {
        let name = self.name;
        if self.set.header.lifetime.is_some() { quote!(#name<#lifetime>) } else { quote!(#name) }
    }

    pub(super) fn reader_constructors(&self) -> TokenStream {
        let Self { settings, engine, option, .. } = self;
        let (reader, utf8) = (self.names.with("Reader"), !settings.bytes);
        let state = when(
            settings.state.is_some(),
            || quote!(state: #engine::Parked(#option::Some(state)),),
        );
        let construct = quote! {
            #reader {
                window: #engine::Window::new(input, #utf8),
                cursor: #engine::Parked(#option::Some(::std::boxed::Box::new(<#engine::Rules as #engine::Grammar>::cursor()))),
                #state
                lent: ::std::vec::Vec::new(),
                queue: ::std::collections::VecDeque::new(),
            }
        };
        let (body, with_state) = match &settings.state {
            None => (construct, None),
            Some(state) => {
                let with_state = quote! {
                    /// The tokens of a stream, with callbacks starting from `state`.
                    pub fn reader_with<LexgenInput: ::std::io::Read>(input: LexgenInput, state: #state) -> #reader<LexgenInput> {
                        #construct
                    }
                };
                (
                    quote!(Self::reader_with(input, ::core::default::Default::default())),
                    Some(with_state),
                )
            }
        };
        let bound = self.state_has_default();
        when(settings.stream, || {
            quote! {
                /// The tokens of a stream, which needs no buffer of its own.
                pub fn reader<LexgenInput: ::std::io::Read>(input: LexgenInput) -> #reader<LexgenInput> #bound {
                    #body
                }

                #with_state
            }
        })
    }

    pub(super) fn reader(&self) -> TokenStream {
        let Self {
            settings, allow, visibility, engine, error, text, option, result, usize, ..
        } = self;
        let (reader, read_error) = (self.names.with("Reader"), self.names.with("ReadError"));
        let (lent, owned) = (self.token_for(quote!('_)), self.token_for(quote!('static)));
        let state: Vec<_> = settings.state.iter().collect();
        let modes = self.mode_methods(
            quote!(self.cursor.get()),
            quote!(self.cursor.get_mut()),
            quote!(self.window.note_pushes(self.cursor.get_mut());),
        );
        let (next, lending) = (self.read_next(), self.lending());
        let generics = quote!(LexgenInput: ::std::io::Read);
        let item = quote!(#result<#lent, #read_error<#error>>);
        let (inherent, iterator) = match self.set.header.lifetime {
            Some(_) => {
                let inherent = quote! {
                    /// The next item. A borrowed payload lasts until the next call, so this is no `Iterator`.
                    #[inline]
                    pub fn next(&mut self) -> #option<#item> {
                        #next
                    }
                };
                (Some(inherent), None)
            }
            None => {
                let iterator = quote! {
                    #allow
                    impl<#generics> ::core::iter::Iterator for #reader<LexgenInput> {
                        type Item = #item;

                        #[inline]
                        fn next(&mut self) -> #option<#item> {
                            #next
                        }
                    }

                    #allow
                    impl<#generics> ::core::iter::FusedIterator for #reader<LexgenInput> {}
                };
                (None, Some(iterator))
            }
        };
        let debug = self.debug_impl(&reader, generics.clone(), quote!(LexgenInput));
        quote! {
            /// Tokens from an `io::Read`: the same as from the whole text, wherever the reads are cut.
            #allow
            #visibility struct #reader<LexgenInput> {
                window: #engine::Window<LexgenInput>,
                cursor: #engine::Parked<::std::boxed::Box<#engine::Position>>,
                #(state: #engine::Parked<#state>,)*
                lent: ::std::vec::Vec<::core::primitive::u8>,
                queue: ::std::collections::VecDeque<(#result<#owned, #error>, ::std::vec::Vec<::core::primitive::u8>, #usize, #usize)>,
            }

            #allow
            #[allow(deprecated)]
            impl<#generics> #reader<LexgenInput> {
                #inherent

                /// Sets how many bytes may be examined for one token, which bounds the memory. Past it,
                /// the stream ends with `TooLarge`. The default is 64 MiB.
                #[must_use]
                pub fn with_limit(mut self, bytes: #usize) -> Self {
                    self.window.limit = bytes;
                    self
                }

                /// The byte offsets of the last token in the whole stream.
                #[inline]
                #[must_use]
                pub fn span(&self) -> ::core::ops::Range<#usize> {
                    self.cursor.get().start..self.cursor.get().end
                }

                /// The text of the last token. It is empty for `UnexpectedEnd`, whose text is long gone.
                #[inline]
                #[must_use]
                pub fn slice(&self) -> &#text {
                    #engine::Lend::from_bytes(self.window.text(self.cursor.get()))
                }

                /// The line and column, both from 1, at which the last token starts.
                #[inline]
                #[must_use]
                pub fn line_col(&self) -> (#usize, #usize) {
                    let lines = self.window.locate(self.cursor.get());
                    (lines.line, lines.column)
                }

                #(
                    /// The state that callbacks see as `lx.state`.
                    #[inline]
                    #[must_use]
                    pub fn state(&self) -> &#state {
                        self.state.get()
                    }

                    /// The same, to be changed.
                    #[inline]
                    pub fn state_mut(&mut self) -> &mut #state {
                        self.state.get_mut()
                    }
                )*

                #modes
                #lending
            }

            #iterator
            #debug
        }
    }

    fn read_next(&self) -> TokenStream {
        let Self { set, settings, engine, matcher, option, result, .. } = self;
        let read_error = self.names.with("ReadError");
        let lend = quote!(#option::Some(item.map(|token| Self::lexgen_lend(token, &self.lent)).map_err(#read_error::Lex)));
        let stateful = settings.state.is_some();
        let take_state = when(stateful, || quote!(state: self.state.take(),));
        let return_state = when(stateful, || quote!(self.state.0 = #option::Some(matcher.state);));
        let new_queue =
            when(settings.queue, || quote!(queue: ::std::collections::VecDeque::new(),));
        let queued = when(settings.queue, || {
            quote! {
                if let #option::Some((item, lent, start, end)) = self.queue.pop_front() {
                    let cursor = self.cursor.get_mut();
                    (self.lent, cursor.start, cursor.end) = (lent, start, end);
                    return #lend;
                }
            }
        });
        let enqueue = when(settings.queue, || {
            quote! {
                for (item, start, end) in matcher.queue {
                    let mut lent = ::std::vec::Vec::new();
                    let item = item.map(|token| Self::lexgen_keep(token, &mut lent));
                    self.queue.push_back((item, lent, start, end));
                }
            }
        });
        let locate = when(set.actions.has_callbacks(), || {
            quote! {
                cursor.lines.set(self.window.locate(cursor));
            }
        });
        quote! {
            loop {
                #queued
                let cursor = self.cursor.get_mut();
                let action = match self.window.advance(&#engine::TABLES, cursor, <#engine::Rules as #engine::Grammar>::scan) {
                    #result::Ok(#engine::END) => return #option::None,
                    #result::Ok(#engine::UNITS) => continue,
                    #result::Ok(action) => action,
                    #result::Err(error) => return #option::Some(#result::Err(error.convert())),
                };
                if action < #engine::UNITS {
                    return #option::Some(#result::Ok(#matcher::lexgen_unit(action)));
                }
                #locate
                let mut matcher = #matcher {
                    #take_state
                    source: #engine::Lend::from_bytes(self.window.text(cursor)),
                    base: cursor.start,
                    cursor: self.cursor.take(),
                    phase: #engine::Phase::Scanning,
                    verdict: #engine::Verdict::Keep,
                    #new_queue
                };
                let item = matcher.lexgen_act(action).map(|item| item.map(|token| Self::lexgen_keep(token, &mut self.lent)));
                #enqueue
                #return_state
                self.cursor.0 = #option::Some(matcher.cursor);
                ::core::mem::drop(matcher.verdict);
                self.window.note_pushes(self.cursor.get_mut());
                if let #option::Some(item) = item {
                    return #lend;
                }
            }
        }
    }

    /// Converts between tokens that borrow the window and tokens that borrow nothing.
    fn lending(&self) -> TokenStream {
        let Self { set, engine, name, .. } = self;
        let (lent, owned) = (self.token_for(quote!('_)), self.token_for(quote!('static)));
        let lent_for_long = self.token_for(quote!('lexgen));
        let (mut keep, mut lend) = (Vec::new(), Vec::new());
        for variant in set.variants.iter().filter(|_| set.header.lifetime.is_some()) {
            let (form, variant) =
                (variant.payload.as_ref().map(|payload| payload.form), &variant.name);
            keep.push(match form {
                None => quote!(#name::#variant => #name::#variant),
                Some(Form::Owned) => quote!(#name::#variant(value) => #name::#variant(value)),
                Some(Form::Cow) => quote!(#name::#variant(value) => #name::#variant(::std::borrow::Cow::Owned(value.into_owned()))),
                Some(Form::Borrowed) => quote!(#name::#variant(_) => ::core::unreachable!()),
                Some(Form::Str | Form::Bytes) => {
                    lend.push(quote!(#name::#variant(_) => #name::#variant(#engine::Lend::from_bytes(lent))));
                    quote!(#name::#variant(text) => #name::#variant(#engine::Lend::set_aside(text, lent)))
                }
            });
        }
        let keep = if keep.is_empty() { quote!(token) } else { quote!(match token { #(#keep,)* }) };
        quote! {
            #[inline]
            fn lexgen_keep(token: #lent, lent: &mut ::std::vec::Vec<::core::primitive::u8>) -> #owned {
                #keep
            }

            #[inline]
            fn lexgen_lend<'lexgen>(token: #owned, lent: &'lexgen [::core::primitive::u8]) -> #lent_for_long {
                match token {
                    #(#lend,)*
                    token => token,
                }
            }
        }
    }
}
