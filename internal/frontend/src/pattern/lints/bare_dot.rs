//! Finds a `.` between digits, which matches any character where a decimal point was meant.

use regex_syntax::ast::{Ast, RepetitionKind};

use super::probe::LARGEST_REGEX;
use super::walk::{Finding, bytes_of};
use crate::lint::Lint;
use crate::pattern::Resolver;
use lexgen_automata::Symbol;
use lexgen_automata::regex::expr::{Expr, ExprKind};

/// Returns a finding for each `.` between digits in `regex`, whose syntax tree is `ast`.
pub(super) fn check(ast: &Ast, regex: &str, resolver: &mut Resolver<'_>) -> Vec<Finding> {
    let mut has_digit_at = |side: Side, neighbour: &Ast| {
        let expr = resolver.fragment(&regex[bytes_of(neighbour.span())]);
        expr.is_some_and(|expr| expr.size <= LARGEST_REGEX && is_digit_at(side, &expr))
    };
    // Each entry of `pending` is `(before, node, after)`: a node with the nodes that are written
    // just before and just after it. Those neighbours may be outside the node's own group.
    let (mut pending, mut found) = (vec![(None, ast, None)], Vec::new());
    while let Some((before, ast, after)) = pending.pop() {
        match ast {
            Ast::Dot(span) => {
                let is_suspect = before.zip(after).is_some_and(|(before, after)| {
                    has_digit_at(Side::End, before) && has_digit_at(Side::Start, after)
                });
                found.extend(is_suspect.then(|| Finding {
                    lint: Lint::BareDot,
                    span: bytes_of(span),
                    message: "this `.` between digits matches any character".into(),
                    help: "for a decimal point, write `\\.`; for any character, `[^\\n]`".into(),
                }));
            }
            Ast::Concat(concat) => {
                let parts = &concat.asts;
                pending.extend((0..parts.len()).rev().map(|index| {
                    let (left, right) = (parts[..index].last(), parts.get(index + 1));
                    (left.or(before), &parts[index], right.or(after))
                }));
            }
            Ast::Alternation(it) => {
                pending.extend(it.asts.iter().rev().map(|it| (before, it, after)))
            }
            Ast::Group(group) => pending.push((before, &group.ast, after)),
            Ast::Repetition(repeat) => {
                let is_optional = repeat.op.kind == RepetitionKind::ZeroOrOne;
                // A repeated dot, as in `.*`, is meant to match any text, so it is not reported.
                let is_any_text = !is_optional && is_only_a_dot(&repeat.ast);
                pending.extend((!is_any_text).then_some((before, &*repeat.ast, after)));
            }
            _ => {}
        }
    }
    found
}

/// Returns whether `ast`, or one of its alternatives, is a lone `.`, perhaps inside groups.
fn is_only_a_dot(ast: &Ast) -> bool {
    match ast {
        Ast::Group(group) => is_only_a_dot(&group.ast),
        Ast::Alternation(alternation) => alternation.asts.iter().any(is_only_a_dot),
        _ => matches!(ast, Ast::Dot(_)),
    }
}

#[derive(Clone, Copy)]
enum Side {
    Start,
    End,
}

/// Returns whether the element at the given `side` of `expr` is a digit or a class of digits. In an
/// alternation, one such branch is enough.
fn is_digit_at(side: Side, expr: &Expr) -> bool {
    fn at<T>(side: Side, items: &[T]) -> Option<&T> {
        match side {
            Side::Start => items.first(),
            Side::End => items.last(),
        }
    }
    match &expr.kind {
        ExprKind::Literal(bytes) => at(side, bytes).is_some_and(u8::is_ascii_digit),
        // A class of digits may also hold hexadecimal digits and `_`. So a class counts if it has
        // `1` and lacks `g`, `G` and the space, which stand for other letters and blanks.
        ExprKind::Chars(set) | ExprKind::Bytes(set) => {
            let has = |character: char| set.contains(Symbol(character.into()));
            has('1') && !"gG ".chars().any(has)
        }
        ExprKind::Concat(parts) => at(side, parts).is_some_and(|part| is_digit_at(side, part)),
        ExprKind::Alternation(branches) => branches.iter().any(|it| is_digit_at(side, it)),
        ExprKind::Repeat { body, .. } | ExprKind::Group { body, .. } => is_digit_at(side, body),
        _ => false,
    }
}
