//! Reads a regex as a backtracking engine does, for `first(...)`.
//!
//! Two things differ from the `regex` crate. That crate factors a common beginning out of
//! alternatives, which can change the match that is found first: in `a?a|a?b`, it would try `b`
//! after `a?` has taken an `a`, before it tries the first alternative without one. And it reads
//! `a++` as a repeat of a repeat, and not as a *possessive* repeat, which never gives anything
//! back.

use std::ops::Range;
use std::rc::Rc;

use regex_syntax::ast::{self, Ast, RepetitionKind};

use super::expr::{Expr, ExprKind};

/// The least index of the capture groups that stand in for possessive repeats.
pub(super) const FIRST_POSSESSIVE: u32 = 3 << 30;

/// Returns whether `repeat` is a greedy `+` after another greedy repeat, as in `a*+` or `a{1,3}+`.
pub fn looks_possessive(repeat: &ast::Repetition) -> bool {
    let follows_a_repeat = matches!(&*repeat.ast, Ast::Repetition(inner) if inner.greedy);
    repeat.op.kind == RepetitionKind::OneOrMore && repeat.greedy && follows_a_repeat
}

/// Puts each alternative of `ast` into a capture group, which regex-syntax leaves as it is. Turns
/// the `+` of each possessive repeat into a capture group too, and adds the repeat's span to
/// `possessives`. That group's index is `FIRST_POSSESSIVE` plus the index of the span.
pub(super) fn prepare(ast: &mut Ast, possessives: &mut Vec<Range<usize>>) {
    let span = *ast.span();
    match ast {
        Ast::Repetition(repeat) => {
            let is_possessive = looks_possessive(repeat);
            prepare(&mut repeat.ast, possessives);
            if is_possessive {
                *ast = in_group(&mut repeat.ast, FIRST_POSSESSIVE + possessives.len() as u32);
                possessives.push(span.start.offset..span.end.offset);
            }
        }
        Ast::Alternation(alternation) => {
            // A flag such as `(?i)` reaches into the later alternatives, and a group would end it.
            let mut flags = Vec::new();
            for branch in &mut alternation.asts {
                prepare(branch, possessives);
                let mut asts = flags.clone();
                let parts = if let Ast::Concat(it) = branch {
                    &it.asts
                } else {
                    std::slice::from_ref(&*branch)
                };
                flags.extend(parts.iter().filter(|it| matches!(it, Ast::Flags(_))).cloned());
                asts.push(std::mem::replace(branch, Ast::empty(span)));
                *branch = in_group(&mut Ast::concat(ast::Concat { span, asts }), 1);
            }
        }
        Ast::Group(group) => prepare(&mut group.ast, possessives),
        Ast::Concat(concat) => concat.asts.iter_mut().for_each(|it| prepare(it, possessives)),
        _ => {}
    }
}

/// Moves `ast` into a new capture group with this `index`, and returns the group.
fn in_group(ast: &mut Ast, index: u32) -> Ast {
    let span = *ast.span();
    let ast = Box::new(std::mem::replace(ast, Ast::empty(span)));
    Ast::group(ast::Group { span, kind: ast::GroupKind::CaptureIndex(index), ast })
}

/// Returns the possessive form of `repeat`, or `None` if it does not repeat one character or byte.
///
/// Such a repeat stops only at its greatest count, or where one more would not match. So `a{2,5}+`
/// is `a{5}|a{2,4}(?!a)`.
pub(super) fn possessive(repeat: &Rc<Expr>) -> Option<Rc<Expr>> {
    // regex-syntax has simplified a repeat with the count 0 or 1 to its result.
    let ExprKind::Repeat { ref body, min, max, .. } = repeat.kind else {
        let is_empty = matches!(&repeat.kind, ExprKind::Literal(text) if text.is_empty());
        return (is_empty || is_one_symbol(repeat)).then(|| repeat.clone());
    };
    let times =
        |min, max| Expr::new(ExprKind::Repeat { body: body.clone(), min, max, greedy: true });
    let stopping = |max| {
        let stop = Expr::new(ExprKind::Lookahead { negated: true, body: body.clone() });
        Expr::new(ExprKind::Concat(vec![times(min, max), stop]))
    };
    is_one_symbol(body).then(|| match max {
        None => stopping(None),
        Some(max) if max == min => times(min, Some(max)),
        Some(max) => {
            Expr::new(ExprKind::Alternation(vec![times(max, Some(max)), stopping(Some(max - 1))]))
        }
    })
}

fn is_one_symbol(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Chars(_) | ExprKind::Bytes(_) => true,
        ExprKind::Literal(bytes) => {
            std::str::from_utf8(bytes).map_or(bytes.len(), |text| text.chars().count()) == 1
        }
        _ => false,
    }
}
