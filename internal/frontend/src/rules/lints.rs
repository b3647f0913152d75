//! Runs the lints that look at one rule's pattern or callback.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;

use super::fields::Field;
use super::specification::Specification;
use crate::diagnostic::Diagnostic;
use crate::lint::{Levels, Lint};
use crate::pattern::{PatternLints, Resolver, RulePattern};
use crate::syntax::ast::{self, LookaheadKind, RuleBody, title};
use lexgen_backend::rules::ActionId;

/// What the lints on patterns need to keep from one rule to the next.
pub(super) struct RuleLints {
    /// The lints that look at a pattern as it was written.
    written: PatternLints,
    /// Whether any rule is `..`, which keeps its text as the start of the next token. A token's
    /// text may then be more than its own match.
    keeps_text: bool,
}

impl RuleLints {
    pub(super) fn new(rules: &[ast::Rule]) -> Self {
        Self { written: PatternLints::default(), keeps_text: rules.iter().any(|rule| rule.keeps()) }
    }

    /// Runs the lints on one rule. `pattern` is the rule's resolved pattern, which must be free of
    /// errors and within the limits.
    pub(super) fn check(
        &mut self,
        (rule, body): (&ast::Rule, &RuleBody),
        pattern: &RulePattern,
        (spec, action): (&Specification, ActionId),
        lints: Levels,
        resolver: &mut Resolver<'_>,
    ) {
        self.written.check(&body.pattern, lints, resolver);
        if let Some(lookahead) = &body.lookahead {
            self.written.check(&lookahead.pattern, lints, resolver);
        }
        if lints.reports(Lint::IdleLazy) && pattern.has_idle_lazy_repeat(&resolver.probe) {
            resolver.diagnostics.lint(Lint::IdleLazy, lints, idle_lazy(rule, body));
        }
        if lints.reports(Lint::IdleLookahead) && pattern.has_idle_lookahead(&resolver.probe) {
            resolver.diagnostics.lint(Lint::IdleLookahead, lints, idle_lookahead(rule));
        }

        let callback = body.callback.as_ref().filter(|_| !spec.header.settings.take);
        if let Some(take) = callback.and_then(|it| call_of_take(it.tokens.clone())) {
            let finding = Diagnostic::new(take, "without the option `take`, this takes no bytes")
                .help("put `#[lex(take)]` on the enum");
            resolver.diagnostics.lint(Lint::IdleTake, lints, finding);
        }

        let action = &spec.set.actions.all[action.index()];
        let has_groups = action.captures.is_some();
        let is_parsed = has_groups || (!action.has_callback && !self.keeps_text);
        let variant = action.kind().filter(|_| is_parsed && lints.reports(Lint::NeverParses));
        let fields = variant.map_or(&[][..], |variant| &spec.variants[variant.index()].fields);
        for (index, field) in fields.iter().enumerate() {
            let (ty, group) = (type_name(field), has_groups.then(|| field.group_name(index)));
            if pattern.never_parses_as(&ty, group.as_deref(), resolver) {
                resolver.diagnostics.lint(Lint::NeverParses, lints, never_parses(rule, &ty, group));
            }
        }
    }
}

/// Returns the span of the `take` in `lx.take(`, if `callback` is a closure whose parameter is
/// `lx`.
fn call_of_take(callback: TokenStream) -> Option<Span> {
    let tokens: Vec<_> = callback.into_iter().collect();
    let [TokenTree::Punct(_), TokenTree::Ident(lexer), ..] = &tokens[..] else { return None };
    let mut pending = vec![tokens.clone()];
    while let Some(tokens) = pending.pop() {
        for end in 1..=tokens.len() {
            match &tokens[..end] {
                [
                    ..,
                    TokenTree::Ident(receiver),
                    TokenTree::Punct(dot),
                    TokenTree::Ident(method),
                ] if receiver == lexer && dot.as_char() == '.' && method == "take" => {
                    return Some(method.span());
                }
                [.., TokenTree::Group(group)] => pending.push(group.stream().into_iter().collect()),
                _ => {}
            }
        }
    }
    None
}

fn type_name(field: &Field) -> String {
    field.value().to_token_stream().to_string()
}

fn idle_lazy(rule: &ast::Rule, body: &RuleBody) -> Diagnostic {
    let message =
        format!("a lazy repeat in {} never takes more than its minimum", title(&rule.name()));
    let warning = Diagnostic::new(rule.place.clone(), message)
        .note("it stops as soon as the rest of its own regex can match");
    warning.help(match &body.lookahead {
        Some(ahead) => format!(
            "`/` applies only after that; put the lookahead in the regex, as in r\".*?(?{}b)\"",
            if ahead.kind == LookaheadKind::Negative { '!' } else { '=' }
        ),
        None => {
            "follow it with what must end it, such as `(\\n|\\z)` or `(?=b)`, or make it greedy"
                .into()
        }
    })
}

fn idle_lookahead(rule: &ast::Rule) -> Diagnostic {
    let message = format!("a lookahead in {} changes nothing", title(&rule.name()));
    Diagnostic::new(rule.place.clone(), message)
        .note("wherever it fails, the same text matches anyway: the longest match wins, not the first alternative")
        .help("narrow the alternative that overlaps it, as in `\\s+(?!\\S)|\\s`; to try alternatives in order, write `first(...)`; or remove the lookahead")
}

fn never_parses(rule: &ast::Rule, ty: &str, group: Option<String>) -> Diagnostic {
    let text = group.map_or("match".into(), |name| format!("text of the group `{name}`"));
    let message = format!("no {text} in {} can parse as `{ty}`", title(&rule.name()));
    Diagnostic::new(rule.place.clone(), message)
        .note("each match will be an `InvalidValue` error")
        .help(match ty {
            "char" => {
                "put `(?<0>...)` around the one character, or make the value in a callback".into()
            }
            "bool" => {
                "only `true` and `false` parse; make the value in a callback: `=> |_| true`".into()
            }
            "f32" | "f64" => {
                "put `(?<0>...)` around the number, or make the value in a callback".into()
            }
            _ => format!(
                "only decimal digits within its range parse: put `(?<0>...)` around them, or use a \
                 callback such as `|lx| {ty}::from_str_radix(&lx.slice()[2..], 16)`"
            ),
        })
}
