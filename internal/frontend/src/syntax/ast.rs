//! The syntax tree of a rule set, in which names are not yet resolved nor regexes parsed.

use std::ops::Range;

use proc_macro2::{Group, Ident, Span, TokenStream};
use syn::ext::IdentExt;

use crate::diagnostic::{Diagnostic, Place};
use crate::lint::Levels;
use lexgen_automata::regex::flags::Case;
use lexgen_runtime::layout::unit::Unit;

/// The items of one `lex!` or rule file, together with those of the files that it includes.
#[derive(Default)]
pub(crate) struct RuleFile {
    pub(crate) uses: Vec<Use>,
    pub(crate) definitions: Vec<Definition>,
    /// Whether an `include` failed. Unknown names are then not reported, since the file that could
    /// not be read may define them.
    pub(crate) lacks_definitions: bool,
    /// The enum, or `None` if no enum could be read.
    pub(crate) declaration: Option<Declaration>,
}

/// A `use` item, which is copied to the output.
pub(crate) struct Use {
    pub(crate) tokens: TokenStream,
    /// Whether the item comes from an included file. Other lexers may share that file, so this
    /// lexer is allowed to leave the import unused.
    pub(crate) is_included: bool,
}

/// A named pattern, written `let name = pattern;`.
pub(crate) struct Definition {
    pub(crate) name: Ident,
    /// The pattern, or `None` if it has a syntax error.
    pub(crate) pattern: Option<Pattern>,
    /// A note for diagnostics that names the definition and its file. Only a definition in a file
    /// that `lex!` includes has one, since spans cannot point into that file.
    pub(crate) origin: Option<String>,
}

/// The enum that declares the tokens, with its rules.
pub(crate) struct Declaration {
    pub(crate) header: Header,
    pub(crate) blocks: Vec<ModeBlock>,
    pub(crate) rules: Vec<Rule>,
}

/// What stands before the braces of `mode A | B -> goto(C) { ... }`.
pub(crate) struct ModeBlock {
    /// The modes that it names. For `mode *` there are none, and its rules are in every mode.
    pub(crate) modes: Vec<Ident>,
    /// The mode changes of each rule in the block that has a variant, is no trivia, and has no change
    /// of its own.
    pub(crate) changes: Vec<ModeChange>,
}

/// The part of the enum that comes before its rules.
pub(crate) struct Header {
    /// The enum's attributes, except for `#[lex(...)]`, which is parsed into `settings`.
    pub(crate) attributes: Vec<TokenStream>,
    pub(crate) visibility: TokenStream,
    pub(crate) name: Ident,
    /// The enum's lifetime parameter, which is the lifetime of the source text.
    pub(crate) lifetime: Option<syn::Lifetime>,
    pub(crate) settings: Settings,
}

/// The options in the enum's `#[lex(...)]` attributes, which `docs/rules.md` describes. Each field
/// has the name of its option, except for `case` and `lints`.
#[derive(Default)]
pub(crate) struct Settings {
    pub(crate) bytes: bool,
    pub(crate) safe: bool,
    pub(crate) queue: bool,
    pub(crate) batch: bool,
    pub(crate) stream: bool,
    pub(crate) feed: bool,
    pub(crate) seek: bool,
    pub(crate) take: bool,
    pub(crate) parser: bool,
    pub(crate) resume: bool,
    pub(crate) bom: bool,
    pub(crate) merge_errors: bool,
    /// The case folding that `nocase` or `nocase_ascii` applies to every rule.
    pub(crate) case: Case,
    /// The levels that `allow(...)` and `deny(...)` set for the whole enum.
    pub(crate) lints: Levels,
    pub(crate) columns: Option<Unit>,
    pub(crate) prefix: Option<Ident>,
    pub(crate) error: Option<syn::Type>,
    pub(crate) state: Option<syn::Type>,
    pub(crate) max_depth: Option<usize>,
    pub(crate) max_states: Option<usize>,
}

impl Settings {
    /// Returns whether the input can arrive in pieces, so that the lexer keeps only a window of it.
    pub(crate) fn has_window(&self) -> bool {
        self.stream || self.feed
    }
}

/// The options in the `#[lex(...)]` attributes of one rule.
#[derive(Default)]
pub(crate) struct RuleOptions {
    /// The levels that `allow(...)` and `deny(...)` set.
    pub(crate) lints: Levels,
    /// The place of the word `trivia`, if the rule has that option.
    pub(crate) trivia: Option<Span>,
    /// The text of `describe = "..."`.
    pub(crate) describe: Option<syn::LitStr>,
}

/// One entry of the enum: a rule, or a variant that is only declared. A rule with all its parts
/// reads `Variant(Type) = pattern / lookahead -> change => callback`.
pub(crate) struct Rule {
    /// The rule's attributes, except for `#[lex(...)]`, which is parsed into `options`.
    pub(crate) attributes: Vec<TokenStream>,
    /// The parenthesized condition of each `#[cfg(...)]` in `attributes`.
    pub(crate) conditions: Vec<Group>,
    pub(crate) options: RuleOptions,
    pub(crate) head: Head,
    pub(crate) fields: Vec<Field>,
    pub(crate) discriminant: Option<Discriminant>,
    /// The tokens from the variant's name to the end of the pattern and its lookahead.
    pub(crate) place: Place,
    /// The index of the enclosing `mode` block in [`Declaration::blocks`], if there is one.
    pub(crate) block: Option<usize>,
    /// The pattern and what follows it. This is `None` if the variant is only declared, or if the
    /// rule has a syntax error.
    pub(crate) body: Option<RuleBody>,
}

/// What a rule begins with, which says what comes of its match.
pub(crate) enum Head {
    /// The name of a variant.
    Variant(Ident),
    /// `_`, which skips the text.
    Skip,
    /// `..`, which keeps the text as the start of the next token or error.
    Keep,
    /// `!`, which gives the error `Unexpected`.
    Unexpected,
    /// `!(expression)`, which gives that error.
    OwnError(Callback),
}

impl Rule {
    /// Returns the rule's variant, if it has one.
    pub(crate) fn variant(&self) -> Option<&Ident> {
        if let Head::Variant(name) = &self.head { Some(name) } else { None }
    }

    /// Returns whether this is a `..` rule.
    pub(crate) fn keeps(&self) -> bool {
        matches!(self.head, Head::Keep)
    }

    /// Returns the variant's name without any `r#`, or `_`, `..` or `!` for a rule without one.
    pub(crate) fn name(&self) -> String {
        match &self.head {
            Head::Variant(name) => name.unraw().to_string(),
            Head::Skip => "_".into(),
            Head::Keep => "..".into(),
            Head::Unexpected | Head::OwnError(_) => "!".into(),
        }
    }
}

/// Returns the phrase by which messages refer to the rule called `name`.
pub(crate) fn title(name: &str) -> String {
    if ["_", "..", "!"].contains(&name) {
        format!("this `{name}` rule")
    } else {
        format!("rule `{name}`")
    }
}

/// One field of a variant's payload.
pub(crate) struct Field {
    pub(crate) attributes: Vec<TokenStream>,
    /// The field's name, or `None` in a tuple variant.
    pub(crate) name: Option<Ident>,
    pub(crate) ty: syn::Type,
}

/// The explicit discriminant of a variant, such as the `500` of `File = 500`.
#[derive(Clone)]
pub(crate) struct Discriminant {
    pub(crate) value: i64,
    pub(crate) tokens: TokenStream,
}

/// The part of a rule that follows its `=`.
pub(crate) struct RuleBody {
    pub(crate) pattern: Pattern,
    pub(crate) lookahead: Option<Lookahead>,
    pub(crate) changes: Vec<ModeChange>,
    pub(crate) callback: Option<Callback>,
}

/// The part of a rule after `/`, which is a condition on the text that follows a match.
pub(crate) struct Lookahead {
    pub(crate) kind: LookaheadKind,
    pub(crate) pattern: Pattern,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LookaheadKind {
    /// `/ b`, which requires that `b` matches next.
    Positive,
    /// `/ !b`, which requires that `b` does not match next.
    Negative,
    /// `/ counted(b)`, which requires that `b` matches next. When the longest match among the rules
    /// is chosen, the text of `b` counts toward this rule's length.
    Counted,
}

/// The part of a rule after `->`, which changes the lexer's mode.
pub(crate) enum ModeChange {
    Push(Ident),
    /// `pop`, with the modes in its parentheses. If there are any, it may return only to one of them.
    Pop(Vec<Ident>),
    Goto(Ident),
    /// `stay`, by which a rule declines the mode changes of its block.
    Stay,
}

/// Rust code that runs when a rule matches: a closure or a path after `=>`, which is called, or the
/// expression in `!(...)`.
#[derive(Clone)]
pub(crate) struct Callback {
    pub(crate) tokens: TokenStream,
    pub(crate) place: Place,
    /// The error from parsing `tokens` as an expression, if that failed. A macro still passes the
    /// tokens on, so that an editor can complete them, and leaves it to rustc to report the error.
    pub(crate) syntax_error: Option<Diagnostic>,
}

/// A pattern as it is written.
pub(crate) enum Pattern {
    /// A string, character, byte string or byte literal, which matches exactly these bytes.
    Literal(Vec<u8>, Span),
    /// A raw string, which holds a regex.
    Regex(Regex),
    /// The name of a `let` definition.
    Name(Ident),
    /// `eof`, which matches at the end of the input.
    Eof(Span),
    /// `nocase(...)` or `nocase_ascii(...)`.
    NoCase(Case, Box<Pattern>),
    /// `first(...)`, with the span of its keyword.
    First(Span, Box<Pattern>),
    /// Two or more alternatives, joined by `|`.
    Union(Vec<Pattern>),
    /// A pattern followed by `&` and `-` operations, which apply from left to right.
    Chain(Box<Pattern>, Vec<(Operator, Pattern)>),
}

/// The unparsed text of a regex, with the span of the raw string that holds it.
pub(crate) struct Regex {
    pub(crate) text: String,
    pub(crate) span: Span,
    /// The length in bytes of the raw string's opening, such as `r"` or `r#"`.
    pub(crate) prefix: usize,
}

impl Regex {
    /// Returns the place in the source of the range `bytes` of the regex's text.
    pub(crate) fn place(&self, bytes: Range<usize>) -> Place {
        Place {
            within: Some(self.prefix + bytes.start..self.prefix + bytes.end),
            ..self.span.into()
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    /// `a & b`, which matches what both operands match.
    Both,
    /// `a - b`, which matches what `a` matches and `b` does not.
    Except,
}

/// Returns the path of an attribute, such as the `a::b` of `#[a::b(...)]`. The path is cut from the
/// attribute's text, since another macro may have wrapped its tokens in invisible groups.
pub(crate) fn attribute_path(attribute: &TokenStream) -> String {
    let Some(proc_macro2::TokenTree::Group(brackets)) = attribute.clone().into_iter().nth(1) else {
        return String::new();
    };
    let text = brackets.stream().to_string();
    text.split(['(', '[', '{', '=']).next().unwrap_or_default().trim().to_owned()
}
