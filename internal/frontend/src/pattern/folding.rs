//! Makes regexes that match literal text in either case.

use std::rc::Rc;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange};

use lexgen_automata::SymbolSet;
use lexgen_automata::regex::expr::{Expr, ExprKind};
use lexgen_automata::regex::parse::members;

/// Returns a regex that matches `text` in any case, by Unicode's simple case folding.
pub(super) fn unicode(text: &str) -> Rc<Expr> {
    let fold = |character: char| {
        // ASCII letters take a shortcut, since a lexer may have thousands of keywords and the
        // general folding is slow in an unoptimized macro. `k` and `s` cannot take it, because they
        // also match the Kelvin sign and `ſ`.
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

/// Returns a regex that matches `bytes` with its ASCII letters in either case. Each run of other
/// bytes stays one literal, so that no character of several bytes is split.
pub(super) fn ascii(bytes: &[u8]) -> Rc<Expr> {
    let fold = |run: &[u8]| match *run {
        [letter] if letter.is_ascii_alphabetic() => both_cases(letter),
        _ => Expr::literal(run),
    };
    let runs = bytes.chunk_by(|a, b| !a.is_ascii_alphabetic() && !b.is_ascii_alphabetic());
    Expr::new(ExprKind::Concat(runs.map(fold).collect()))
}

/// Returns `regex` with its ASCII letters in either case. As with `ignore(ascii_case)` in logos, a
/// negated class is negated first and folded afterwards.
#[cfg(feature = "derive")]
pub(super) fn ascii_regex(regex: &Rc<Expr>) -> Rc<Expr> {
    use lexgen_automata::Symbol;
    let fold = |set: &SymbolSet| {
        let letters = (b'A'..=b'Z').chain(b'a'..=b'z').filter(|&it| set.contains(Symbol::from(it)));
        let others: SymbolSet = letters.map(|letter| Symbol::from(letter ^ 0x20)).collect();
        SymbolSet::union_of([set, &others])
    };
    regex.rewritten(&mut |part| match &part.kind {
        ExprKind::Literal(bytes) if !bytes.is_empty() => Some(ascii(bytes)),
        ExprKind::Chars(set) => Some(Expr::new(ExprKind::Chars(fold(set)))),
        ExprKind::Bytes(set) => Some(Expr::new(ExprKind::Bytes(fold(set)))),
        _ => None,
    })
}

fn both_cases(letter: u8) -> Rc<Expr> {
    let [upper, lower] = [letter & !0x20, letter | 0x20].map(u32::from);
    Expr::new(ExprKind::Bytes(SymbolSet { ranges: vec![(upper, upper), (lower, lower)] }))
}
