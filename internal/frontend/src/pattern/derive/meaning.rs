//! Works out what the pattern of a logos rule matches, and the rule's default priority.

use std::rc::Rc;

use super::subpatterns::Subpatterns;
use super::{priority, stray_bytes};
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::pattern::folding;
use crate::pattern::language::{Language, RulePattern};
use crate::pattern::tree::Pattern;
use crate::syntax::derive::ast::{Dialect, Rule};
use lexgen_automata::regex::expr::Expr;
use lexgen_automata::regex::flags::Case;
use lexgen_automata::regex::parse;
use lexgen_automata::{Alphabet, Options};

/// The pattern of one logos rule as a regex tree, with subpatterns and case folding applied.
pub(crate) struct Meaning {
    expr: Rc<Expr>,
    place: Place,
    /// The rule's priority if it states none.
    pub(crate) default_priority: usize,
}

impl Meaning {
    /// Interprets the pattern of `rule`. Returns `None` if the regex or a subpattern that it uses
    /// has an error, which has then been reported.
    pub(crate) fn of(
        rule: &Rule,
        subpatterns: &Subpatterns<'_>,
        dialect: Dialect,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let (pattern, place) = (&rule.pattern, rule.place());
        if rule.is_regex {
            let ignores_case = rule.case == Case::Unicode && !rule.has_idle_case_flag();
            let (text, hir) = subpatterns.parse(pattern, ignores_case, diagnostics)?;
            let expr = parse::tree(&hir).unordered();
            let expr = if rule.case == Case::Ascii { folding::ascii_regex(&expr) } else { expr };
            let default_priority = priority::of_regex(rule, (&text, &hir), dialect);
            return Some(Self { expr, place, default_priority });
        }
        let expr = match (rule.case, std::str::from_utf8(&pattern.value)) {
            (Case::Exact, _) => Expr::literal(&pattern.value),
            (Case::Unicode, Ok(text)) if !pattern.is_bytes => folding::unicode(text),
            _ => folding::ascii(&pattern.value),
        };
        Some(Self { expr, place, default_priority: priority::of_token(rule, dialect) })
    }

    /// Returns whether the pattern can match bytes that are not UTF-8.
    pub(crate) fn has_raw_bytes(&self) -> bool {
        self.expr.has_raw_bytes
    }

    /// Removes the empty string from the matches, since logos before 0.16 accepts such a pattern and
    /// never yields an empty token. Returns `None` if nothing else matches.
    pub(crate) fn without_empty(self) -> Option<Self> {
        // Those versions have no anchors, so a pattern with one is left to be checked as in 0.16.
        let expr = if self.expr.has_anchor { self.expr } else { self.expr.without_empty()? };
        Some(Self { expr, ..self })
    }

    /// Returns a wider pattern that also matches the bytes outside UTF-8 that logos before 0.16
    /// let this pattern match. Returns `None` if there are no such bytes.
    pub(crate) fn with_stray_bytes(&self, dialect: Dialect) -> Option<Self> {
        let expr = match dialect {
            Dialect::Of0_13 => stray_bytes::allow_everywhere(&self.expr),
            _ => stray_bytes::allow(&self.expr),
        }?;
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
