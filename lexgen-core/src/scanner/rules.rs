//! A rule set whose names, modes and payloads have been checked.

use std::collections::HashMap;

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;

use super::actions::{Action, ActionId, Actions};
use super::variants::{self, Form, Variant, VariantId};
use crate::automata::{Alphabet, Error, Limit, Options};
use crate::diagnostic::{Diagnostic, Diagnostics, Place, closest};
use crate::id::id;
use crate::lint::{Lint, LintSet};
use crate::pattern::{Definitions, Language, Resolver, RulePattern, Slips};
use crate::runtime::Change;
use crate::syntax::ast::{self, Header, ModeChange, RuleFile};

const DEFAULT_MAX_STATES: usize = 1_000_000;
const DEFAULT_MAX_DEPTH: usize = 256;
const MODE_LIMIT: usize = 4096;

id! {
    /// Counts only the rules that have a sound pattern. It is their tag in the automata.
    pub(crate) RuleId
}

pub(crate) struct RuleSet {
    pub(crate) uses: Vec<TokenStream>,
    pub(crate) header: Header,
    pub(crate) variants: Vec<Variant>,
    /// `Main` is the first.
    pub(crate) modes: Vec<Ident>,
    pub(crate) actions: Actions,
    pub(crate) rules: Vec<Rule>,
    /// The `eof` rule of each mode.
    pub(crate) at_end: Vec<Option<RuleId>>,
}

pub(crate) struct Rule {
    /// The variant, or `_`.
    pub(crate) name: String,
    pub(crate) place: Place,
    /// Ascending.
    pub(crate) modes: Vec<u16>,
    pub(crate) action: ActionId,
    pub(crate) language: Language,
    pub(crate) has_eof: bool,
    /// The rule with ASCII's case folding in place of Unicode's, if it is to be warned of being hidden so.
    pub(super) in_ascii: Option<RulePattern>,
}

/// How messages speak of the rule with this name.
pub(crate) fn title(name: &str) -> String {
    if name == "_" { "this `_` rule".into() } else { format!("rule `{name}`") }
}

/// The limit comes from the caller, or else from the rule set, or else is the default.
pub(crate) fn options_for(file: &RuleFile, options: &Options) -> Options {
    let own = file.declaration.as_ref().and_then(|it| it.header.settings.max_states);
    options.clone().max_states(options.max_states.or(own).unwrap_or(DEFAULT_MAX_STATES))
}

impl RuleSet {
    /// Leaves out the rules that are at fault. Gives `None` if there is no enum.
    pub(crate) fn check(
        file: RuleFile,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let ast::Declaration { header, modes, rules } = file.declaration?;
        let (variants, variant_of) = variants::gather(&header, &rules, diagnostics);
        let (modes, mode_numbers) = number_modes(&modes, diagnostics);
        let mut set = Self {
            uses: file.uses,
            header,
            actions: Actions::new(&variants),
            variants,
            at_end: vec![None; modes.len()],
            modes,
            rules: Vec::new(),
        };
        set.check_settings(diagnostics);

        let alphabet = set.alphabet();
        let definitions = Definitions::new(&file.definitions, diagnostics);
        let mut resolver = Resolver::new(&definitions, &alphabet, options, diagnostics);
        let mut slips = Slips::new(&definitions);
        let (case, allowed) = (set.header.settings.case, set.header.settings.allowed);
        // Each further limit would take as long to reach as the first.
        let mut past_limit = false;
        for (rule, variant) in rules.iter().zip(variant_of) {
            let Some(body) = &rule.body else { continue };
            let name = rule.variant.as_ref().map_or("_".into(), |name| name.unraw().to_string());
            let pattern = resolver.rule(body, &title(&name), case);
            let diagnostics = &mut *resolver.diagnostics;
            let action = set.action(rule, body, variant, &mode_numbers, diagnostics);
            let Some(pattern) = pattern.filter(|_| !past_limit) else { continue };
            let place = rule.place.clone();
            if pattern.has_eof() && body.lookahead.is_some() {
                let help = "give `eof` a rule of its own, without the lookahead";
                diagnostics.error(Diagnostic::new(place, "nothing follows `eof`").help(help));
                continue;
            }
            let language = match Language::of(&pattern, &alphabet, options) {
                Ok(language) => language,
                Err(error) => {
                    past_limit =
                        matches!(error, Error::Limit { kind, .. } if kind != Limit::NfaStates);
                    diagnostics.error(Diagnostic::unbuildable(place, &title(&name), &error));
                    continue;
                }
            };

            let lints = LintSet::ALL.without(allowed).without(rule.allowed);
            slips.check(&body.pattern, lints, diagnostics);
            body.lookahead.iter().for_each(|it| slips.check(&it.pattern, lints, diagnostics));
            if lints.contains(Lint::IdleLazy) && pattern.has_idle_lazy_repeat(&alphabet) {
                diagnostics.warn(Lint::IdleLazy, idle_lazy(rule, body, &name));
            }
            let may_be_hidden = lints.contains(Lint::Hidden) && pattern.folds_unicode();
            let in_ascii = may_be_hidden.then(|| resolver.rule_in_ascii(body, case)).flatten();
            let (modes, has_eof) = (modes_of(rule, &mode_numbers), pattern.has_eof());
            set.rules.push(Rule { name, place, modes, action, language, has_eof, in_ascii });
        }
        Some(set)
    }

    /// Reports and removes the rules that can match the empty string, which a scanner would
    /// match for ever, and finds each mode's `eof` rule among the rest.
    pub(crate) fn prepare_for_scanning(&mut self, diagnostics: &mut Diagnostics) {
        self.rules.retain(|rule| {
            let empty = rule.language.matches_empty();
            if empty {
                diagnostics.error(
                    Diagnostic::new(rule.place.clone(), format!("{} can match the empty string", title(&rule.name)))
                        .help("make it take one character at least, as with `+` in place of `*`; for the end of the input, write `eof`"),
                );
            }
            !empty
        });
        for (index, rule) in self.rules.iter().enumerate().filter(|(_, rule)| rule.has_eof) {
            for &mode in &rule.modes {
                self.at_end[usize::from(mode)].get_or_insert(RuleId::new(index));
            }
        }
    }

    /// Keeps the enum and all that its types depend on, but makes it scan nothing.
    pub(crate) fn clear_rules(&mut self) {
        self.rules.clear();
        self.at_end.fill(None);
        self.actions = Actions::new(&self.variants);
    }

    /// What patterns are made of: characters, or bytes.
    pub(crate) fn alphabet(&self) -> Alphabet {
        if self.header.settings.bytes { Alphabet::BYTES } else { Alphabet::CHARS }
    }

    pub(crate) fn max_depth(&self) -> usize {
        self.header.settings.max_depth.unwrap_or(DEFAULT_MAX_DEPTH)
    }

    pub(crate) fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    fn check_settings(&self, diagnostics: &mut Diagnostics) {
        let settings = &self.header.settings;
        for ty in settings.error.iter().chain(&settings.state) {
            if settings.stream && variants::borrows(ty.to_token_stream(), &self.header) {
                let error = Diagnostic::new(
                    variants::place_of(ty, &self.header),
                    "this type would outlive a stream's text",
                );
                diagnostics
                    .error(error.help("under `stream`, the state and the error own their data"));
            }
        }
    }

    fn action(
        &mut self,
        rule: &ast::Rule,
        body: &ast::RuleBody,
        variant: Option<VariantId>,
        modes: &HashMap<String, u16>,
        diagnostics: &mut Diagnostics,
    ) -> ActionId {
        let mut number = |name: &Ident| {
            let text = name.unraw().to_string();
            modes.get(&text).copied().unwrap_or_else(|| {
                let help = match closest(&text, modes.keys().map(String::as_str)) {
                    Some(known) => format!("did you mean `{known}`?"),
                    None => format!("give it rules in a block: `mode {name} {{ ... }}`"),
                };
                diagnostics.error(
                    Diagnostic::new(name.span(), format!("unknown mode `{name}`")).help(help),
                );
                0
            })
        };
        let change = match &body.change {
            None => Change::Stay,
            Some(ModeChange::Pop) => Change::Pop,
            Some(ModeChange::Push(mode)) => Change::Push(number(mode)),
            Some(ModeChange::Goto(mode)) => Change::Goto(number(mode)),
        };

        let payload = variant.and_then(|id| self.variants[id.index()].payload.as_ref());
        match (&body.callback, payload) {
            (Some(callback), _) if self.header.settings.batch => diagnostics.error(
                Diagnostic::new(callback.place.clone(), "`batch` cannot run a callback")
                    .help("do this on the spans afterwards, or remove `batch`"),
            ),
            (None, Some(payload))
                if matches!(payload.form, Form::Cow | Form::Borrowed)
                    || is_static_reference(payload) =>
            {
                diagnostics.error(
                    Diagnostic::new(
                        rule.place.clone(),
                        "this payload is neither the matched text nor parsed from it",
                    )
                    .help("make it in a callback: `=> |lx| ...`; the text itself is a `&'src str`"),
                );
            }
            _ => {}
        }
        self.actions.add(Action { variant, change, callback: body.callback.clone() })
    }
}

fn idle_lazy(rule: &ast::Rule, body: &ast::RuleBody, name: &str) -> Diagnostic {
    let message = format!("a lazy repeat in {} never takes more than its minimum", title(name));
    let warning = Diagnostic::new(rule.place.clone(), message)
        .note("it stops as soon as the rest of its own regex can match");
    warning.help(match &body.lookahead {
        Some(ahead) => format!(
            "`/` applies only after that; put the lookahead in the regex, as in r\".*?(?{}b)\"",
            if ahead.negated { '!' } else { '=' }
        ),
        None => {
            "follow it with what must end it, such as `(\\n|\\z)` or `(?=b)`, or make it greedy"
                .into()
        }
    })
}

fn modes_of(rule: &ast::Rule, numbers: &HashMap<String, u16>) -> Vec<u16> {
    let number = |mode: &Ident| numbers.get(&mode.unraw().to_string()).copied();
    let mut modes: Vec<u16> = rule.modes.iter().filter_map(number).collect();
    modes.extend(rule.modes.is_empty().then_some(0));
    modes.sort_unstable();
    modes.dedup();
    modes
}

fn is_static_reference(payload: &variants::Payload) -> bool {
    payload.form == Form::Owned && matches!(payload.ty, syn::Type::Reference(_))
}

fn number_modes(
    mentions: &[Ident],
    diagnostics: &mut Diagnostics,
) -> (Vec<Ident>, HashMap<String, u16>) {
    let mut modes = vec![Ident::new("Main", Span::call_site())];
    let mut numbers = HashMap::from([("Main".to_owned(), 0)]);
    for mention in mentions {
        let name = mention.unraw().to_string();
        if numbers.contains_key(&name) {
            continue;
        }
        if modes.len() == MODE_LIMIT {
            let error = Diagnostic::new(
                mention.span(),
                format!("`{name}` is past the limit of {MODE_LIMIT} modes"),
            );
            diagnostics.error(error.help("keep counts and flags in `#[lex(state = ...)]`"));
            break;
        }
        numbers.insert(name, modes.len() as u16);
        modes.push(mention.clone());
    }
    (modes, numbers)
}
