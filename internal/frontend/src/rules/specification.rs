//! A checked lexer: the rules for the back end, together with the Rust names, types and callbacks
//! that the back end does not know of.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_backend::rules::{
    Action, ActionId, Actions, ErrorPolicy, KindId, Rule, RuleId, RuleSet, Yield,
};
use lexgen_backend::scanner::{Culprit, Unbuildable};
use lexgen_runtime::layout::unit::Unit;
use proc_macro2::Ident;
use quote::ToTokens;
use syn::ext::IdentExt;

use super::fields;
use super::for_parsers::KindForParsers;
use super::variants::Variant;
use crate::diagnostic::{Diagnostic, Place};
use crate::lint::Levels;
use crate::pattern::RulePattern;
use crate::syntax::ast::{Callback, Header, Use, title};

/// How many mode pushes may be open at once if the rules do not set `max_depth`.
const DEFAULT_MAX_DEPTH: usize = 256;

/// The endings of the names of the generated types. With the prefix `Token`, the suffix `Lexer`
/// gives `TokenLexer`.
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

/// The endings of the names of the types that the option `parser` adds.
pub(crate) const PARSER_SUFFIXES: &[&str] = &["Checkpoint", "Cursor", "Expected", "Set"];

/// The endings of the names of the types that the option `resume` adds.
pub(crate) const RESUME_SUFFIXES: &[&str] = &["Index", "Snapshot"];

/// A lexer whose names, modes and payloads have been checked.
pub struct Specification {
    /// The rules, as the back end takes them.
    pub set: RuleSet,
    /// Where each rule of `set` was written.
    pub origins: Vec<Origin>,
    /// The code of each callback, by the id of the action (what a rule does with its match) that
    /// runs it.
    pub(crate) callbacks: BTreeMap<ActionId, Callback>,
    /// The expression of each `!(...)` rule, by the id of its action.
    pub(crate) errors: BTreeMap<ActionId, Callback>,
    pub(crate) uses: Vec<Use>,
    pub(crate) header: Header,
    /// The variant for each kind of token.
    pub(crate) variants: Vec<Variant>,
    /// What the option `parser` needs to know of each kind. Without that option, it is empty.
    pub(crate) for_parsers: Vec<KindForParsers>,
    /// The actions of the `trivia` rules whose variant also has rules that are not trivia.
    pub(crate) trivia_actions: BTreeSet<ActionId>,
    /// The name of each mode. `Main` is the first.
    pub(crate) modes: Vec<Ident>,
    /// Whether a tie of priorities is only a warning if logos before 0.16 may have overlooked it.
    pub(crate) excuses_obscure_ties: bool,
}

/// The facts about a rule's source that errors and lints need.
pub struct Origin {
    /// The name of the rule's variant. A rule without a variant is named `_`, `..` or `!`, or
    /// `skip` in a derive.
    pub name: String,
    /// Where the rule stands, from its variant to the end of its pattern and lookahead.
    pub place: Place,
    /// The lint levels that apply to the rule.
    pub(crate) lints: Levels,
    /// The rule's pattern with ASCII case folding in place of Unicode's, for the lint on rules that
    /// win only by Unicode's folding. It is `None` if that lint is off or the pattern does not fold
    /// by Unicode.
    pub(crate) in_ascii: Option<RulePattern>,
}

impl Specification {
    /// Creates a lexer that has no rules yet, and in which the earlier rule wins a tie.
    pub(super) fn new(
        uses: Vec<Use>,
        header: Header,
        variants: Vec<Variant>,
        modes: Vec<Ident>,
    ) -> Self {
        let settings = &header.settings;
        let set = RuleSet {
            mode_count: modes.len(),
            max_depth: settings.max_depth.unwrap_or(DEFAULT_MAX_DEPTH) as u16,
            reads_bytes: settings.bytes,
            skips_bom: settings.bom,
            columns: settings.columns.unwrap_or(if settings.bytes {
                Unit::Bytes
            } else {
                Unit::Chars
            }),
            errors: if settings.merge_errors {
                ErrorPolicy::Merged
            } else {
                ErrorPolicy::OneSymbol
            },
            ..RuleSet::new(unit_actions(&variants), variants.len())
        };
        Self {
            set,
            origins: Vec::new(),
            callbacks: BTreeMap::new(),
            errors: BTreeMap::new(),
            uses,
            header,
            variants,
            for_parsers: Vec::new(),
            trivia_actions: BTreeSet::new(),
            modes,
            excuses_obscure_ties: false,
        }
    }

    /// Registers `action`, what a rule does with its match, together with its callback, and returns
    /// its id. Rules that do the same and have no callback may get the same id.
    pub(super) fn add_action(&mut self, action: Action, callback: Option<Callback>) -> ActionId {
        let id = self.set.actions.add(Action { has_callback: callback.is_some(), ..action });
        self.callbacks.extend(callback.map(|callback| (id, callback)));
        id
    }

    /// Appends a rule and the record of where it was written, so that both have the same index.
    pub(super) fn add_rule(&mut self, rule: Rule, origin: Origin) {
        self.set.rules.push(rule);
        self.origins.push(origin);
    }

    /// Gives the actions their final numbers, once all rules are there.
    pub(super) fn number_actions(&mut self) {
        let numbers = self.set.admit_gotos_as_units();
        for code in [&mut self.callbacks, &mut self.errors] {
            *code = std::mem::take(code)
                .into_iter()
                .map(|(id, it)| (numbers[id.index()], it))
                .collect();
        }
        self.trivia_actions = self.trivia_actions.iter().map(|id| numbers[id.index()]).collect();
    }

    /// Removes all rules, so that a macro can still declare the lexer's types after an error. The
    /// enum and all that those types depend on stay. So do the callbacks and the rules' own errors,
    /// so that rustc checks them and an editor completes them.
    pub(crate) fn clear_rules(&mut self) {
        self.set.rules.clear();
        self.origins.clear();
        self.trivia_actions.clear();
        let actions = std::mem::replace(&mut self.set.actions, unit_actions(&self.variants));
        for (id, callback) in std::mem::take(&mut self.callbacks) {
            let action = &actions.all[id.index()];
            let kind = action.kind().filter(|_| action.captures.is_none());
            self.add_action(Action::plain(kind), Some(callback));
        }
        for error in std::mem::take(&mut self.errors).into_values() {
            let id =
                self.add_action(Action { yields: Yield::OwnError, ..Action::plain(None) }, None);
            self.errors.insert(id, error);
        }
    }

    /// Where `rule` was written.
    pub fn origin(&self, rule: RuleId) -> &Origin {
        &self.origins[rule.index()]
    }

    /// Turns a limit that the back end has reached into an error. The error points at the rule that
    /// is to blame, or else at the name of the enum.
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

    /// Returns a syntax error for each callback or rule's own error that is not a Rust expression.
    pub fn malformed_callbacks(&self) -> impl Iterator<Item = Diagnostic> {
        self.callbacks.values().chain(self.errors.values()).filter_map(|it| it.syntax_error.clone())
    }

    /// The name of each variant, and the names of the regex groups that can fill its fields.
    pub fn kind_names(&self) -> impl Iterator<Item = (String, Vec<String>)> {
        self.variants.iter().map(|it| (it.name.unraw().to_string(), it.group_names()))
    }

    /// The name of each mode.
    pub fn mode_names(&self) -> impl Iterator<Item = String> {
        self.modes.iter().map(|name| name.unraw().to_string())
    }

    /// The beginning of the name of each generated type: the option `prefix`, or else the name of
    /// the enum.
    pub(crate) fn prefix(&self) -> &Ident {
        self.header.settings.prefix.as_ref().unwrap_or(&self.header.name)
    }

    /// Whether the type that the option `state` names borrows the source.
    pub(crate) fn state_borrows(&self) -> bool {
        let borrows = |ty: &syn::Type| fields::borrows(ty.to_token_stream(), &self.header);
        self.header.settings.state.as_ref().is_some_and(borrows)
    }

    /// Whether a variant's discriminant can differ from its index.
    pub(crate) fn renumbers_variants(&self) -> bool {
        self.variants.iter().any(|it| it.discriminant.is_some() || !it.conditions.is_empty())
    }
}

/// Creates the actions (what rules do with their matches) that every lexer starts with: one that
/// yields each variant without fields or a `cfg`, and one that skips.
fn unit_actions(variants: &[Variant]) -> Actions {
    let is_unit = |variant: &Variant| variant.fields.is_empty() && variant.conditions.is_empty();
    Actions::new((0..).map(KindId).zip(variants).filter(|it| is_unit(it.1)).map(|it| it.0))
}
