//! Writes into a regex's syntax tree two defaults of lexer rules that no flag of the `regex` crate
//! expresses.
//!
//! First, unless `(?R)` or `(?-R)` says otherwise, `^` and `$` know all line ends while `.`
//! excludes only `\n`. Second, unless `(?i)` or `(?-i)` says otherwise, `nocase_ascii` folds the
//! case of ASCII letters and of no others.

use regex_syntax::ast::{self, AssertionKind, Ast, ClassSet, ClassSetItem, Flag, FlagsItemKind};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

/// Which letters match in either case. Where two settings apply, the greater one holds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Case {
    /// Every letter matches only in the case in which it is written.
    #[default]
    Exact,
    /// ASCII letters match in either case.
    Ascii,
    /// Letters match in either case by Unicode's simple case folding.
    Unicode,
}

/// The settings with which a regex is read, until flags in the regex itself change them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Flags {
    /// Whether the regex starts in Unicode mode, as under `(?u)`.
    pub unicode: bool,
    /// Whether a regex that can match invalid UTF-8 is an error.
    pub only_utf8: bool,
    /// Which letters match in either case.
    pub case: Case,
    /// Whether all case folding, `(?i)` included, is narrowed to ASCII. This shows what a rule
    /// would match without the folding of other letters.
    pub ascii_folding_only: bool,
    /// Whether the regex is read as by a backtracking engine: its alternatives keep their exact
    /// order, and it may have possessive repeats.
    pub backtracks: bool,
}

/// Rewrites `ast` so that it spells out lexgen's defaults for line ends and for ASCII-only case
/// folding, which regex-syntax lacks. Returns whether any part of the regex may fold case by
/// Unicode's rules.
pub(super) fn make_explicit(ast: &mut Ast, flags: Flags) -> bool {
    let folds_unicode = flags.case == Case::Unicode;
    let mut rewriter = Rewriter { flags, scope: Scope::default(), folds_unicode };
    rewriter.rewrite(ast);
    rewriter.folds_unicode
}

/// The flags that the regex itself has set so far.
#[derive(Clone, Copy, Default)]
struct Scope {
    ignores_case: Option<bool>,
    crlf: Option<bool>,
}

struct Rewriter {
    flags: Flags,
    scope: Scope,
    folds_unicode: bool,
}

impl Rewriter {
    fn rewrite(&mut self, ast: &mut Ast) {
        let span = *ast.span();
        match ast {
            Ast::Flags(set) => self.enter(&mut set.flags),
            Ast::Group(group) => {
                let outer = self.scope;
                if let ast::GroupKind::NonCapturing(flags) = &mut group.kind {
                    self.enter(flags);
                }
                self.rewrite(&mut group.ast);
                self.scope = outer;
            }
            Ast::Repetition(repetition) => self.rewrite(&mut repetition.ast),
            Ast::Concat(it) => it.asts.iter_mut().for_each(|ast| self.rewrite(ast)),
            Ast::Alternation(it) => it.asts.iter_mut().for_each(|ast| self.rewrite(ast)),
            Ast::Assertion(anchor)
                if matches!(anchor.kind, AssertionKind::StartLine | AssertionKind::EndLine)
                    && self.scope.crlf.is_none() =>
            {
                let items = vec![ast::FlagsItem { span, kind: FlagsItemKind::Flag(Flag::CRLF) }];
                let kind = ast::GroupKind::NonCapturing(ast::Flags { span, items });
                *ast = Ast::group(ast::Group { span, kind, ast: Box::new(ast.clone()) });
            }
            _ if !self.folds_ascii() => {}
            Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
                *ast = Ast::class_bracketed(fold_leaf(ClassSetItem::Literal(*literal.clone())));
            }
            Ast::ClassUnicode(class) => {
                *ast = Ast::class_bracketed(fold_leaf(ClassSetItem::Unicode(*class.clone())));
            }
            Ast::ClassBracketed(class) => fold_set(&mut class.kind),
            _ => {}
        }
    }

    /// Takes note of the `flags` that the regex sets. Removes the flag `i` from them if only ASCII
    /// is to be folded.
    fn enter(&mut self, flags: &mut ast::Flags) {
        self.scope.crlf = flags.flag_state(Flag::CRLF).or(self.scope.crlf);
        self.scope.ignores_case =
            flags.flag_state(Flag::CaseInsensitive).or(self.scope.ignores_case);
        self.folds_unicode |= self.scope.ignores_case == Some(true);
        if self.flags.ascii_folding_only {
            flags.items.retain(|item| item.kind != FlagsItemKind::Flag(Flag::CaseInsensitive));
        }
    }

    /// Returns whether the rewriter must fold ASCII letters at this point of the regex, as opposed
    /// to leaving case to regex-syntax.
    fn folds_ascii(&self) -> bool {
        match (self.scope.ignores_case, self.flags.case) {
            (Some(false), _) | (None, Case::Exact) => false,
            (None, Case::Ascii) => true,
            (Some(true), _) | (None, Case::Unicode) => self.flags.ascii_folding_only,
        }
    }
}

/// Folds the case of the ASCII letters in a class. Folding its leaves is enough, because every set
/// operation on folded sets gives a folded set.
fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => fold_item(item),
        ClassSet::BinaryOp(operation) => {
            fold_set(&mut operation.lhs);
            fold_set(&mut operation.rhs);
        }
    }
}

fn fold_item(item: &mut ClassSetItem) {
    match item {
        ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => {}
        ClassSetItem::Bracketed(class) => fold_set(&mut class.kind),
        ClassSetItem::Union(union) => union.items.iter_mut().for_each(fold_item),
        leaf => *leaf = ClassSetItem::Bracketed(Box::new(fold_leaf(leaf.clone()))),
    }
}

/// Returns a class of `leaf` and the other case of its ASCII letters. A negated leaf is folded
/// first and negated afterwards, as under `(?i)`.
fn fold_leaf(mut leaf: ClassSetItem) -> ast::ClassBracketed {
    let span = *leaf.span();
    let negated = match &mut leaf {
        ClassSetItem::Ascii(class) => std::mem::take(&mut class.negated),
        ClassSetItem::Unicode(class) => {
            let negated = class.is_negated();
            class.negated ^= negated;
            negated
        }
        _ => false,
    };
    let ranges = ranges_of(&leaf);
    let is_member = |c: &char| ranges.iter().any(|range| (range.0..=range.1).contains(c));
    let other_case = |letter: char| {
        let c = char::from(letter as u8 ^ 0x20);
        ClassSetItem::Literal(ast::Literal { span, kind: ast::LiteralKind::Verbatim, c })
    };
    let letters = ('A'..='Z').chain('a'..='z').filter(is_member);
    let items = letters.map(other_case).chain([leaf]).collect();
    ast::ClassBracketed { span, negated, kind: ClassSet::union(ast::ClassSetUnion { span, items }) }
}

/// Returns the ranges of the characters in `leaf`. The list is empty for an unknown class, which is
/// reported later, when the whole regex is translated.
fn ranges_of(leaf: &ClassSetItem) -> Vec<(char, char)> {
    match leaf {
        ClassSetItem::Literal(literal) => vec![(literal.c, literal.c)],
        ClassSetItem::Range(range) => vec![(range.start.c, range.end.c)],
        _ => {
            let kind = ClassSet::Item(leaf.clone());
            let class = ast::ClassBracketed { span: *leaf.span(), negated: false, kind };
            let hir = Translator::new().translate("", &Ast::class_bracketed(class));
            match hir.map(|hir| hir.into_kind()) {
                Ok(HirKind::Class(Class::Unicode(class))) => {
                    class.iter().map(|range| (range.start(), range.end())).collect()
                }
                _ => Vec::new(),
            }
        }
    }
}
