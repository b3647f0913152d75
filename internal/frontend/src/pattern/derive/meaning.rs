//! Works out what the pattern of a logos rule matches, and the rule's default priority.

use std::rc::Rc;

use regex_syntax::hir::{Class, Hir, HirKind};

use super::stray_bytes;
use super::subpatterns::Subpatterns;
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::pattern::folding;
use crate::pattern::language::{Language, RulePattern};
use crate::pattern::tree::Pattern;
use crate::syntax::derive::ast::Rule;
use lexgen_automata::regex::expr::{Expr, ExprKind};
use lexgen_automata::regex::flags::Case;
use lexgen_automata::regex::parse::members;
use lexgen_automata::{Alphabet, Options, Symbol, SymbolSet};

/// The pattern of one logos rule as a regex tree, with subpatterns and case folding applied.
pub(crate) struct Meaning {
    expr: Rc<Expr>,
    place: Place,
    /// The rule's priority if it states none. This is twice the length in bytes of the text in a
    /// `#[token(...)]`, or twice the length of a regex's shortest match.
    pub(crate) default_priority: usize,
}

impl Meaning {
    /// Interprets the pattern of `rule`. Returns `None` if the regex or a subpattern that it uses
    /// has an error, which has then been reported.
    pub(crate) fn of(
        rule: &Rule,
        subpatterns: &Subpatterns<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let (pattern, place) = (&rule.pattern, rule.place());
        if rule.is_regex {
            let ignores_case = rule.case == Case::Unicode && !rule.has_idle_case_flag();
            let hir = subpatterns.parse(pattern, ignores_case, diagnostics)?;
            let expr = strings_of(&hir, rule.case == Case::Ascii);
            return Some(Self {
                expr,
                place,
                default_priority: fewest_symbols(&hir).saturating_mul(2),
            });
        }
        let expr = match (rule.case, std::str::from_utf8(&pattern.value)) {
            (Case::Exact, _) => Expr::literal(&pattern.value),
            (Case::Unicode, Ok(text)) if !pattern.is_bytes => folding::unicode(text),
            _ => folding::ascii(&pattern.value),
        };
        Some(Self { expr, place, default_priority: 2 * pattern.value.len() })
    }

    /// Returns whether the pattern can match bytes that are not UTF-8.
    pub(crate) fn has_raw_bytes(&self) -> bool {
        self.expr.has_raw_bytes
    }

    /// Returns a wider pattern that also matches the bytes outside UTF-8 that logos 0.14 and 0.15
    /// let this pattern match. Returns `None` if there are no such bytes.
    pub(crate) fn with_stray_bytes(&self) -> Option<Self> {
        let expr = stray_bytes::allow(&self.expr)?;
        Some(Self { expr, place: self.place.clone(), default_priority: self.default_priority })
    }

    /// Returns the language of the pattern. As in logos, a pattern is refused if it can match the
    /// empty string or depends on the text before the token. It is also refused if it has a Unicode
    /// word boundary, or can match invalid UTF-8 when the source is a `str`.
    pub(crate) fn language(
        &self,
        alphabet: &Alphabet,
        options: &Options,
    ) -> Result<Language, Diagnostic> {
        let refuse = |message: &str, help: &str| {
            Err(Diagnostic::new(self.place.clone(), message).help(help))
        };
        if self.has_raw_bytes() && *alphabet != Alphabet::BYTES {
            return refuse(
                "this pattern can match bytes that are not UTF-8",
                "to scan a `[u8]`, put `#[logos(utf8 = false)]` on the enum",
            );
        }
        if self.expr.has_unicode_word_anchor {
            return refuse(
                "a Unicode word boundary is not supported",
                "write `(?-u:\\b)` for ASCII words, or use lexgen's `lex!`, which has both",
            );
        }
        let pattern =
            RulePattern { pattern: Pattern::regex(self.expr.clone(), false), condition: None };
        let language = pattern
            .language(alphabet, options)
            .map_err(|error| Diagnostic::unbuildable(self.place.clone(), "this pattern", &error))?;
        if language.matches_empty() {
            return refuse(
                "this pattern can match the empty string",
                "make it take one character at least, as with `+` in place of `*`",
            );
        }
        if language.as_framed().is_some_and(|framed| framed.looks_behind()) {
            return refuse(
                "an anchor here asks what comes before the token, which is not supported",
                "every pattern starts where the last token ended, so remove the anchor; \
                 lexgen's `lex!` has `^` for the start of a line",
            );
        }
        Ok(language)
    }
}

/// Returns the length of a shortest match of `hir`. Text counts in characters, and a literal that
/// is not UTF-8 counts in bytes.
fn fewest_symbols(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            std::str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 1,
        HirKind::Repetition(it) => fewest_symbols(&it.sub).saturating_mul(it.min as usize),
        HirKind::Capture(group) => fewest_symbols(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(fewest_symbols).fold(0, usize::saturating_add),
        HirKind::Alternation(branches) => branches.iter().map(fewest_symbols).min().unwrap_or(0),
    }
}

/// Converts `hir` to a regex tree in which every repeat is greedy and no group captures. If
/// `folds_ascii` is set, ASCII letters match in either case.
fn strings_of(hir: &Hir, folds_ascii: bool) -> Rc<Expr> {
    let all = |parts: &[Hir]| parts.iter().map(|part| strings_of(part, folds_ascii)).collect();
    let members = |class| if folds_ascii { in_both_cases(members(class)) } else { members(class) };
    Expr::new(match hir.kind() {
        HirKind::Empty => return Expr::literal(b""),
        HirKind::Literal(literal) if folds_ascii => return folding::ascii(&literal.0),
        HirKind::Literal(literal) => return Expr::literal(&literal.0),
        HirKind::Capture(group) => return strings_of(&group.sub, folds_ascii),
        HirKind::Class(class @ Class::Unicode(_)) => ExprKind::Chars(members(class)),
        HirKind::Class(class @ Class::Bytes(_)) => ExprKind::Bytes(members(class)),
        HirKind::Look(look) => ExprKind::Anchor(*look),
        HirKind::Concat(parts) => ExprKind::Concat(all(parts)),
        HirKind::Alternation(branches) => ExprKind::Alternation(all(branches)),
        HirKind::Repetition(it) => {
            let body = strings_of(&it.sub, folds_ascii);
            ExprKind::Repeat { body, min: it.min, max: it.max, greedy: true }
        }
    })
}

/// Adds to `set` the other case of each ASCII letter in it. As with `ignore(ascii_case)` in logos,
/// a negated class is negated first and folded afterwards.
fn in_both_cases(set: SymbolSet) -> SymbolSet {
    let letters = (b'A'..=b'Z').chain(b'a'..=b'z').filter(|&it| set.contains(Symbol::from(it)));
    let others: SymbolSet = letters.map(|letter| Symbol::from(letter ^ 0x20)).collect();
    SymbolSet::union_of([&set, &others])
}
