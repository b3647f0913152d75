//! Literal text, in any case.

use std::rc::Rc;

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange};

use crate::automata::regex::expr::{Expr, ExprKind};
use crate::automata::regex::parse::members;

/// By Unicode's simple case folding.
pub(super) fn text(text: &str) -> Rc<Expr> {
    let fold = |character| {
        let mut class =
            Class::Unicode(ClassUnicode::new([ClassUnicodeRange::new(character, character)]));
        class.case_fold_simple();
        Expr::new(ExprKind::Chars(members(&class)))
    };
    Expr::new(ExprKind::Concat(text.chars().map(fold).collect()))
}

/// By ASCII's.
pub(super) fn bytes(bytes: &[u8]) -> Rc<Expr> {
    let fold = |&byte| {
        let mut class = Class::Bytes(ClassBytes::new([ClassBytesRange::new(byte, byte)]));
        class.case_fold_simple();
        Expr::new(ExprKind::Bytes(members(&class)))
    };
    Expr::new(ExprKind::Concat(bytes.iter().map(fold).collect()))
}
