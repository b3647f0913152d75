//! What a callback can do with its argument: the lexer itself or, under `stream`, the part of it
//! that does not depend on how much input is at hand.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Context, Field, when};

impl Context<'_> {
    pub(super) fn matcher_fields(&self) -> Vec<Field> {
        let Self { settings, engine, src, token, item, text, usize, .. } = self;
        let cursor = quote!(<#engine::Rules as #engine::Grammar>::cursor());
        let queue = quote!(#engine::alloc::collections::VecDeque);
        let mut fields = Vec::new();
        if let Some(state) = &settings.state {
            let declaration = quote! {
                /// The state that the rules declare.
                pub state: #state
            };
            fields.push(Field { declaration, name: quote!(state), first: quote!(state) });
        }
        fields.push(Field::new(quote!(source), quote!(&#src #text), quote!(source)));
        if settings.stream {
            fields.push(Field::new(quote!(base), quote!(#usize), quote!(0)));
            fields.push(Field::new(
                quote!(cursor),
                quote!(::std::boxed::Box<#engine::Position>),
                quote!(::std::boxed::Box::new(#cursor)),
            ));
        } else {
            fields.push(Field::new(quote!(cursor), quote!(#engine::Position), cursor));
        }
        fields.push(Field::new(
            quote!(phase),
            quote!(#engine::Phase),
            quote!(#engine::Phase::Scanning),
        ));
        fields.push(Field::new(
            quote!(verdict),
            quote!(#engine::Verdict<#token>),
            quote!(#engine::Verdict::Keep),
        ));
        if settings.queue {
            fields.push(Field::new(
                quote!(queue),
                quote!(#queue<(#item, #usize, #usize)>),
                quote!(#queue::new()),
            ));
        }
        fields
    }

    pub(super) fn matcher(&self) -> TokenStream {
        let Self { settings, allow, engine, src, token, text, matcher, result, usize, .. } = self;
        let base = if settings.stream { quote!(self.base) } else { quote!(0) };
        let in_source = |offset: TokenStream| {
            if settings.stream { quote!(#offset - self.base) } else { offset }
        };
        let (start, end, cut) = (
            in_source(quote!(self.cursor.start)),
            in_source(quote!(self.cursor.end)),
            in_source(quote!(end)),
        );
        let (bytes, utf8) = (self.as_bytes(quote!(self.source)), !settings.bytes);
        let is_boundary = match settings.bytes {
            true => quote!(#cut <= self.source.len()),
            false => quote!(self.source.is_char_boundary(#cut)),
        };
        let emit = when(settings.queue, || {
            quote! {
                /// Yields `token` before the current match, with an empty span at its start.
                #[inline]
                pub fn emit(&mut self, token: #token) {
                    self.queue.push_back((#result::Ok(token), self.cursor.start, self.cursor.start));
                }
            }
        });
        let declaration = when(settings.stream, || self.match_type());
        let modes = self.mode_methods(quote!(self.cursor), quote!(self.cursor), TokenStream::new());
        let (actions, debug) =
            (self.actions(), self.debug_impl(matcher, quote!(#src), quote!(#src)));
        quote! {
            #declaration

            #allow
            #[allow(deprecated)]
            impl<#src> #matcher<#src> {
                /// The byte offsets of the last token.
                #[inline]
                #[must_use]
                pub fn span(&self) -> ::core::ops::Range<#usize> {
                    self.cursor.start..self.cursor.end
                }

                /// The text of the last token.
                #[inline]
                #[must_use]
                pub fn slice(&self) -> &#src #text {
                    &self.source[#start..#end]
                }

                /// The line and column, both from 1, at which the last token starts.
                #[inline]
                #[must_use]
                pub fn line_col(&self) -> (#usize, #usize) {
                    self.cursor.line_col(#bytes, #base, #utf8)
                }

                /// Gives the last `count` bytes of the token back, to be scanned again.
                ///
                /// # Panics
                ///
                /// Off a character boundary, if the token would become empty, and while a later one is held.
                #[inline]
                #[track_caller]
                pub fn rewind(&mut self, count: #usize) {
                    self.lexgen_resize(::core::cmp::max(self.cursor.end.saturating_sub(count), self.cursor.start));
                }

                /// In a callback: drops the match, whatever the callback returns.
                #[inline]
                pub fn skip_token(&mut self) {
                    self.verdict = #engine::Verdict::Skip;
                }

                /// In a callback: yields `token` for the match, whatever the callback returns.
                #[inline]
                pub fn replace(&mut self, token: #token) {
                    self.verdict = #engine::Verdict::Replace(token);
                }

                #emit
                #modes

                #[inline]
                #[track_caller]
                fn lexgen_resize(&mut self, end: #usize) {
                    self.cursor.resize(end, #is_boundary, self.phase);
                }

                #actions
            }

            #debug
        }
    }

    /// `after` runs after each push or pop.
    pub(super) fn mode_methods(
        &self,
        cursor: TokenStream,
        cursor_mut: TokenStream,
        after: TokenStream,
    ) -> TokenStream {
        let Self { engine, result, .. } = self;
        let (mode, error) = (self.names.with("Mode"), self.names.with("Error"));
        quote! {
            /// The mode in which the next token is scanned.
            #[inline]
            #[must_use]
            pub fn mode(&self) -> #mode {
                #mode::lexgen_from(#cursor.modes.current as _).unwrap_or(#mode::Main)
            }

            /// Enters `mode`, as `-> push(mode)` on the last token would.
            ///
            /// # Errors
            ///
            /// `TooDeep` at `max_depth`, with nothing changed.
            #[inline]
            pub fn push_mode(&mut self, mode: #mode) -> #result<(), #error> {
                let pushed = #cursor_mut.change_mode(#engine::Change::Push(mode as _));
                #after
                pushed
            }

            /// Returns to the mode before the last open push, if there is one.
            #[inline]
            pub fn pop_mode(&mut self) {
                let _ = #cursor_mut.change_mode(#engine::Change::Pop);
                #after
            }

            /// Enters `mode`, and leaves the stack as it is.
            #[inline]
            pub fn set_mode(&mut self, mode: #mode) {
                #cursor_mut.modes.current = mode as _;
            }
        }
    }

    fn match_type(&self) -> TokenStream {
        let doc = "What callbacks get. It shows only the current match, since a stream has no more to show.";
        self.clonable_struct(doc, &self.matcher, &self.matcher_fields())
    }
}
