//! Checks each rule by itself, and gathers the valid ones into a [`Specification`].

use super::captures::Groups;
use super::for_parsers::ForParsers;
use super::lints::RuleLints;
use super::mode_lints;
use super::modes::Modes;
use super::settings;
use super::specification::{Origin, Specification};
use super::variants;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lint::Lint;
use crate::pattern::{Definitions, Resolver};
use crate::syntax::ast::{self, Head, RuleFile, title};
use lexgen_automata::{Error, Limit, Options};
use lexgen_backend::rules::{Action, KindId, Rule, Yield};
use lexgen_backend::scanner::DEFAULT_MAX_STATES;

/// Under a strict limit, the steps that count for each symbol of a rule in each mode but its first.
const STEPS_FOR_A_COPY: usize = 8;

/// Returns `options` with a limit on states filled in. The caller's limit in `options` comes first,
/// then the rule set's `own` limit, and then the default.
pub(crate) fn options_for(own: Option<usize>, options: &Options) -> Options {
    options.clone().max_states(options.max_states.or(own).unwrap_or(DEFAULT_MAX_STATES))
}

/// Checks a parsed rule file and builds its specification. Faulty rules are reported and left out.
/// Returns `None` if the file declares no enum.
pub(crate) fn check(
    file: RuleFile,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<Specification> {
    let ast::Declaration { header, blocks, rules } = file.declaration?;
    let (variants, variant_of) = variants::gather(&header, &rules, diagnostics);
    mode_lints::check(&header, (&blocks, &rules), &file.uses, diagnostics);
    let modes = Modes::new(&blocks, diagnostics);
    let mut spec = Specification::new(file.uses, header, variants, modes.names.clone());
    settings::check(&mut spec, diagnostics);
    let mut for_parsers = ForParsers::new(&spec, &rules, &variant_of, diagnostics);

    let alphabet = spec.set.alphabet();
    let definitions = Definitions::new(&file.definitions, file.lacks_definitions, diagnostics);
    let mut resolver = Resolver::new(&definitions, &alphabet, options, diagnostics);
    let mut rule_lints = RuleLints::new(&rules);
    let case = spec.header.settings.case;
    // Once a size limit has been exceeded, no automata are built for the remaining rules. Each of
    // them could take as long to reach the limit as the first did.
    let mut past_limit = modes.are_past_the_limit();
    let groups = Groups::new(&rules, &variant_of, &definitions);
    groups.settle_options(&mut spec);
    for (index, (rule, &variant)) in rules.iter().zip(&variant_of).enumerate() {
        let Some(body) = &rule.body else { continue };
        let name = rule.name();
        let pattern = resolver.rule(body, &title(&name), case);
        let pattern = pattern.filter(|_| !past_limit);
        for_parsers
            .note_match(variant, || pattern.as_ref()?.only_text(&body.pattern, &definitions));
        let captures =
            pattern.as_ref().map(|it| groups.captures((&spec, index), it, &mut resolver, options));
        let diagnostics = &mut *resolver.diagnostics;
        let captures = captures.and_then(|it| diagnostics.take(it)).flatten();
        let changes =
            modes.changes(rule, &body.changes, for_parsers.is_trivia(rule, variant), diagnostics);
        let is_empty = matches!(&body.pattern, ast::Pattern::Literal(text, _) if text.is_empty());
        // If regex groups fill the variant's fields, the callback returns `()`. When an error has
        // kept those groups from being located, the rule yields no variant, so that the callback is
        // still expected to return `()` and rustc adds no type error.
        let lacks_groups = captures.is_none() && groups.fill_fields(&spec, index);
        let yields = yield_of(rule, variant.filter(|_| !lacks_groups), &spec, diagnostics);
        let is_distinct = for_parsers.is_trivia_unlike_its_kind(rule, variant);
        let action = spec.add_action(
            Action { yields, is_empty, captures, changes, is_distinct, ..Action::plain(None) },
            body.callback.clone(),
        );
        spec.trivia_actions.extend(is_distinct.then_some(action));
        if let (Head::OwnError(error), Yield::OwnError) = (&rule.head, yields) {
            spec.errors.insert(action, error.clone());
        }
        let Some(pattern) = pattern else { continue };
        let place = rule.place.clone();
        if pattern.has_eof() && diagnostics.take(check_eof(rule, body)).is_none() {
            continue;
        }
        // Later passes walk each rule, and the keyword table copies it for each further mode.
        let modes = modes.of(rule);
        let weight = 1 + STEPS_FOR_A_COPY * modes.len().saturating_sub(1);
        let spend = || options.spend(|| pattern.size().saturating_mul(weight));
        let language = pattern.language(&alphabet, options).and_then(|it| spend().map(|()| it));
        let language = match language {
            Ok(language) => language,
            Err(error) => {
                past_limit = matches!(error, Error::Limit { kind, .. } if kind != Limit::NfaStates);
                diagnostics.error(Diagnostic::unbuildable(place, &title(&name), &error));
                continue;
            }
        };

        let lints = rule.options.lints.within(spec.header.settings.lints);
        rule_lints.check((rule, body), &pattern, (&spec, action), lints, &mut resolver);
        let may_be_hidden = lints.reports(Lint::Hidden) && pattern.folds_unicode();
        let in_ascii = may_be_hidden.then(|| resolver.rule_in_ascii(body, case)).flatten();
        let rule = Rule { modes, action, language, has_eof: pattern.has_eof(), priority: None };
        spec.add_rule(rule, Origin { name, place, lints, in_ascii });
    }
    groups.warn_of_unused(&spec, resolver.diagnostics);
    spec.for_parsers = for_parsers.finish(&spec);
    spec.number_actions();
    Some(spec)
}

/// Returns what comes of a match of `rule`. A rule that names a variant yields `variant`, or nothing
/// if that is `None`.
fn yield_of(
    rule: &ast::Rule,
    variant: Option<KindId>,
    spec: &Specification,
    diagnostics: &mut Diagnostics,
) -> Yield {
    match &rule.head {
        Head::Variant(_) => variant.map_or(Yield::Nothing, Yield::Token),
        Head::Skip => Yield::Nothing,
        Head::Keep => Yield::KeptText,
        Head::Unexpected => Yield::Unexpected,
        Head::OwnError(_) if spec.header.settings.error.is_some() => Yield::OwnError,
        Head::OwnError(error) => {
            let help = "name its type with `#[lex(error = MyError)]` on the enum; or write `! = pattern` \
                        for an `Unexpected` error";
            let message = "an error of the rule's own needs an error type";
            diagnostics.error(Diagnostic::new(error.place.clone(), message).help(help));
            Yield::Unexpected
        }
    }
}

/// Fails if `rule`, whose pattern has `eof`, needs something to follow its match.
fn check_eof(rule: &ast::Rule, body: &ast::RuleBody) -> Result<(), Diagnostic> {
    let refuse = |message, help| Err(Diagnostic::new(rule.place.clone(), message).help(help));
    if body.lookahead.is_some() {
        refuse("nothing follows `eof`", "give `eof` a rule of its own, without the lookahead")
    } else if rule.keeps() {
        let help = "give `eof` a variant, which gets the text that is kept; or `_`, which drops it";
        refuse("no item follows `eof` to keep text for", help)
    } else {
        Ok(())
    }
}
