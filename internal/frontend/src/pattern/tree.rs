//! A pattern whose names have been resolved.

use std::rc::Rc;

use crate::syntax::ast::Operator;
use lexgen_automata::regex::expr::{Expr, ExprKind};

/// How many NFA states one `&` or `-` counts as, toward the limit. Each builds several automata.
const OPERATION_SIZE: usize = 4000;

/// Shared wherever a name is used, so it must be measured before it is walked.
pub(crate) struct Pattern {
    pub(super) kind: PatternKind,
    /// As [`Expr::size`].
    pub(super) size: usize,
    pub(super) depth: usize,
    /// Whether `eof` is among its alternatives. `kind` holds only the others.
    pub(super) has_eof: bool,
    /// Whether any of it may ignore case by Unicode's rules.
    pub(super) folds_unicode: bool,
}

pub(super) enum PatternKind {
    Regex(Rc<Expr>),
    /// Kept apart from a regex's `|` only where a branch is lazy or is a chain.
    Union(Vec<Rc<Pattern>>),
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

    pub(super) fn union(branches: Vec<Rc<Self>>) -> Rc<Self> {
        let has_eof = branches.iter().any(|branch| branch.has_eof);
        let folds_unicode = branches.iter().any(|branch| branch.folds_unicode);
        let (mut plain, mut others) = (Vec::new(), Vec::new());
        for branch in &branches {
            match &branch.kind {
                PatternKind::Regex(expr) if !expr.has_lazy => plain.push(expr.clone()),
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
