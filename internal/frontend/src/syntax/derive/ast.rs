//! The syntax tree of an enum under `#[derive(Logos)]`.

use proc_macro2::{Ident, Span, TokenStream};

use crate::diagnostic::Place;
use crate::syntax::ast::Callback;
use lexgen_automata::regex::flags::Case;

/// The version of logos by whose rules an enum is read.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Dialect {
    /// logos 0.13.
    Of0_13,
    /// logos 0.14 and 0.15, which read an enum alike.
    Of0_14,
    /// logos 0.16. An enum that only 0.14 and 0.15 accept is read as they read it.
    #[default]
    Current,
}

/// The enum, with the settings and rules from its attributes.
pub(crate) struct Derive {
    pub(crate) dialect: Dialect,
    pub(crate) name: Ident,
    pub(crate) generics: syn::Generics,
    pub(crate) settings: Settings,
    pub(crate) variants: Vec<Variant>,
    /// All the rules: first the `skip` rules, then those of the variants in order.
    pub(crate) rules: Vec<Rule>,
}

/// The options in the enum's `#[logos(...)]` attributes, except for the `skip` rules.
#[derive(Default)]
pub(crate) struct Settings {
    pub(crate) crate_path: Option<TokenStream>,
    pub(crate) extras: Option<syn::Type>,
    pub(crate) error: Option<ErrorType>,
    /// Whether the source is `str` as opposed to `[u8]`, if the option `utf8` or `source` says.
    pub(crate) utf8: Option<bool>,
    /// Whether the enum has the option `source`, which only logos before 0.16 accepts.
    pub(crate) names_source: bool,
    pub(crate) lifetime: Option<SourceLifetime>,
    /// The concrete type that each `type T = ...` gives to a type parameter of the enum.
    pub(crate) types: Vec<(Ident, syn::Type)>,
    pub(crate) subpatterns: Vec<(Ident, Literal)>,
    pub(crate) export_dir: Option<Literal>,
}

/// The option `error`, which gives the type of the lexer's errors.
pub(crate) struct ErrorType {
    pub(crate) ty: syn::Type,
    /// The callback that makes the error value for unmatched text.
    pub(crate) callback: Option<Callback>,
}

/// The option `lifetime`, which says which lifetime is that of the source text.
pub(crate) enum SourceLifetime {
    /// `lifetime = 'a`: the source has this lifetime parameter of the enum.
    Named(syn::Lifetime),
    /// `lifetime = none`: the source has a lifetime that is not a parameter of the enum.
    Separate,
}

pub(crate) struct Variant {
    pub(crate) name: Ident,
    /// The type of the variant's field, or `None` for a unit variant. A variant of any other shape
    /// cannot have a rule, and gets the type of its first field, or `()`, as a placeholder.
    pub(crate) field: Option<syn::Type>,
}

/// A rule, from `#[token(...)]`, `#[regex(...)]` or the option `skip`.
pub(crate) struct Rule {
    /// The index of the rule's variant in `Derive::variants`, or `None` for a `skip` rule.
    pub(crate) variant: Option<usize>,
    /// Whether `pattern` is a regex, as opposed to the literal text of a `#[token(...)]`.
    pub(crate) is_regex: bool,
    pub(crate) pattern: Literal,
    /// The case folding that `ignore(...)` asks for.
    pub(crate) case: Case,
    pub(crate) priority: Option<usize>,
    pub(crate) callback: Option<Callback>,
}

impl Rule {
    pub(crate) fn place(&self) -> Place {
        self.pattern.span.into()
    }

    /// Returns whether this is a `skip` rule with `ignore(case)`. logos 0.16 overlooks the flag
    /// there, so it has no effect in lexgen either.
    pub(crate) fn has_idle_case_flag(&self) -> bool {
        self.case == Case::Unicode && self.variant.is_none()
    }
}

/// The value of a string literal or a byte string literal.
pub(crate) struct Literal {
    pub(crate) value: Vec<u8>,
    pub(crate) is_bytes: bool,
    pub(crate) span: Span,
}
