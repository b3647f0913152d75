//! A derive's input as it was written.

use proc_macro2::{Ident, Span, TokenStream};

use crate::diagnostic::Place;
use crate::syntax::ast::Callback;
use lexgen_automata::regex::flags::Case;

pub(crate) struct Derive {
    pub(crate) name: Ident,
    pub(crate) generics: syn::Generics,
    pub(crate) settings: Settings,
    pub(crate) variants: Vec<Variant>,
    /// The `skip` rules come first.
    pub(crate) rules: Vec<Rule>,
}

/// `#[logos(...)]`, except for its `skip` rules.
#[derive(Default)]
pub(crate) struct Settings {
    pub(crate) crate_path: Option<TokenStream>,
    pub(crate) extras: Option<syn::Type>,
    pub(crate) error: Option<ErrorType>,
    /// From `utf8`, or from `source`.
    pub(crate) utf8: Option<bool>,
    /// Whether the enum says `source`, which only logos before 0.16 accepts.
    pub(crate) names_source: bool,
    pub(crate) lifetime: Option<SourceLifetime>,
    /// For the enum's type parameters.
    pub(crate) types: Vec<(Ident, syn::Type)>,
    pub(crate) subpatterns: Vec<(Ident, Literal)>,
    pub(crate) export_dir: Option<Literal>,
}

pub(crate) struct ErrorType {
    pub(crate) ty: syn::Type,
    /// Makes the error for unmatched text.
    pub(crate) callback: Option<Callback>,
}

pub(crate) enum SourceLifetime {
    Named(syn::Lifetime),
    /// `none`: it is not among the enum's.
    Separate,
}

pub(crate) struct Variant {
    pub(crate) name: Ident,
    /// Its field; or, for a shape that no rule can yield, any type.
    pub(crate) field: Option<syn::Type>,
}

/// `#[token(...)]`, `#[regex(...)]` or `skip`
pub(crate) struct Rule {
    /// An index into the variants; `None` skips.
    pub(crate) variant: Option<usize>,
    pub(crate) is_regex: bool,
    pub(crate) pattern: Literal,
    pub(crate) case: Case,
    pub(crate) priority: Option<usize>,
    pub(crate) callback: Option<Callback>,
}

impl Rule {
    pub(crate) fn place(&self) -> Place {
        self.pattern.span.into()
    }

    /// logos 0.16 overlooks `ignore(case)` on a `skip` rule.
    pub(crate) fn has_idle_case_flag(&self) -> bool {
        self.case == Case::Unicode && self.variant.is_none()
    }
}

/// A string, or a byte string.
pub(crate) struct Literal {
    pub(crate) value: Vec<u8>,
    pub(crate) is_bytes: bool,
    pub(crate) span: Span,
}
