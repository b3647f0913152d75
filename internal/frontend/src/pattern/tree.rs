//! A pattern whose names have been resolved.

use std::rc::Rc;

use crate::syntax::ast::Operator;
use lexgen_automata::regex::expr::{Expr, ExprKind};

/// How many NFA states one `&` or `-` counts as, toward the limit on a pattern's size. Each of
/// these operations builds several automata.
const OPERATION_SIZE: usize = 4000;

/// A resolved pattern. All uses of a definition share one tree, so a walk can take time exponential
/// in the length of the source. Check `size` against a limit before walking a pattern.
pub(crate) struct Pattern {
    pub(super) kind: PatternKind,
    /// An estimate of the size of the pattern's NFA, in the units of [`Expr::size`].
    pub(super) size: usize,
    /// The height of the tree, including the regexes at its leaves.
    pub(super) depth: usize,
    /// Whether `eof` is among the pattern's alternatives. `kind` holds only the other alternatives.
    pub(super) has_eof: bool,
    /// Whether any part of the pattern may ignore case by Unicode's rules.
    pub(super) folds_unicode: bool,
}

pub(super) enum PatternKind {
    /// A regex. Literal text and most unions take this form too.
    Regex(Rc<Expr>),
    /// Patterns joined by `|`, of which at least one has a lazy repeat, `first`, `&` or `-`. Any
    /// other union becomes an alternation inside one `Regex`.
    Union(Vec<Rc<Pattern>>),
    /// A pattern followed by `&` and `-` operations, which apply from left to right.
    Chain(Rc<Pattern>, Vec<(Operator, Rc<Pattern>)>),
}

impl Pattern {
    pub(super) fn regex(expr: Rc<Expr>, folds_unicode: bool) -> Rc<Self> {
        Rc::new(Self {
            size: expr.size,
            depth: expr.depth,
            has_eof: false,
            folds_unicode,
            kind: PatternKind::Regex(expr),
        })
    }

    /// Makes the pattern `eof`. Its regex is an empty alternation, which matches no text.
    pub(super) fn eof() -> Rc<Self> {
        let nothing = Expr::new(ExprKind::Alternation(Vec::new()));
        Rc::new(Self {
            size: 1,
            depth: 1,
            has_eof: true,
            folds_unicode: false,
            kind: PatternKind::Regex(nothing),
        })
    }

    /// Makes `first(self)`. `regex` is this pattern as one regex.
    pub(super) fn first(&self, regex: Rc<Expr>) -> Rc<Self> {
        let kind = PatternKind::Regex(Expr::new(ExprKind::First(regex)));
        Rc::new(Self { kind, depth: self.depth + 1, ..*self })
    }

    pub(super) fn union(branches: Vec<Rc<Self>>) -> Rc<Self> {
        let has_eof = branches.iter().any(|branch| branch.has_eof);
        let folds_unicode = branches.iter().any(|branch| branch.folds_unicode);
        let (mut plain, mut others) = (Vec::new(), Vec::new());
        for branch in &branches {
            match &branch.kind {
                PatternKind::Regex(expr) if !expr.is_ordered() => plain.push(expr.clone()),
                _ => others.push(branch.clone()),
            }
        }
        let size = branches
            .iter()
            .fold(others.len() * OPERATION_SIZE, |sum, b| sum.saturating_add(b.size));
        let depth = 1 + branches.iter().map(|branch| branch.depth).max().unwrap_or(0);
        let kind = match others.is_empty() {
            true => PatternKind::Regex(Expr::new(ExprKind::Alternation(plain))),
            false => PatternKind::Union(branches),
        };
        Rc::new(Self { kind, size, depth, has_eof, folds_unicode })
    }

    pub(super) fn chain(first: Rc<Self>, steps: Vec<(Operator, Rc<Self>)>) -> Rc<Self> {
        let (mut size, mut depth, mut has_eof) = (first.size, first.depth, first.has_eof);
        let folds_unicode = first.folds_unicode || steps.iter().any(|step| step.1.folds_unicode);
        for (operator, operand) in &steps {
            size = size.saturating_add(operand.size).saturating_add(OPERATION_SIZE);
            depth = depth.max(operand.depth);
            has_eof = match operator {
                Operator::Both => has_eof && operand.has_eof,
                Operator::Except => has_eof && !operand.has_eof,
            };
        }
        Rc::new(Self {
            kind: PatternKind::Chain(first, steps),
            size,
            depth: depth + 1,
            has_eof,
            folds_unicode,
        })
    }
}
