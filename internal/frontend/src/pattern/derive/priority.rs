//! The priority that a logos rule has if it states none.
//!
//! Every version takes it from the shortest match of the pattern. They differ in what each part of
//! that match counts, and the differences here were found by running them.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use crate::syntax::derive::ast::{Dialect, Rule};
use lexgen_automata::regex::flags::Case;
use lexgen_automata::regex::parse;

/// Returns the default priority of a `#[token(...)]`.
pub(super) fn of_token(rule: &Rule, dialect: Dialect) -> usize {
    let bytes = &rule.pattern.value;
    if matches!(
        (rule.case, dialect),
        (Case::Exact, _) | (_, Dialect::Current) | (Case::Ascii, Dialect::Of0_14)
    ) {
        return 2 * bytes.len();
    }
    // The older versions make a regex of a token that ignores case.
    let counter = Counter::for_rule(rule);
    let counter = Counter { folds: counter.folds && dialect == Dialect::Of0_13, ..counter };
    match std::str::from_utf8(bytes) {
        Ok(text) if counter.is_unicode => text.chars().map(|it| counter.literal(it)).sum(),
        _ => bytes.iter().map(|&byte| counter.literal(byte.into())).sum(),
    }
}

/// Returns the default priority of a regex rule. `text` is its regex with the subpatterns expanded,
/// and `hir` is that text parsed.
pub(super) fn of_regex(rule: &Rule, (text, hir): (&str, &Hir), dialect: Dialect) -> usize {
    match (dialect == Dialect::Of0_13).then(|| parse::ast(text)) {
        Some(Ok(ast)) => Counter::for_rule(rule).count(&ast),
        _ => {
            let in_bytes =
                dialect == Dialect::Of0_14 && rule.case == Case::Ascii && !rule.pattern.is_bytes;
            fewest_symbols(hir, in_bytes).saturating_mul(2)
        }
    }
}

/// Returns the length of a shortest match of `hir`. A class counts as one. A literal counts in
/// characters, unless it is not UTF-8 or `in_bytes` is set.
fn fewest_symbols(hir: &Hir, in_bytes: bool) -> usize {
    let of = |part: &Hir| fewest_symbols(part, in_bytes);
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) if in_bytes => literal.0.len(),
        HirKind::Literal(literal) => {
            std::str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 1,
        HirKind::Repetition(it) => of(&it.sub).saturating_mul(it.min as usize),
        HirKind::Capture(group) => of(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(of).fold(0, usize::saturating_add),
        HirKind::Alternation(branches) => branches.iter().map(of).min().unwrap_or(0),
    }
}

/// Counts as logos 0.13 does: 2 for a literal character, and 1 for a class. It goes by the regex as
/// written, in which `[a]` is a class and `a|b` is none. Its fields are the flags in force.
#[derive(Clone, Copy)]
struct Counter {
    folds: bool,
    is_unicode: bool,
}

impl Counter {
    fn for_rule(rule: &Rule) -> Self {
        // In text, `ignore(ascii_case)` turns a letter into two alternatives, and not into a class.
        let is_unicode = !rule.pattern.is_bytes;
        Self {
            folds: rule.case == Case::Unicode || (rule.case == Case::Ascii && !is_unicode),
            is_unicode,
        }
    }

    fn count(&mut self, regex: &Ast) -> usize {
        match regex {
            Ast::Empty(_) | Ast::Assertion(_) => 0,
            Ast::Flags(it) => {
                self.set(&it.flags);
                0
            }
            Ast::Literal(it) => self.literal(it.c),
            Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => 1,
            Ast::Repetition(it) => self.count(&it.ast).saturating_mul(least_count(&it.op.kind)),
            Ast::Group(group) => {
                let mut inner = *self;
                group.flags().into_iter().for_each(|flags| inner.set(flags));
                inner.count(&group.ast)
            }
            Ast::Concat(it) => {
                it.asts.iter().map(|it| self.count(it)).fold(0, usize::saturating_add)
            }
            Ast::Alternation(it) => it.asts.iter().map(|it| self.count(it)).min().unwrap_or(0),
        }
    }

    /// Counts one character. If it also matches in another case, it has become a class.
    fn literal(self, character: char) -> usize {
        let has_other_cases = || {
            let alone = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
            let mut folded = alone.clone();
            folded.case_fold_simple();
            folded != alone
        };
        if self.folds && (self.is_unicode || character.is_ascii()) && has_other_cases() {
            1
        } else {
            2
        }
    }

    fn set(&mut self, flags: &ast::Flags) {
        self.folds = flags.flag_state(ast::Flag::CaseInsensitive).unwrap_or(self.folds);
        self.is_unicode = flags.flag_state(ast::Flag::Unicode).unwrap_or(self.is_unicode);
    }
}

fn least_count(repeat: &ast::RepetitionKind) -> usize {
    use ast::{RepetitionKind::*, RepetitionRange::*};
    match repeat {
        ZeroOrOne | ZeroOrMore => 0,
        OneOrMore => 1,
        Range(Exactly(least) | AtLeast(least) | Bounded(least, _)) => *least as usize,
    }
}
