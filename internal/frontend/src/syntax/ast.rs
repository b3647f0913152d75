//! A rule set as it was written.

use std::ops::Range;

use proc_macro2::{Group, Ident, Span, TokenStream};
use syn::ext::IdentExt;

use crate::diagnostic::{Diagnostic, Place};
use crate::lint::Levels;
use lexgen_automata::regex::flags::Case;

#[derive(Default)]
pub(crate) struct RuleFile {
    pub(crate) uses: Vec<Use>,
    pub(crate) definitions: Vec<Definition>,
    /// Whether an `include` failed, so that an unknown name may be no further fault.
    pub(crate) lacks_definitions: bool,
    pub(crate) declaration: Option<Declaration>,
}

pub(crate) struct Use {
    pub(crate) tokens: TokenStream,
    /// If so, it may be there for other lexers.
    pub(crate) is_included: bool,
}

/// `let name = pattern;`
pub(crate) struct Definition {
    pub(crate) name: Ident,
    /// `None` after a syntax error.
    pub(crate) pattern: Option<Pattern>,
    /// Says where it is, if its spans cannot.
    pub(crate) origin: Option<String>,
}

/// The enum.
pub(crate) struct Declaration {
    pub(crate) header: Header,
    /// The names after `mode`, in order and with repeats.
    pub(crate) modes: Vec<Ident>,
    pub(crate) rules: Vec<Rule>,
}

/// All of the enum that comes before its rules.
pub(crate) struct Header {
    /// Except `#[lex(...)]`.
    pub(crate) attributes: Vec<TokenStream>,
    pub(crate) visibility: TokenStream,
    pub(crate) name: Ident,
    pub(crate) lifetime: Option<syn::Lifetime>,
    pub(crate) settings: Settings,
}

/// `#[lex(...)]`
#[derive(Default)]
pub(crate) struct Settings {
    pub(crate) bytes: bool,
    pub(crate) safe: bool,
    pub(crate) queue: bool,
    pub(crate) batch: bool,
    pub(crate) stream: bool,
    pub(crate) feed: bool,
    pub(crate) seek: bool,
    pub(crate) bom: bool,
    pub(crate) merge_errors: bool,
    pub(crate) case: Case,
    pub(crate) lints: Levels,
    pub(crate) prefix: Option<Ident>,
    pub(crate) error: Option<syn::Type>,
    pub(crate) state: Option<syn::Type>,
    pub(crate) max_depth: Option<usize>,
    pub(crate) max_states: Option<usize>,
}

impl Settings {
    /// Whether text can come in pieces, of which only a window is kept.
    pub(crate) fn has_window(&self) -> bool {
        self.stream || self.feed
    }
}

/// `Variant(Type) = pattern / lookahead -> change => callback`
pub(crate) struct Rule {
    /// Except `#[lex(...)]`.
    pub(crate) attributes: Vec<TokenStream>,
    /// Those of `attributes` that are a `#[cfg(...)]`: what stands after `cfg`.
    pub(crate) conditions: Vec<Group>,
    pub(crate) lints: Levels,
    /// `None` for `_` and `..`.
    pub(crate) variant: Option<Ident>,
    /// Whether it is `..`.
    pub(crate) keeps: bool,
    pub(crate) fields: Vec<Field>,
    pub(crate) discriminant: Option<Discriminant>,
    /// From the variant to the end of the pattern and its lookahead.
    pub(crate) place: Place,
    /// Empty outside a `mode` block.
    pub(crate) modes: Vec<Ident>,
    /// `None` if the variant is only declared, and after a syntax error.
    pub(crate) body: Option<RuleBody>,
}

impl Rule {
    /// The variant, `_` or `..`.
    pub(crate) fn name(&self) -> String {
        match &self.variant {
            Some(name) => name.unraw().to_string(),
            None => if self.keeps { ".." } else { "_" }.into(),
        }
    }
}

/// How messages speak of the rule with this name.
pub(crate) fn title(name: &str) -> String {
    if name == "_" || name == ".." {
        format!("this `{name}` rule")
    } else {
        format!("rule `{name}`")
    }
}

pub(crate) struct Field {
    pub(crate) attributes: Vec<TokenStream>,
    /// `None` in a tuple.
    pub(crate) name: Option<Ident>,
    pub(crate) ty: syn::Type,
}

/// The `500` of `File = 500`.
#[derive(Clone)]
pub(crate) struct Discriminant {
    pub(crate) value: i64,
    pub(crate) tokens: TokenStream,
}

pub(crate) struct RuleBody {
    pub(crate) pattern: Pattern,
    pub(crate) lookahead: Option<Lookahead>,
    pub(crate) change: Option<ModeChange>,
    pub(crate) callback: Option<Callback>,
}

pub(crate) struct Lookahead {
    pub(crate) kind: LookaheadKind,
    pub(crate) pattern: Pattern,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LookaheadKind {
    /// `/ b`
    Positive,
    /// `/ !b`
    Negative,
    /// `/ counted(b)`
    Counted,
}

pub(crate) enum ModeChange {
    Push(Ident),
    Pop,
    Goto(Ident),
}

#[derive(Clone)]
pub(crate) struct Callback {
    pub(crate) tokens: TokenStream,
    pub(crate) place: Place,
    /// Why the tokens are no expression. A macro still passes them on, so that an editor can
    /// complete them, and leaves the complaint to rustc.
    pub(crate) syntax_error: Option<Diagnostic>,
}

pub(crate) enum Pattern {
    Literal(Vec<u8>, Span),
    Regex(Regex),
    Name(Ident),
    Eof(Span),
    NoCase(Case, Box<Pattern>),
    Union(Vec<Pattern>),
    /// Applied from left to right.
    Chain(Box<Pattern>, Vec<(Operator, Pattern)>),
}

pub(crate) struct Regex {
    pub(crate) text: String,
    pub(crate) span: Span,
    /// The length of the `r#"` before the text.
    pub(crate) prefix: usize,
}

impl Regex {
    /// The place of these bytes of the text.
    pub(crate) fn place(&self, bytes: Range<usize>) -> Place {
        Place {
            within: Some(self.prefix + bytes.start..self.prefix + bytes.end),
            ..self.span.into()
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    /// `&`
    Both,
    /// `-`
    Except,
}

/// The `a::b` of `#[a::b(...)]`. By way of its text, since another macro may have wrapped it in
/// invisible groups.
pub(crate) fn attribute_path(attribute: &TokenStream) -> String {
    let Some(proc_macro2::TokenTree::Group(brackets)) = attribute.clone().into_iter().nth(1) else {
        return String::new();
    };
    let text = brackets.stream().to_string();
    text.split(['(', '[', '{', '=']).next().unwrap_or_default().trim().to_owned()
}
