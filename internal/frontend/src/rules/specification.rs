//! A checked lexer: the rules for the back end, and beside them all that only Rust knows of.

use std::collections::BTreeMap;

use lexgen_backend::rules::{
    Action, ActionId, Actions, ErrorPolicy, KindId, Rule, RuleId, RuleSet, TiePolicy,
};
use lexgen_backend::scanner::{Culprit, Unbuildable};
use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::variants::Variant;
use crate::diagnostic::{Diagnostic, Place};
use crate::lint::Levels;
use crate::pattern::RulePattern;
use crate::syntax::ast::{Callback, Header, Use, title};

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

/// A lexer whose names, modes and payloads have been checked.
pub struct Specification {
    /// The rules, as the back end takes them.
    pub set: RuleSet,
    /// Where each rule of `set` was written.
    pub origins: Vec<Origin>,
    /// The code for each action that has a callback.
    pub(crate) callbacks: BTreeMap<ActionId, Callback>,
    pub(crate) uses: Vec<Use>,
    pub(crate) header: Header,
    /// The variant for each kind of token.
    pub(crate) variants: Vec<Variant>,
    /// The name of each mode. `Main` is the first.
    pub(crate) modes: Vec<Ident>,
}

/// What messages need to know of a rule.
pub struct Origin {
    /// The name of the variant, or `_` or `..`.
    pub name: String,
    /// From the variant to the end of the pattern and its lookahead.
    pub place: Place,
    pub(crate) lints: Levels,
    /// The pattern with ASCII's case folding in place of Unicode's, if the `hidden` lint is to try it.
    pub(crate) in_ascii: Option<RulePattern>,
}

impl Specification {
    /// A lexer that has no rules yet, and in which order settles ties.
    pub(super) fn new(
        uses: Vec<Use>,
        header: Header,
        variants: Vec<Variant>,
        modes: Vec<Ident>,
    ) -> Self {
        let settings = &header.settings;
        let set = RuleSet {
            rules: Vec::new(),
            actions: unit_actions(&variants),
            kind_count: variants.len(),
            mode_count: modes.len(),
            max_depth: settings.max_depth.unwrap_or(DEFAULT_MAX_DEPTH) as u16,
            reads_bytes: settings.bytes,
            skips_bom: settings.bom,
            ties: TiePolicy::ByOrder,
            errors: if settings.merge_errors {
                ErrorPolicy::Merged
            } else {
                ErrorPolicy::OneSymbol
            },
        };
        Self { set, origins: Vec::new(), callbacks: BTreeMap::new(), uses, header, variants, modes }
    }

    pub(super) fn add_action(&mut self, action: Action, callback: Option<Callback>) -> ActionId {
        let id = self.set.actions.add(Action { has_callback: callback.is_some(), ..action });
        self.callbacks.extend(callback.map(|callback| (id, callback)));
        id
    }

    pub(super) fn add_rule(&mut self, rule: Rule, origin: Origin) {
        self.set.rules.push(rule);
        self.origins.push(origin);
    }

    /// Makes the lexer scan nothing. It keeps the enum and all that its types depend on, and the
    /// callbacks, so that rustc checks them and an editor completes them.
    pub(crate) fn clear_rules(&mut self) {
        self.set.rules.clear();
        self.origins.clear();
        let actions = std::mem::replace(&mut self.set.actions, unit_actions(&self.variants));
        for (id, callback) in std::mem::take(&mut self.callbacks) {
            let action = &actions.all[id.index()];
            let kind = action.kind.filter(|_| action.captures.is_none());
            self.add_action(Action::plain(kind), Some(callback));
        }
    }

    /// Where `rule` was written.
    pub fn origin(&self, rule: RuleId) -> &Origin {
        &self.origins[rule.index()]
    }

    /// The error for a limit that the back end has met.
    pub fn explain(&self, Unbuildable { culprit, error }: Unbuildable) -> Diagnostic {
        let (place, what) = match culprit {
            Culprit::Rule(rule) => {
                (self.origin(rule).place.clone(), title(&self.origin(rule).name))
            }
            Culprit::RuleSet => (self.header.name.span().into(), "this rule set".into()),
            Culprit::Table => (self.header.name.span().into(), "this scanner's table".into()),
        };
        Diagnostic::unbuildable(place, &what, &error)
    }

    /// The callbacks that are no Rust expressions, each as an error.
    pub fn malformed_callbacks(&self) -> impl Iterator<Item = Diagnostic> {
        self.callbacks.values().filter_map(|callback| callback.syntax_error.clone())
    }

    /// The name of each kind of token, and the names of the groups that can fill its fields.
    pub fn kind_names(&self) -> impl Iterator<Item = (String, Vec<String>)> {
        self.variants.iter().map(|it| (it.name.unraw().to_string(), it.group_names()))
    }

    /// The name of each mode.
    pub fn mode_names(&self) -> impl Iterator<Item = String> {
        self.modes.iter().map(|name| name.unraw().to_string())
    }

    /// What the names of the generated types begin with.
    pub(crate) fn prefix(&self) -> &Ident {
        self.header.settings.prefix.as_ref().unwrap_or(&self.header.name)
    }

    /// Whether a variant's discriminant can differ from its index.
    pub(crate) fn renumbers_variants(&self) -> bool {
        self.variants.iter().any(|it| it.discriminant.is_some() || !it.conditions.is_empty())
    }
}

fn unit_actions(variants: &[Variant]) -> Actions {
    let is_unit = |variant: &Variant| variant.fields.is_empty() && variant.conditions.is_empty();
    Actions::new((0..).map(KindId).zip(variants).filter(|it| is_unit(it.1)).map(|it| it.0))
}
