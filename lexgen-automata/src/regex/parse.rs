//! Parses the text of a regex into an [`Expr`] by way of regex-syntax, with errors that suggest a
//! fix.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Class, Hir, HirKind};

use super::backtracking::{self, FIRST_POSSESSIVE};
use super::expr::{Expr, ExprKind};
use super::extensions::Extensions;
use super::flags::{self, Case, Flags};
use crate::{Error, SymbolSet};

/// How deep groups, classes and repetitions may nest in one regex.
pub(crate) const NESTING_LIMIT: u32 = 250;

/// The least index of the capture groups that stand in for syntax that regex-syntax lacks. The
/// `{name}` references are numbered first, and then the lookaheads.
const FIRST_EXTENSION: u32 = 1 << 31;

const BACKREFERENCE_HELP: &str = "no finite automaton remembers text: match the opener, \
                                  and find its twin in a callback with `remainder` and `bump`";

/// The result of parsing a regex.
pub struct Parsed {
    /// The tree of the regex.
    pub expr: Rc<Expr>,
    /// Whether any part of the regex may ignore case by Unicode's rules.
    pub folds_unicode: bool,
}

/// Parses `regex`, whose `extensions` (`{name}` references, lookaheads and the like) have already
/// been found. `definitions` must hold the tree for each reference, in the same order.
pub fn regex(
    regex: &str,
    extensions: &Extensions,
    definitions: &[Rc<Expr>],
    flags: Flags,
) -> Result<Parsed, Error> {
    let text = extensions.as_groups(regex);
    let mut ast = ast(&text)?;

    let references = extensions.references.iter().map(|span| span.start);
    let starts = references.chain(extensions.lookaheads.iter().map(|it| it.opener.start));
    number_groups(&mut ast, regex, &starts.zip(FIRST_EXTENSION..).collect());
    let folds_unicode = flags::make_explicit(&mut ast, flags);
    let mut possessives = Vec::new();
    if flags.backtracks {
        backtracking::prepare(&mut ast, &mut possessives);
    }
    let mut translator = TranslatorBuilder::new();
    translator
        .unicode(flags.unicode)
        .utf8(flags.only_utf8)
        .case_insensitive(flags.case == Case::Unicode && !flags.ascii_folding_only)
        .multi_line(true);
    let hir = translate(&text, &ast, &translator)?;
    let expr = Converter { extensions, definitions, possessives }.convert(&hir)?;
    Ok(Parsed { expr, folds_unicode })
}

/// Parses `regex` as the `regex` crate does for matching bytes, without lexgen's additions to the
/// syntax and its own default flags.
pub fn standard(regex: &str, unicode: bool, ignores_case: bool) -> Result<Hir, Error> {
    let ast = parser().parse(regex).map_err(|error| match error.kind() {
        ast::ErrorKind::UnsupportedLookAround => syntax(
            error.span(),
            "lookahead and lookbehind are not supported".into(),
            Some("look at `remainder` in a callback, or use lexgen's `lex!`, which has lookahead"),
        ),
        _ => explain(&error),
    })?;
    let mut translator = TranslatorBuilder::new();
    translate(regex, &ast, translator.unicode(unicode).utf8(false).case_insensitive(ignores_case))
}

/// Converts what [`standard`] has parsed.
pub fn tree(hir: &Hir) -> Rc<Expr> {
    let extensions = &Extensions::default();
    let converter = Converter { extensions, definitions: &[], possessives: Vec::new() };
    converter.convert(hir).expect("only a possessive repeat can be refused")
}

/// Parses `regex` into the syntax tree of regex-syntax, within lexgen's limit on nesting.
pub fn ast(regex: &str) -> Result<Ast, Error> {
    parser().parse(regex).map_err(|error| explain(&error))
}

fn parser() -> ast::parse::Parser {
    ast::parse::ParserBuilder::new().nest_limit(NESTING_LIMIT).build()
}

/// Converts an error of regex-syntax into an [`Error`], with advice on how to fix the common ones.
fn explain(error: &ast::Error) -> Error {
    use ast::ErrorKind::*;
    if let Some((message, help)) = foreign_syntax(error) {
        return syntax(error.span(), message.into(), Some(help));
    }
    let help = match error.kind() {
        NestLimitExceeded(limit) => {
            let message = format!("this regex is past the nesting limit of {limit} levels");
            return syntax(error.span(), message, Some("remove parentheses that group nothing"));
        }
        UnsupportedLookAround => {
            let message = "lookbehind is not supported".into();
            let help = "in place of lookbehind, use `^` or `\\b` for the character before the token, a \
                        mode for the token before it, or a lookahead one character earlier";
            return syntax(error.span(), message, Some(help));
        }
        UnsupportedBackreference => Some(BACKREFERENCE_HELP),
        GroupNameDuplicate { .. } => Some(
            "a name may stand once in each regex; join two with `|`, as in r\"a(?<0>.)\" | r\"b(?<0>.)\"",
        ),
        GroupUnclosed => Some("close it with `)`, or write `\\(` to match a parenthesis itself"),
        GroupUnopened => Some("to match a parenthesis itself, write `\\(` or `\\)`"),
        ClassUnclosed => Some(
            "close it with `]`, or write `\\[` to match the bracket itself, even inside a class",
        ),
        RepetitionMissing
        | RepetitionCountUnclosed
        | RepetitionCountDecimalEmpty
        | DecimalEmpty => Some("to match the character itself, put `\\` before it"),
        RepetitionCountInvalid => Some("put the smaller count first"),
        ClassRangeInvalid | ClassRangeLiteral => Some("to match `-` itself, write `\\-`"),
        EscapeUnrecognized | EscapeUnexpectedEof => Some("to match a backslash, write `\\\\`"),
        _ => None,
    };
    syntax(error.span(), error.kind().to_string(), help)
}

/// Returns a message and its help, if `error` is at syntax that Perl or Python has.
fn foreign_syntax(error: &ast::Error) -> Option<(&'static str, &'static str)> {
    use ast::ErrorKind::*;
    let rest = error.pattern().get(error.span().start.offset..)?;
    Some(match (error.kind(), rest.as_bytes()) {
        (FlagUnrecognized, [b'>', ..]) => (
            "atomic groups are not supported",
            "write `(?:...)`; inside `first(...)`, a character or class can be repeated possessively, as in `a++`",
        ),
        (FlagUnrecognized, [b'#', ..]) => {
            ("`(?#...)` is not supported", "remove it; under `(?x)`, a `#` starts a comment")
        }
        (FlagUnrecognized, [b'a', ..]) => {
            ("there is no flag `a`", "for the ASCII meaning of a class, write it as in `(?-u:\\w)`")
        }
        (FlagUnrecognized, [b'P', b'=', ..]) => {
            ("backreferences are not supported", BACKREFERENCE_HELP)
        }
        (EscapeUnrecognized, [b'\\', b'Z', ..]) => {
            ("there is no anchor `\\Z`", "the end of the input is `\\z`")
        }
        (RepetitionCountDecimalEmpty, [b',', ..]) => {
            ("this repeat has no least count", "write it as in `{0,3}`")
        }
        _ => return None,
    })
}

/// Turns each group whose start offset is in `indices` into a capture group with that index, since
/// only capture groups survive translation. Each other named group gets its original name back from
/// `regex`.
fn number_groups(ast: &mut Ast, regex: &str, indices: &HashMap<usize, u32>) {
    let children = match ast {
        Ast::Group(group) => {
            if let Some(&index) = indices.get(&group.span.start.offset) {
                group.kind = ast::GroupKind::CaptureIndex(index);
            } else if let ast::GroupKind::CaptureName { name, .. } = &mut group.kind {
                name.name = regex[name.span.start.offset..name.span.end.offset].into();
            }
            std::slice::from_mut(&mut *group.ast)
        }
        Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
        Ast::Concat(it) => &mut it.asts,
        Ast::Alternation(it) => &mut it.asts,
        _ => return,
    };
    children.iter_mut().for_each(|child| number_groups(child, regex, indices));
}

fn translate(regex: &str, ast: &Ast, translator: &TranslatorBuilder) -> Result<Hir, Error> {
    translator.build().translate(regex, ast).map_err(|error| {
        use hir::ErrorKind::*;
        let help = match error.kind() {
            InvalidUtf8 => {
                Some("to scan bytes that are not UTF-8, put `#[lex(bytes)]` on the enum")
            }
            UnicodeNotAllowed => Some("this is a byte regex: put `(?u)` before the Unicode part"),
            UnicodePropertyNotFound | UnicodePropertyValueNotFound => Some(
                "properties have names like `\\p{Alphabetic}`, `\\p{XID_Start}` and `\\p{Greek}`",
            ),
            _ => None,
        };
        syntax(error.span(), error.kind().to_string(), help)
    })
}

fn syntax(span: &ast::Span, message: String, help: Option<&str>) -> Error {
    Error::Syntax { span: span.start.offset..span.end.offset, message, help: help.map(Into::into) }
}

/// Converts the `Hir` of regex-syntax to an [`Expr`], and turns the groups that stand in for
/// `{name}` references, lookaheads and possessive repeats into what they stand for.
struct Converter<'a> {
    extensions: &'a Extensions,
    definitions: &'a [Rc<Expr>],
    /// The span of each possessive repeat.
    possessives: Vec<Range<usize>>,
}

impl Converter<'_> {
    fn convert(&self, hir: &Hir) -> Result<Rc<Expr>, Error> {
        let all = |parts: &[Hir]| parts.iter().map(|it| self.convert(it)).collect::<Result<_, _>>();
        Ok(Expr::new(match hir.kind() {
            HirKind::Empty => ExprKind::Literal(Box::default()),
            HirKind::Literal(literal) => ExprKind::Literal(literal.0.clone()),
            HirKind::Class(class @ Class::Unicode(_)) => ExprKind::Chars(members(class)),
            HirKind::Class(class @ Class::Bytes(_)) => ExprKind::Bytes(members(class)),
            HirKind::Look(look) => ExprKind::Anchor(*look),
            HirKind::Concat(parts) => ExprKind::Concat(all(parts)?),
            HirKind::Alternation(parts) => ExprKind::Alternation(all(parts)?),
            HirKind::Repetition(hir::Repetition { min, max, greedy, sub }) => {
                ExprKind::Repeat { body: self.convert(sub)?, min: *min, max: *max, greedy: *greedy }
            }
            HirKind::Capture(hir::Capture { name: Some(name), sub, .. }) => {
                ExprKind::Group { name: name.clone(), body: self.convert(sub)? }
            }
            HirKind::Capture(group) => {
                return self.unnamed_group(group.index, self.convert(&group.sub)?);
            }
        }))
    }

    /// Returns what the capture group with this `index` and `body` stands for.
    fn unnamed_group(&self, index: u32, body: Rc<Expr>) -> Result<Rc<Expr>, Error> {
        if let Some(index) = index.checked_sub(FIRST_POSSESSIVE) {
            return backtracking::possessive(&body).ok_or_else(|| Error::Syntax {
                span: self.possessives[index as usize].clone(),
                message: "only one character or class can be repeated possessively".into(),
                help: Some(
                    "remove the last `+`; or say what cannot follow, as in `(ab)+(?!ab)`".into(),
                ),
            });
        }
        let Some(index) = index.checked_sub(FIRST_EXTENSION) else { return Ok(body) };
        Ok(match (index as usize).checked_sub(self.definitions.len()) {
            None => self.definitions[index as usize].clone(),
            Some(lookahead) => {
                let negated = self.extensions.lookaheads[lookahead].negated;
                Expr::new(ExprKind::Lookahead { negated, body })
            }
        })
    }
}

/// Returns the bytes or characters in `class`. The surrogates are left out of a Unicode class.
pub fn members(class: &Class) -> SymbolSet {
    match class {
        Class::Bytes(class) => SymbolSet::from_ranges(
            class.iter().map(|r| (r.start().into(), r.end().into())).collect(),
        ),
        Class::Unicode(class) => {
            let ranges = class.iter().map(|r| (r.start().into(), r.end().into())).collect();
            SymbolSet::from_ranges(ranges).without(&SymbolSet::range(0xD800, 0xDFFF))
        }
    }
}

/// Returns the members of a class such as `\w`. `regex` must be a constant that is known to be a
/// class.
pub(crate) fn known_class(regex: &str) -> SymbolSet {
    match regex_syntax::parse(regex).as_ref().map(Hir::kind) {
        Ok(HirKind::Class(class)) => members(class),
        _ => unreachable!("`{regex}` is a class"),
    }
}
