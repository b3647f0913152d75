//! What the option `parser` needs to know of each kind of token: how a message names it, and whether
//! the cursor passes over it.

use heck::ToSnakeCase;
use syn::ext::IdentExt;

use super::specification::Specification;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::ast::Rule;
use lexgen_backend::rules::KindId;

/// One kind of token, as a parser sees it.
pub(crate) struct KindForParsers {
    /// The text of all its tokens, if they have only one.
    pub(crate) literal: Option<String>,
    /// The words by which a message names it.
    pub(crate) description: String,
    /// Whether all its tokens are trivia, whichever rule or callback makes them.
    pub(crate) is_trivia: bool,
}

/// What the entries of one variant have said so far.
#[derive(Default)]
struct Entries {
    /// The text that all rules so far match, or `Some(None)` once they are known to match more.
    literal: Option<Option<String>>,
    describe: Option<syn::LitStr>,
    is_declared_as_trivia: bool,
    has_trivia_rules: bool,
    has_other_rules: bool,
}

impl Entries {
    fn is_trivia(&self) -> bool {
        self.is_declared_as_trivia || (self.has_trivia_rules && !self.has_other_rules)
    }
}

/// Gathers a [`KindForParsers`] for each variant, or for none without the option `parser`.
pub(super) struct ForParsers(Vec<Entries>);

impl ForParsers {
    /// Reads the options `trivia` and `describe` of all `rules`, and reports those that are
    /// misplaced. `variant_of` has the variant of each rule.
    pub(super) fn new(
        spec: &Specification,
        rules: &[Rule],
        variant_of: &[Option<KindId>],
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let is_wanted = spec.header.settings.parser;
        let variants = spec.variants.iter().filter(|_| is_wanted);
        let mut all: Vec<_> = variants.map(|_| Entries::default()).collect();
        for (rule, variant) in rules.iter().zip(variant_of) {
            let Some(entries) = variant.and_then(|kind| all.get_mut(kind.index())) else {
                refuse_options(rule, diagnostics);
                continue;
            };
            match (rule.options.trivia.is_some(), rule.body.is_some()) {
                (true, false) => entries.is_declared_as_trivia = true,
                (true, true) => entries.has_trivia_rules = true,
                (false, true) => entries.has_other_rules = true,
                (false, false) => {}
            }
            let Some(describe) = &rule.options.describe else { continue };
            let first = entries.describe.get_or_insert_with(|| describe.clone());
            if first.value() != describe.value() {
                let message = format!("`{}` has another description already", rule.name());
                let error = Diagnostic::new(describe.span(), message);
                diagnostics.error(error.related(first.span(), "the first").help("remove one"));
            }
        }
        Self(all)
    }

    /// Notes a rule for `variant`. `only_text` gives the one text that it matches, if there is one.
    pub(super) fn note_match(
        &mut self,
        variant: Option<KindId>,
        only_text: impl FnOnce() -> Option<String>,
    ) {
        if let Some(entries) = variant.and_then(|kind| self.0.get_mut(kind.index())) {
            let text = only_text();
            let agrees = entries.literal.as_ref().is_none_or(|earlier| *earlier == text);
            entries.literal = Some(text.filter(|_| agrees));
        }
    }

    /// Whether the tokens of `rule`, whose variant is `variant`, are trivia.
    pub(super) fn is_trivia(&self, rule: &Rule, variant: Option<KindId>) -> bool {
        self.entries(variant).is_some_and(|it| it.is_trivia() || rule.options.trivia.is_some())
    }

    /// Whether the tokens of `rule` are trivia, though other tokens of its `variant` are not.
    pub(super) fn is_trivia_unlike_its_kind(&self, rule: &Rule, variant: Option<KindId>) -> bool {
        self.entries(variant).is_some_and(|it| !it.is_trivia() && rule.options.trivia.is_some())
    }

    fn entries(&self, variant: Option<KindId>) -> Option<&Entries> {
        self.0.get(variant?.index())
    }

    /// Returns what has been gathered, in the order of the variants of `spec`.
    pub(super) fn finish(self, spec: &Specification) -> Vec<KindForParsers> {
        let names = spec.variants.iter().map(|variant| variant.name.unraw().to_string());
        let finish = |(entries, name): (Entries, String)| {
            let (is_trivia, literal) = (entries.is_trivia(), entries.literal.flatten());
            let description = match (entries.describe, &literal) {
                (Some(describe), _) => describe.value(),
                (None, Some(literal)) => in_backquotes(literal),
                (None, None) => name.to_snake_case().replace('_', " "),
            };
            KindForParsers { literal, description, is_trivia }
        };
        self.0.into_iter().zip(names).map(finish).collect()
    }
}

/// Reports `trivia` and `describe` on a rule that has no variant, or in a lexer without `parser`.
fn refuse_options(rule: &Rule, diagnostics: &mut Diagnostics) {
    let describe = rule.options.describe.as_ref().map(syn::LitStr::span);
    for (name, span) in [("trivia", rule.options.trivia), ("describe", describe)] {
        let Some(span) = span else { continue };
        diagnostics.error(match rule.variant() {
            Some(_) => Diagnostic::new(span, format!("`{name}` needs the option `parser`"))
                .help("put `#[lex(parser)]` on the enum"),
            None => Diagnostic::new(span, format!("`{name}` needs a rule that yields a token"))
                .help(format!("write a variant in place of `{}`, or remove `{name}`", rule.name())),
        });
    }
}

/// Quotes `literal` for a message, which a line end in it must not break. A literal that has a
/// backquote itself gets double quotes.
fn in_backquotes(literal: &str) -> String {
    let shown =
        |it: char| if it.is_control() { it.escape_default().collect() } else { it.to_string() };
    let quote = if literal.contains('`') { '"' } else { '`' };
    format!("{quote}{}{quote}", literal.chars().map(shown).collect::<String>())
}
