//! What the passes have to say about a rule set, before anyone decides how to show it.

use std::ops::Range;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use crate::lint::{Level, Levels, Lint};
use lexgen_automata::Error;

/// A stretch of tokens, or of the text inside one.
#[derive(Debug, Clone)]
pub struct Place {
    pub first: Span,
    pub last: Span,
    /// Byte offsets from the start of `first`. A macro cannot point this closely.
    pub within: Option<Range<usize>>,
}

impl Place {
    pub(crate) fn between(first: Span, last: Span) -> Self {
        Self { first, last, within: None }
    }

    /// `tokens`, or `fallback` if there are none.
    pub(crate) fn of(tokens: &[TokenTree], fallback: Span) -> Self {
        let span = |token: Option<&TokenTree>| token.map_or(fallback, TokenTree::span);
        Self::between(span(tokens.first()), span(tokens.last()))
    }
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self::between(span, span)
    }
}

#[derive(Debug, Clone)]
pub struct Diagnostic {
    /// Boxed, so that every `Result` in the parser stays small.
    pub place: Box<Place>,
    pub message: String,
    /// Other places that bear on it. The message is complete without them.
    pub related: Vec<(Place, String)>,
    pub notes: Vec<String>,
    pub help: Option<String>,
    /// Whether it reports a limit that `max_states` would raise. Each front end names its own way to.
    pub(crate) is_past_a_limit: bool,
    /// Whether a note says where it is, since `place` cannot.
    pub(crate) has_origin: bool,
    /// The lint that found it, if it is a likely mistake and no fault.
    pub lint: Option<Lint>,
}

impl Diagnostic {
    pub(crate) fn new(place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self {
            place: Box::new(place.into()),
            message: message.into(),
            related: Vec::new(),
            notes: Vec::new(),
            help: None,
            is_past_a_limit: false,
            has_origin: false,
            lint: None,
        }
    }

    /// Says that the automaton of `what` could not be built.
    pub(crate) fn unbuildable(place: impl Into<Place>, what: &str, error: &Error) -> Self {
        let Error::Limit { kind, limit, .. } = error else {
            return Self::new(place, format!("in {what}: {error}"));
        };
        let error = Self::new(place, format!("{what} is past the limit of {limit} {kind}"))
            .help("match a simpler pattern and check the rest in a callback");
        Self { is_past_a_limit: true, ..error }
    }

    /// Adds `cure` to the help, if this reports a limit that can be raised.
    pub fn or_raise_the_limit(self, cure: &str) -> Self {
        let help = self.help.clone().filter(|_| self.is_past_a_limit);
        help.map_or(self.clone(), |help| self.help(format!("{help}, or {cure}")))
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub(crate) fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub(crate) fn related(mut self, place: impl Into<Place>, label: impl Into<String>) -> Self {
        self.related.push((place.into(), label.into()));
        self
    }

    pub(crate) fn to_compile_error(&self) -> TokenStream {
        let message = self.to_text();
        // The compiler underlines from the first token of the invocation to its last.
        let mut tokens = quote::quote_spanned!(self.place.first=> ::core::compile_error!);
        tokens.extend(quote::quote_spanned!(self.place.last=> { #message }));
        tokens
    }

    /// A macro on stable Rust has no warnings of its own, but it can use a deprecated item.
    pub(crate) fn to_compile_warning(&self) -> TokenStream {
        let (message, usage) = (self.to_text(), Ident::new("LEXGEN_WARNING", self.place.first));
        quote::quote! {
            // It stays a warning where the crate denies this lint or all warnings, so that its build goes on.
            #[warn(warnings, deprecated)]
            const _: () = {
                #[deprecated = #message]
                const LEXGEN_WARNING: () = ();
                #usage
            };
        }
    }

    fn to_text(&self) -> String {
        let mut text = self.message.clone();
        text.extend(self.notes.iter().map(|note| format!("\nnote: {note}")));
        text.extend(self.help.iter().map(|help| format!("\nhelp: {help}")));
        text
    }
}

impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Self {
        Self::new(error.span(), error.to_string())
    }
}

/// What all passes add to, so that one run reports everything.
#[derive(Debug, Default)]
pub struct Diagnostics {
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

impl Diagnostics {
    pub(crate) fn error(&mut self, error: Diagnostic) {
        self.errors.push(error);
    }

    /// Records what `lint` has found, as a warning, an error or not at all.
    pub(crate) fn lint(&mut self, lint: Lint, levels: Levels, finding: Diagnostic) {
        let (name, finding) = (lint.name(), Diagnostic { lint: Some(lint), ..finding });
        match levels.of(lint) {
            Level::Allow => {}
            Level::Warn => self
                .warnings
                .push(finding.note(format!(
                    "`#[lex(allow({name}))]` on the rule or the enum silences this"
                ))),
            Level::Deny => self.errors.push(finding.note(format!(
                "`deny` makes this an error; `#[lex(allow({name}))]` on the rule accepts it"
            ))),
        }
    }

    /// How many errors and warnings there are so far.
    pub(crate) fn counts(&self) -> (usize, usize) {
        (self.errors.len(), self.warnings.len())
    }

    /// Notes `origin` on all that came after `counts`, unless a nearer one has been noted.
    pub(crate) fn locate(&mut self, counts: (usize, usize), origin: Option<&String>) {
        let new = self.errors[counts.0..].iter_mut().chain(&mut self.warnings[counts.1..]);
        for diagnostic in new.filter(|it| !it.has_origin) {
            diagnostic.has_origin = true;
            diagnostic.notes.splice(..0, origin.cloned());
        }
    }

    /// Keeps the value, or records the error.
    pub fn take<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.error(error)).ok()
    }
}
