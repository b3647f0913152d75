//! The `match` arms with which `#[derive(Logos)]` turns a rule's match into a token, a skip or an
//! error, and the calls of callbacks.
//!
//! This code is built as tokens with spans and not as text, so that rustc reports a wrong type at
//! the rule.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::rules::Specification;
use crate::syntax::ast::Callback;
use lexgen_backend::rules::{Action, ActionId};

/// Returns an arm for each action (what a rule does with its match) that has a callback or fills a
/// payload. Those are numbered after the action that only skips. `library` is the path of
/// `lexgen-logos`.
pub(super) fn actions(spec: &Specification, library: &TokenStream) -> TokenStream {
    let others = (0u32..).zip(&spec.set.actions.all).skip(spec.set.actions.skip.index() + 1);
    let arm = |(number, action): (u32, &Action)| {
        let variant = action.kind().map(|variant| &spec.variants[variant.index()]);
        let Some(callback) = spec.callbacks.get(&ActionId(number)) else {
            let name = &variant?.name;
            let token = quote_spanned!(at(name.span())=> Self::#name(lexgen_lexer.slice()));
            return Some(quote!(#number => #library::__private::Outcome::Token(#token),));
        };
        let (call, span) = (call(callback, library), at(callback.place.first));
        let library = moved(library, span);
        // Skip rules, variants with a field and unit variants each convert the callback's result
        // through their own trait, so that rustc's error says what that rule may return.
        let outcome = match variant.map(|variant| (&variant.name, !variant.fields.is_empty())) {
            None => quote_spanned!(span=> #library::__private::SkipResult::outcome(#call)),
            Some((name, true)) => {
                quote_spanned!(span=> #library::__private::outcome(Self::#name, #call))
            }
            Some((name, false)) => {
                quote_spanned!(span=> #library::__private::unit_outcome(Self::#name, #call))
            }
        };
        Some(quote!(#number => #outcome,))
    };
    others.filter_map(arm).collect()
}

/// Returns the expression for the error on text that no rule matches: the result of the error's
/// `callback`, or else the default value of the error type.
pub(super) fn unmatched(callback: Option<&Callback>, library: &TokenStream) -> TokenStream {
    let Some(callback) = callback else { return quote!(::core::default::Default::default()) };
    let call = call(callback, library);
    quote_spanned!(at(callback.place.first)=> ::core::convert::Into::into(#call))
}

/// Returns the expression that calls `callback` with the lexer. The callback is either a closure or
/// an expression for a function.
fn call(callback: &Callback, library: &TokenStream) -> TokenStream {
    let span = at(callback.place.first);
    let tokens: Vec<TokenTree> = callback.tokens.clone().into_iter().collect();
    let is = |index: usize, wanted: char| matches!(tokens.get(index), Some(TokenTree::Punct(it)) if it.as_char() == wanted);
    let first = usize::from(matches!(&tokens[0], TokenTree::Ident(word) if word == "move"));
    let Some(last) = (first + 1..tokens.len()).find(|&it| is(it, '|')).filter(|_| is(first, '|'))
    else {
        // The callback is not a closure. It is called directly, so that it may also take `&Lexer`.
        // The explicit reborrow keeps a generic function from moving the reference, which the
        // error's callback may still need.
        return quote_spanned!(span=> (#(#tokens)*)(&mut *lexgen_lexer));
    };
    // The closure is rebuilt with generated `|` tokens. It then counts as macro output, so lints
    // about closures stay silent, as they do under logos.
    let (parameter, body) = (&tokens[first + 1..last], &tokens[last + 1..]);
    let closure = match (last..tokens.len()).any(|index| is(index, ';')) {
        true => quote_spanned!(span=> |#(#parameter)*| { #(#body)* }),
        false => quote_spanned!(span=> |#(#parameter)*| #(#body)*),
    };
    let library = moved(library, span);
    let arguments = quote_spanned!(at(callback.place.last)=> (lexgen_lexer, #closure));
    let call = quote_spanned!(span=> #library::__private::closure #arguments);
    match calls_internal_method(callback.tokens.clone()) {
        true => quote_spanned!(span=> { use #library::internal::LexerInternal as _; #call }),
        false => call,
    }
}

/// Whether a closure calls a method that can only be meant as one of logos's trait `LexerInternal`.
///
/// logos has that trait in scope for every closure. Here it is imported only when needed, since it
/// would make a call of `offset`, `read` or `end` ambiguous if a trait of the user's has a method
/// of that name. So a call of one of those three does not count.
fn calls_internal_method(tokens: TokenStream) -> bool {
    const METHODS: [&str; 8] = [
        "trivia",
        "end_to_boundary",
        "is_prefix",
        "bump_unchecked",
        "read_at",
        "test_at",
        "read_unchecked",
        "read_byte_unchecked",
    ];
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let is_call = |window: &[TokenTree]| match window {
        [TokenTree::Punct(dot), TokenTree::Ident(name), TokenTree::Group(_)] => {
            dot.as_char() == '.' && METHODS.iter().any(|method| name == method)
        }
        _ => false,
    };
    let holds_call = |token: &TokenTree| match token {
        TokenTree::Group(group) => calls_internal_method(group.stream()),
        _ => false,
    };
    tokens.windows(3).any(is_call) || tokens.iter().any(holds_call)
}

/// Returns the span for a generated token that rustc is to report at `span`. Names with this span
/// still resolve at the macro's call site.
fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// Returns a copy of `path` that resolves as before, but that rustc reports at `span`.
fn moved(path: &TokenStream, span: Span) -> TokenStream {
    let relocate = |mut token: TokenTree| {
        token.set_span(token.span().located_at(span));
        token
    };
    path.clone().into_iter().map(relocate).collect()
}
