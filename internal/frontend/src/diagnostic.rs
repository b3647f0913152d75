//! Errors and warnings about a rule set, in a form that does not depend on how they are shown.

use std::ops::Range;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use crate::lint::{Level, Levels, Lint};
use lexgen_automata::Error;
use lexgen_base::wording::closest;

/// The part of the source that a diagnostic points at: a range of tokens, or of the text inside one
/// token.
#[derive(Debug, Clone)]
pub struct Place {
    /// The span of the first token.
    pub first: Span,
    /// The span of the last token, which may also be the first.
    pub last: Span,
    /// The exact bytes to point at, as offsets from the start of `first`. The macros ignore this
    /// range, since a macro on stable Rust cannot point inside a token.
    pub within: Option<Range<usize>>,
}

impl Place {
    pub(crate) fn between(first: Span, last: Span) -> Self {
        Self { first, last, within: None }
    }

    /// Returns the place that covers `tokens`, or the place of `fallback` if `tokens` is empty.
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

/// One error or warning about a rule set.
#[derive(Debug, Clone)]
pub struct Diagnostic {
    /// Where the problem is. The place is boxed so that every `Result` in the parser stays small.
    pub place: Box<Place>,
    /// The statement of what is wrong.
    pub message: String,
    /// Other places that bear on the problem, each with a label. The message must be complete
    /// without them, because the macros do not show them.
    pub related: Vec<(Place, String)>,
    /// Further facts, each shown as a `note:` after the message.
    pub notes: Vec<String>,
    /// Advice on how to fix the problem, shown as `help:` after the notes.
    pub help: Option<String>,
    /// Whether the diagnostic reports a limit that `max_states` would raise. The way to raise it
    /// depends on where the rules come from, so the caller adds it with `or_raise_the_limit`.
    pub(crate) is_past_a_limit: bool,
    /// Whether `Diagnostics::locate`, which notes the item and file that a problem is in, has dealt
    /// with this diagnostic. An enclosing definition or `include` then adds no such note.
    pub(crate) has_origin: bool,
    /// The lint that found the problem, or `None` if the diagnostic does not come from a lint.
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

    /// Makes the diagnostic for an `error` in building the automaton of a pattern. `what` names the
    /// pattern, or its rule or definition, in the message.
    pub(crate) fn unbuildable(place: impl Into<Place>, what: &str, error: &Error) -> Self {
        let Error::Limit { kind, limit, .. } = error else {
            return Self::new(place, format!("in {what}: {error}"));
        };
        let error = Self::new(place, format!("{what} is past the limit of {limit} {kind}"))
            .help("match a simpler pattern and check the rest in a callback");
        Self { is_past_a_limit: true, ..error }
    }

    /// Appends `cure`, which tells how to raise the limit, to the help of a diagnostic that reports
    /// a limit. Any other diagnostic is returned unchanged.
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

    /// Returns a call of `compile_error!` that shows this diagnostic at its place.
    pub(crate) fn to_compile_error(&self) -> TokenStream {
        let message = self.to_text();
        // The compiler underlines from the first token of the invocation to its last.
        let mut tokens = quote::quote_spanned!(self.place.first=> ::core::compile_error!);
        tokens.extend(quote::quote_spanned!(self.place.last=> { #message }));
        tokens
    }

    /// Returns an item that makes the compiler show this diagnostic as a warning. A macro on stable
    /// Rust cannot warn directly, so the item uses a constant that is deprecated with the message.
    pub(crate) fn to_compile_warning(&self) -> TokenStream {
        let (message, usage) = (self.to_text(), Ident::new("LEXGEN_WARNING", self.place.first));
        quote::quote! {
            // This attribute keeps the warning from failing the build of a crate that denies
            // `deprecated` or all warnings.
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

/// The errors and warnings found so far. Every pass adds to them and goes on where it can, so that
/// the user learns of many problems at once.
#[derive(Debug, Default)]
pub struct Diagnostics {
    /// The errors, including the findings of lints that are denied.
    pub errors: Vec<Diagnostic>,
    /// The warnings, which do not prevent a lexer from being generated.
    pub warnings: Vec<Diagnostic>,
}

impl Diagnostics {
    pub(crate) fn error(&mut self, error: Diagnostic) {
        self.errors.push(error);
    }

    /// Records a `finding` of `lint` as a warning or an error, or drops it, as `levels` says.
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

    /// Returns the candidate that `name` is most likely a misspelling of. Each search tries all
    /// `candidates`, so there is none after more errors than anyone reads.
    pub(crate) fn suggestion<'a>(
        &self,
        name: &str,
        candidates: impl Iterator<Item = &'a str>,
    ) -> Option<&'a str> {
        const MOST_ERRORS: usize = 200;
        (self.errors.len() < MOST_ERRORS).then(|| closest(name, candidates))?
    }

    /// Returns the numbers of errors and of warnings so far, by which a later call of `locate`
    /// tells which diagnostics are new.
    pub(crate) fn counts(&self) -> (usize, usize) {
        (self.errors.len(), self.warnings.len())
    }

    /// Adds `origin` as the first note of each diagnostic recorded since `counts` was taken.
    ///
    /// An origin names the item and the included file that a problem is in, where spans cannot show
    /// that. Only the first call that covers a diagnostic affects it, even if `origin` is `None`,
    /// so the innermost item decides.
    pub(crate) fn locate(&mut self, counts: (usize, usize), origin: Option<&String>) {
        let new = self.errors[counts.0..].iter_mut().chain(&mut self.warnings[counts.1..]);
        for diagnostic in new.filter(|it| !it.has_origin) {
            diagnostic.has_origin = true;
            diagnostic.notes.splice(..0, origin.cloned());
        }
    }

    /// Returns the value of `result`, or records its error and returns `None`.
    pub fn take<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.error(error)).ok()
    }
}
