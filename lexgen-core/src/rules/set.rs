//! A rule set whose names, modes and payloads have been checked.

use proc_macro2::Ident;

use super::actions::{Action, ActionId, Actions};
use super::variants::Variant;
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::lint::Levels;
use crate::pattern::{Language, RulePattern};
use crate::runtime::position::change::Change;
use crate::runtime::table::layout::MOST_EMPTY_RULES;
use crate::syntax::ast::{Header, Use, title};
use lexgen_automata::Alphabet;
use lexgen_base::id;

const DEFAULT_MAX_DEPTH: usize = 256;

/// The generated types, by what follows the prefix in their names.
pub(crate) const SUFFIXES: &[&str] = &[
    "Error",
    "ErrorKind",
    "Feeder",
    "Kind",
    "Lexer",
    "Match",
    "Mode",
    "ReadError",
    "Reader",
    "Span",
    "Spanned",
    "Triples",
];

id! {
    /// Counts only the rules that have a sound pattern. It is their tag in the automata.
    pub(crate) RuleId
}

pub(crate) struct RuleSet {
    pub(crate) uses: Vec<Use>,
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
    /// The variant, `_` or `..`.
    pub(crate) name: String,
    pub(crate) place: Place,
    /// Ascending.
    pub(crate) modes: Vec<u16>,
    pub(crate) action: ActionId,
    pub(crate) language: Language,
    pub(crate) has_eof: bool,
    /// The rule with ASCII's case folding in place of Unicode's, if it is to be warned of being hidden so.
    pub(crate) in_ascii: Option<RulePattern>,
    pub(crate) lints: Levels,
    /// Only a derive's rules have one, and they descend by it. A rule without one ranks by its place.
    pub(crate) priority: Option<usize>,
}

impl RuleSet {
    /// Reports and removes the rules that a scanner could match for ever, and finds each mode's
    /// `eof` rule among the rest.
    pub(crate) fn prepare_for_scanning(&mut self, diagnostics: &mut Diagnostics) {
        let mut empty_rules = 0;
        self.rules.retain(|rule| {
            let action = &self.actions.all[rule.action.index()];
            empty_rules += usize::from(action.is_empty);
            let (fault, help) = match action.is_empty {
                false if rule.language.matches_empty() => (
                    "can match the empty string".into(),
                    "make it take one character at least, as with `+` in place of `*`; for the end of the \
                     input, write `eof`; to change modes without taking input, write `\"\"`",
                ),
                true if action.change == Change::Stay => (
                    "can match the empty string, and changes no mode".into(),
                    "add `-> pop`, `-> push(Mode)` or `-> goto(Mode)`; for the end of the input, write `eof`",
                ),
                true if empty_rules > MOST_EMPTY_RULES => (
                    format!("is past the limit of {MOST_EMPTY_RULES} empty rules"),
                    "share one among modes, with `mode A | B { ... }`",
                ),
                _ => return true,
            };
            let message = format!("{} {fault}", title(&rule.name));
            diagnostics.error(Diagnostic::new(rule.place.clone(), message).help(help));
            false
        });
        for (index, rule) in self.rules.iter().enumerate().filter(|(_, rule)| rule.has_eof) {
            for &mode in &rule.modes {
                self.at_end[usize::from(mode)].get_or_insert(RuleId::new(index));
            }
        }
    }

    /// Makes the lexer scan nothing. It keeps the enum and all that its types depend on, and the
    /// callbacks, so that rustc checks them and an editor completes them.
    pub(crate) fn clear_rules(&mut self) {
        self.rules.clear();
        self.at_end.fill(None);
        let actions = std::mem::replace(&mut self.actions, Actions::new(&self.variants));
        for action in actions.all.into_iter().filter(|action| action.callback.is_some()) {
            let variant = action.variant.filter(|_| action.captures.is_none());
            self.actions.add(Action { callback: action.callback, ..Action::plain(variant) });
        }
    }

    /// The callbacks that are no Rust expressions, each as an error.
    #[cfg(feature = "files")]
    pub(crate) fn malformed_callbacks(&self) -> impl Iterator<Item = Diagnostic> {
        self.actions.all.iter().filter_map(|it| it.callback.as_ref()?.syntax_error.clone())
    }

    /// What patterns are made of: characters, or bytes.
    pub(crate) fn alphabet(&self) -> Alphabet {
        if self.header.settings.bytes { Alphabet::BYTES } else { Alphabet::CHARS }
    }

    /// Whether a match can leave something to the next: text, an error, or that it has fired.
    pub(crate) fn carries(&self) -> bool {
        self.header.settings.merge_errors
            || self.actions.keeps_text()
            || self.empty_rules().next().is_some()
    }

    /// Whether its pattern is `""`.
    pub(crate) fn is_empty_rule(&self, rule: &Rule) -> bool {
        self.actions.all[rule.action.index()].is_empty
    }

    pub(crate) fn empty_rules(&self) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(|rule| self.is_empty_rule(rule))
    }

    /// What the names of the generated types begin with.
    pub(crate) fn prefix(&self) -> &Ident {
        self.header.settings.prefix.as_ref().unwrap_or(&self.header.name)
    }

    pub(crate) fn has_counted_rules(&self) -> bool {
        self.rules.iter().any(|rule| rule.language.as_counted().is_some())
    }

    /// Whether a variant's discriminant can differ from its index.
    pub(crate) fn renumbers_variants(&self) -> bool {
        self.variants.iter().any(|it| it.discriminant.is_some() || !it.conditions.is_empty())
    }

    pub(crate) fn max_depth(&self) -> usize {
        self.header.settings.max_depth.unwrap_or(DEFAULT_MAX_DEPTH)
    }

    /// Whether `rule` wins a text that `other` matches too.
    pub(crate) fn outranks(&self, rule: RuleId, other: RuleId) -> bool {
        match (self.rule(rule).priority, self.rule(other).priority) {
            (Some(priority), Some(other_priority)) => priority > other_priority,
            _ => rule < other,
        }
    }

    pub(crate) fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }
}
