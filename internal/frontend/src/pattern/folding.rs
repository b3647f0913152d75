//! Literal text, in any case.

use std::rc::Rc;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange};

use lexgen_automata::SymbolSet;
use lexgen_automata::regex::expr::{Expr, ExprKind};
use lexgen_automata::regex::parse::members;

/// By Unicode's simple case folding.
pub(super) fn unicode(text: &str) -> Rc<Expr> {
    let fold = |character: char| {
        // Keywords come by the thousand, and a macro runs the general case slowly.
        if character.is_ascii_alphabetic() && !"ksKS".contains(character) {
            return both_cases(character as u8);
        }
        let mut class =
            Class::Unicode(ClassUnicode::new([ClassUnicodeRange::new(character, character)]));
        class.case_fold_simple();
        Expr::new(ExprKind::Chars(members(&class)))
    };
    Expr::new(ExprKind::Concat(text.chars().map(fold).collect()))
}

/// By ASCII's. All else stays in runs, so that characters stay whole.
pub(super) fn ascii(bytes: &[u8]) -> Rc<Expr> {
    let fold = |run: &[u8]| match *run {
        [letter] if letter.is_ascii_alphabetic() => both_cases(letter),
        _ => Expr::literal(run),
    };
    let runs = bytes.chunk_by(|a, b| !a.is_ascii_alphabetic() && !b.is_ascii_alphabetic());
    Expr::new(ExprKind::Concat(runs.map(fold).collect()))
}

fn both_cases(letter: u8) -> Rc<Expr> {
    let [upper, lower] = [letter & !0x20, letter | 0x20].map(u32::from);
    Expr::new(ExprKind::Bytes(SymbolSet { ranges: vec![(upper, upper), (lower, lower)] }))
}
