//! Where logos before 0.16 lets a Unicode class match bytes that are not UTF-8.
//!
//! logos 0.14 and 0.15 read a class such as `[^"]` a byte at a time wherever it is optional. So over a
//! `[u8]`, `"[^"]*"` took a string in Latin-1, and lexers have come to rely on that. Running both
//! versions shows the exact conditions:
//!
//! - The class holds every character from U+007F on.
//! - It is the body of a repeat, or one of that body's alternatives.
//! - The repeat has had its minimum, so the first character of `[^"]+` must still be UTF-8.
//!
//! In logos 0.13, the first condition is enough.

use std::rc::Rc;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange};

use lexgen_automata::SymbolSet;
use lexgen_automata::regex::expr::{Expr, ExprKind};
use lexgen_automata::regex::parse::members;

/// Returns `expr` with each class widened to match any byte beyond ASCII, if logos 0.14 and 0.15
/// let it do so (the conditions are at the top of this file). Returns `None` if no class changes.
pub(super) fn allow(expr: &Rc<Expr>) -> Option<Rc<Expr>> {
    match &expr.kind {
        ExprKind::Concat(parts) => Some(Expr::new(ExprKind::Concat(allow_in_each(parts)?))),
        ExprKind::Alternation(branches) => {
            Some(Expr::new(ExprKind::Alternation(allow_in_each(branches)?)))
        }
        &ExprKind::Repeat { ref body, min, max, greedy } => {
            let repeat = |body, min, max| Expr::new(ExprKind::Repeat { body, min, max, greedy });
            if max == Some(min) || !offers_all_beyond_ascii(body) {
                return Some(repeat(allow(body)?, min, max));
            }
            let body = allow(body).unwrap_or_else(|| body.clone());
            let optional = repeat(or_a_stray_byte(&body), 0, max.map(|max| max - min));
            Some(match min {
                0 => optional,
                _ => Expr::new(ExprKind::Concat(vec![repeat(body, min, Some(min)), optional])),
            })
        }
        _ => None,
    }
}

/// Does what [`allow`] does, under the one condition of logos 0.13.
pub(super) fn allow_everywhere(expr: &Rc<Expr>) -> Option<Rc<Expr>> {
    let widen = |part: &Rc<Expr>| {
        let is_wide = matches!(part.kind, ExprKind::Chars(_)) && offers_all_beyond_ascii(part);
        is_wide.then(|| or_a_stray_byte(part))
    };
    let mut has_changed = false;
    let widened = expr.rewritten(&mut |part| widen(part).inspect(|_| has_changed = true));
    has_changed.then_some(widened)
}

fn or_a_stray_byte(expr: &Rc<Expr>) -> Rc<Expr> {
    let stray_byte = Expr::new(ExprKind::Bytes(SymbolSet { ranges: vec![(0x80, 0xFF)] }));
    Expr::new(ExprKind::Alternation(vec![expr.clone(), stray_byte]))
}

/// Applies `allow` to each of `parts`. Returns `None` if that changes none of them.
fn allow_in_each(parts: &[Rc<Expr>]) -> Option<Vec<Rc<Expr>>> {
    let changed: Vec<_> = parts.iter().map(allow).collect();
    let or_unchanged = |(new, old): (&Option<_>, &Rc<Expr>)| new.as_ref().unwrap_or(old).clone();
    changed
        .iter()
        .any(Option::is_some)
        .then(|| changed.iter().zip(parts).map(or_unchanged).collect())
}

/// Whether `expr`, or one of its alternatives, is a class with every character from U+007F on.
fn offers_all_beyond_ascii(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Chars(set) => {
            let needed = ClassUnicode::new([ClassUnicodeRange::new('\x7F', char::MAX)]);
            members(&Class::Unicode(needed)).without(set).is_empty()
        }
        ExprKind::Alternation(branches) => branches.iter().any(|it| offers_all_beyond_ascii(it)),
        _ => false,
    }
}
