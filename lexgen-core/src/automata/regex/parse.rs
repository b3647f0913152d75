//! Regex text to [`Expr`], by way of regex-syntax, with errors that name a cure.

use std::rc::Rc;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Class, Hir, HirKind};

use super::expr::{Expr, ExprKind};
use crate::automata::{Error, SymbolSet};

/// How deep groups, classes and repetitions may nest in one regex.
pub(crate) const NESTING_LIMIT: u32 = 250;

#[derive(Clone, Copy)]
pub(crate) struct Flags {
    pub(crate) unicode: bool,
    pub(crate) only_utf8: bool,
    pub(crate) nocase: bool,
}

/// Gives the tree that takes the place of the capture group with some index, if any does.
type Substitute<'a> = &'a dyn Fn(u32) -> Option<Rc<Expr>>;

pub(crate) fn ast(regex: &str) -> Result<Ast, Error> {
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(NESTING_LIMIT).build();
    parser.parse(regex).map_err(|error| {
        use ast::ErrorKind::*;
        let help = match error.kind() {
            NestLimitExceeded(limit) => {
                let message = format!("this regex is past the nesting limit of {limit} levels");
                return syntax(
                    error.span(),
                    message,
                    Some("remove parentheses that group nothing"),
                );
            }
            UnsupportedLookAround => Some(
                "in a rule, lookahead follows the pattern: `a / b` or `a / !b`; \
                 in place of lookbehind, use `^`, `\\b` or a mode",
            ),
            UnsupportedBackreference => Some(
                "no finite automaton remembers text: match the opener, \
                 and find its twin in a callback with `remainder` and `bump`",
            ),
            GroupUnclosed | GroupUnopened => {
                Some("to match a parenthesis itself, write `\\(` or `\\)`")
            }
            ClassUnclosed => Some("close it with `]`, or write `\\[` to match the bracket itself"),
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
    })
}

pub(crate) fn translate(
    regex: &str,
    ast: &Ast,
    flags: Flags,
    substitute: Substitute<'_>,
) -> Result<Rc<Expr>, Error> {
    let mut translator = hir::translate::TranslatorBuilder::new()
        .unicode(flags.unicode)
        .utf8(flags.only_utf8)
        .case_insensitive(flags.nocase)
        .multi_line(true)
        .build();
    let hir = translator.translate(regex, ast).map_err(|error| {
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
    })?;
    Ok(convert(&hir, substitute))
}

fn syntax(span: &ast::Span, message: String, help: Option<&str>) -> Error {
    Error::Syntax { span: span.start.offset..span.end.offset, message, help: help.map(Into::into) }
}

fn convert(hir: &Hir, substitute: Substitute<'_>) -> Rc<Expr> {
    let all = |parts: &[Hir]| parts.iter().map(|part| convert(part, substitute)).collect();
    Expr::new(match hir.kind() {
        HirKind::Empty => ExprKind::Literal(Box::default()),
        HirKind::Literal(literal) => ExprKind::Literal(literal.0.clone()),
        HirKind::Class(class @ Class::Unicode(_)) => ExprKind::Chars(members(class)),
        HirKind::Class(class @ Class::Bytes(_)) => ExprKind::Bytes(members(class)),
        HirKind::Look(look) => ExprKind::Anchor(*look),
        HirKind::Concat(parts) => ExprKind::Concat(all(parts)),
        HirKind::Alternation(parts) => ExprKind::Alternation(all(parts)),
        HirKind::Repetition(hir::Repetition { min, max, greedy, sub }) => ExprKind::Repeat {
            body: convert(sub, substitute),
            min: *min,
            max: *max,
            greedy: *greedy,
        },
        HirKind::Capture(group) => {
            return substitute(group.index).unwrap_or_else(|| convert(&group.sub, substitute));
        }
    })
}

pub(crate) fn members(class: &Class) -> SymbolSet {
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

/// The members of a class that this crate spells out, such as `\w`.
pub(crate) fn known_class(regex: &str) -> SymbolSet {
    match regex_syntax::parse(regex).as_ref().map(Hir::kind) {
        Ok(HirKind::Class(class)) => members(class),
        _ => unreachable!("`{regex}` is a class"),
    }
}
