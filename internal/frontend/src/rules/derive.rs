//! Lowers the rules of `#[derive(Logos)]` to a [`Specification`].
//!
//! In logos the higher priority wins a tie, but in a specification the earlier rule does. So the
//! rules are sorted by descending priority.

use std::cmp::Reverse;

use proc_macro2::{Ident, Span, TokenStream};
use syn::ext::IdentExt;

use super::fields::{Field, Form};
use super::specification::{Origin, Specification};
use super::variants::Variant;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lint::Levels;
use crate::pattern::derive::{Meaning, Subpatterns};
use crate::syntax::ast::{Header, Settings};
use crate::syntax::derive::ast::{self, Derive, Dialect};
use lexgen_automata::Options;
use lexgen_backend::rules::{Action, ErrorPolicy, KindId, Rule, TiePolicy};

/// Builds the specification for `derive`. Faulty rules are reported and left out. If `safe` is set,
/// the generated code has no `unsafe`, as under `#[lex(safe)]`.
pub(crate) fn lower(
    derive: &Derive,
    safe: bool,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Specification {
    let (dialect, is_current) = (derive.dialect, derive.dialect == Dialect::Current);
    let subpatterns = match is_current {
        true => Subpatterns::new(&derive.settings.subpatterns, diagnostics),
        false => Subpatterns::inheriting_unicode(&derive.settings.subpatterns, diagnostics),
    };
    for rule in derive.rules.iter().filter(|it| it.has_idle_case_flag()) {
        let warning = Diagnostic::new(
            rule.place(),
            "as in logos, `ignore(case)` has no effect on a `skip` rule",
        );
        diagnostics.warnings.push(warning.help("remove it, and start the regex with `(?i)`"));
    }
    let meaning = |rule| Some((rule, Meaning::of(rule, &subpatterns, dialect, diagnostics)?));
    let mut rules: Vec<(&ast::Rule, Meaning)> = derive.rules.iter().filter_map(meaning).collect();

    let bytes = reads_bytes(derive, &rules);
    let has_old_bytes = bytes && (!is_current || predates_utf8_option(derive));
    if has_old_bytes && is_current {
        reread_subpatterns(derive, &mut rules);
    }
    let mut spec = without_rules(derive, Settings { bytes, safe, ..Settings::default() });
    let alphabet = spec.set.alphabet();
    let mut ranked = Vec::new();
    let matched =
        |meaning: Meaning| if is_current { Some(meaning) } else { meaning.without_empty() };
    for (rule, meaning) in rules {
        let wider = has_old_bytes.then(|| meaning.with_stray_bytes(dialect)).flatten();
        let Some(meaning) = matched(meaning) else { continue };
        let Some(language) = diagnostics.take(meaning.language(&alphabet, options)) else {
            continue;
        };
        let (variant, callback) = (rule.variant.map(KindId::new), rule.callback.clone());
        let name = rule.variant.map(|index| derive.variants[index].name.unraw().to_string());
        let action = spec.add_action(Action::plain(variant), callback);
        let lowered = |language, priority| {
            let (name, place) = (name.clone().unwrap_or("skip".into()), rule.place());
            let origin = Origin { name, place, lints: Levels::default(), in_ascii: None };
            (Rule { modes: vec![0], action, language, has_eof: false, priority }, origin)
        };
        let priority = rule.priority.unwrap_or(meaning.default_priority);
        ranked.push((priority, lowered(language, Some(priority))));
        // logos before 0.16 lets some Unicode classes match stray bytes, which are not UTF-8. The
        // pattern that allows them becomes a second rule. It states no priority, so it causes no
        // tie error, and it is sorted last among the rules of the original's priority. Any of those
        // that names such bytes explicitly therefore wins them.
        let language = wider
            .and_then(matched)
            .and_then(|it| diagnostics.take(it.language(&alphabet, options)));
        ranked.extend(language.map(|language| (priority, lowered(language, None))));
    }
    ranked.sort_by_key(|(priority, (rule, _))| (Reverse(*priority), rule.priority.is_none()));
    ranked.into_iter().for_each(|(_, (rule, origin))| spec.add_rule(rule, origin));
    spec
}

/// Whether a lexer over bytes asks for them in the way of logos 0.14 and 0.15: by the option
/// `source`, or by a rule that is a byte string. logos 0.16 refuses both, so the lexer was written
/// for an older version and must yield that version's tokens.
fn predates_utf8_option(derive: &Derive) -> bool {
    let has_byte_rule = derive.rules.iter().any(|rule| rule.pattern.is_bytes);
    derive.settings.names_source || (derive.settings.utf8.is_none() && has_byte_rule)
}

/// Reads each rule again as logos did before 0.16, when a subpattern took its Unicode flag from the
/// regex around it. A rule that is invalid when read this way, such as a byte string that uses
/// `\p{L}` through a subpattern, keeps its current meaning.
fn reread_subpatterns(derive: &Derive, rules: &mut [(&ast::Rule, Meaning)]) {
    if derive.settings.subpatterns.is_empty() {
        return;
    }
    let subpatterns =
        Subpatterns::inheriting_unicode(&derive.settings.subpatterns, &mut Diagnostics::default());
    for (rule, meaning) in rules {
        if let Some(older) =
            Meaning::of(rule, &subpatterns, derive.dialect, &mut Diagnostics::default())
        {
            *meaning = older;
        }
    }
}

/// Whether the lexer scans `[u8]` and not `str`. An explicit setting decides if there is one, except
/// in logos 0.13, which ignores the option `source`.
///
/// Before logos 0.16, any rule that is a byte string makes the source `[u8]`. In the current dialect
/// a byte string does so only if some rule can also match bytes that are not UTF-8, so that the lexer
/// could not work on a `str`.
fn reads_bytes(derive: &Derive, rules: &[(&ast::Rule, Meaning)]) -> bool {
    let subpatterns = derive.settings.subpatterns.iter().map(|it| &it.1);
    let mut literals = rules.iter().map(|rule| &rule.0.pattern).chain(subpatterns);
    let is_ignored = derive.dialect == Dialect::Of0_13 && derive.settings.names_source;
    match derive.settings.utf8.filter(|_| !is_ignored) {
        Some(utf8) => !utf8,
        None if derive.dialect != Dialect::Current => {
            derive.rules.iter().any(|it| it.pattern.is_bytes)
        }
        None => literals.any(|it| it.is_bytes) && rules.iter().any(|rule| rule.1.has_raw_bytes()),
    }
}

/// Creates the specification with the variants of `derive`, one mode, and the policies of logos for
/// ties and errors. It has no rules yet.
fn without_rules(derive: &Derive, settings: Settings) -> Specification {
    let field = |ty| Field {
        attributes: Vec::new(),
        name: None,
        ty,
        form: Form::Borrowed,
        is_optional: false,
    };
    let variant =
        |it: &ast::Variant| Variant::new(&it.name, it.field.iter().cloned().map(field).collect());
    let variants: Vec<_> = derive.variants.iter().map(variant).collect();
    let (attributes, visibility) = (Vec::new(), TokenStream::new());
    let header =
        Header { attributes, visibility, name: derive.name.clone(), lifetime: None, settings };
    let modes = vec![Ident::new("Main", Span::call_site())];
    let mut spec = Specification::new(Vec::new(), header, variants, modes);
    spec.set.ties = TiePolicy::ByPriority;
    spec.excuses_obscure_ties = derive.dialect != Dialect::Current;
    spec.set.errors = match derive.dialect {
        Dialect::Of0_13 | Dialect::Of0_14 => ErrorPolicy::UpToLastLoop,
        Dialect::Current => ErrorPolicy::LongestPrefix,
    };
    spec
}
