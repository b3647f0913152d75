//! Lowers the rules of `#[derive(Logos)]` to a [`RuleSet`].
//!
//! There, the earlier rule wins a tie. So the rules are sorted by their priorities.

use std::cmp::Reverse;

use proc_macro2::{Ident, Span, TokenStream};
use syn::ext::IdentExt;

use super::actions::{Action, Actions};
use super::fields::{Field, Form};
use super::set::{Rule, RuleSet};
use super::variants::{Variant, VariantId};
use crate::automata::Options;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::pattern::derive::{Meaning, Subpatterns};
use crate::syntax::ast::{Header, Settings};
use crate::syntax::derive::ast::{self, Derive};

/// Leaves out the rules that are at fault. `safe` is the option of that name.
pub(crate) fn lower(
    derive: &Derive,
    safe: bool,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> RuleSet {
    let subpatterns = Subpatterns::new(&derive.settings.subpatterns, diagnostics);
    for rule in derive.rules.iter().filter(|it| it.has_idle_case_flag()) {
        let warning = Diagnostic::new(
            rule.place(),
            "as in logos, `ignore(case)` has no effect on a `skip` rule",
        );
        diagnostics.warnings.push(warning.help("remove it, and start the regex with `(?i)`"));
    }
    let meaning = |rule| Some((rule, Meaning::of(rule, &subpatterns, diagnostics)?));
    let rules: Vec<(&ast::Rule, Meaning)> = derive.rules.iter().filter_map(meaning).collect();

    let settings = Settings { bytes: reads_bytes(derive, &rules), safe, ..Settings::default() };
    let mut set = without_rules(derive, settings);
    let alphabet = set.alphabet();
    for (rule, meaning) in rules {
        let Some(language) = diagnostics.take(meaning.language(&alphabet, options)) else {
            continue;
        };
        let (variant, callback) = (rule.variant.map(VariantId::new), rule.callback.clone());
        let name = rule.variant.map(|index| derive.variants[index].name.unraw().to_string());
        set.rules.push(Rule {
            name: name.unwrap_or("skip".into()),
            place: rule.place(),
            modes: vec![0],
            action: set.actions.add(Action { callback, ..Action::plain(variant) }),
            language,
            has_eof: false,
            in_ascii: None,
            priority: Some(rule.priority.unwrap_or(meaning.default_priority)),
        });
    }
    set.rules.sort_by_key(|rule| Reverse(rule.priority));
    set
}

/// Before 0.16, any byte string made the source bytes. That still holds where 0.16 has no other reading.
fn reads_bytes(derive: &Derive, rules: &[(&ast::Rule, Meaning)]) -> bool {
    let subpatterns = derive.settings.subpatterns.iter().map(|it| &it.1);
    let mut literals = rules.iter().map(|rule| &rule.0.pattern).chain(subpatterns);
    match derive.settings.utf8 {
        Some(utf8) => !utf8,
        None => literals.any(|it| it.is_bytes) && rules.iter().any(|rule| rule.1.has_raw_bytes()),
    }
}

fn without_rules(derive: &Derive, settings: Settings) -> RuleSet {
    let field = |ty| Field { attributes: Vec::new(), name: None, ty, form: Form::Borrowed };
    let variant =
        |it: &ast::Variant| Variant::new(&it.name, it.field.iter().cloned().map(field).collect());
    let variants: Vec<_> = derive.variants.iter().map(variant).collect();
    RuleSet {
        uses: Vec::new(),
        header: Header {
            attributes: Vec::new(),
            visibility: TokenStream::new(),
            name: derive.name.clone(),
            lifetime: None,
            settings,
        },
        actions: Actions::new(&variants),
        variants,
        modes: vec![Ident::new("Main", Span::call_site())],
        rules: Vec::new(),
        at_end: vec![None],
    }
}
