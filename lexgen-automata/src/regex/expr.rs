//! Regexes as trees whose subtrees can be shared.

use std::rc::Rc;

use regex_syntax::hir::Look;

use crate::{Dfa, Nfa, SymbolSet};

/// A regex, with the facts about it that would otherwise take a walk of exponential length.
#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// No more than the states and edges of its NFA, give or take; saturating.
    pub size: usize,
    pub depth: usize,
    pub matches_empty: bool,
    pub has_anchor: bool,
    pub has_unicode_word_anchor: bool,
    /// Outside any lookahead, which asks only whether there is a match.
    pub has_lazy: bool,
    pub has_lookahead: bool,
    /// Whether it can match what is not UTF-8.
    pub has_raw_bytes: bool,
}

#[derive(Debug)]
pub enum ExprKind {
    Literal(Box<[u8]>),
    Chars(SymbolSet),
    Bytes(SymbolSet),
    Anchor(Look),
    /// Nothing follows it in its regex.
    Lookahead {
        negated: bool,
        body: Rc<Expr>,
    },
    /// Only named ones are kept.
    Group {
        name: Box<str>,
        body: Rc<Expr>,
    },
    Concat(Vec<Rc<Expr>>),
    Alternation(Vec<Rc<Expr>>),
    Repeat {
        body: Rc<Expr>,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    },
    /// What an intersection or a difference came to. Deterministic, with state 0 initial.
    Automaton(Box<Nfa>),
}

impl Expr {
    pub fn new(kind: ExprKind) -> Rc<Self> {
        use ExprKind::*;
        let children = match &kind {
            Concat(children) | Alternation(children) => &children[..],
            Repeat { body, .. } | Lookahead { body, .. } | Group { body, .. } => {
                std::slice::from_ref(body)
            }
            _ => &[],
        };
        let any = |fact: fn(&Self) -> bool| children.iter().any(|child| fact(child));
        let size = match &kind {
            Literal(bytes) => bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count(),
            Automaton(nfa) => nfa.state_count(),
            Repeat { body, min, max, .. } => {
                body.size.saturating_mul(max.unwrap_or(*min).max(1) as usize)
            }
            _ => children.iter().fold(0, |size: usize, child| size.saturating_add(child.size)),
        };
        Rc::new(Self {
            size: size.max(1),
            depth: 1 + children.iter().map(|child| child.depth).max().unwrap_or(0),
            matches_empty: match &kind {
                Literal(bytes) => bytes.is_empty(),
                Chars(_) | Bytes(_) => false,
                Anchor(_) | Lookahead { .. } => true,
                Concat(parts) => parts.iter().all(|part| part.matches_empty),
                Alternation(_) | Group { .. } => any(|child| child.matches_empty),
                Repeat { body, min, .. } => *min == 0 || body.matches_empty,
                Automaton(nfa) => nfa.tags.first().is_some_and(Option::is_some),
            },
            has_anchor: matches!(kind, Anchor(_)) || any(|child| child.has_anchor),
            has_unicode_word_anchor: matches!(kind, Anchor(look) if is_unicode_word(look))
                || any(|child| child.has_unicode_word_anchor),
            has_lazy: match kind {
                Repeat { greedy: false, .. } => true,
                Lookahead { .. } => false,
                _ => any(|child| child.has_lazy),
            },
            has_lookahead: matches!(kind, Lookahead { .. }) || any(|child| child.has_lookahead),
            has_raw_bytes: match &kind {
                Literal(bytes) => std::str::from_utf8(bytes).is_err(),
                Bytes(set) => set.ranges.last().is_some_and(|range| range.1 > 0x7F),
                _ => any(|child| child.has_raw_bytes),
            },
            kind,
        })
    }

    pub fn literal(bytes: &[u8]) -> Rc<Self> {
        Self::new(ExprKind::Literal(bytes.into()))
    }

    pub fn automaton(dfa: &Dfa) -> Rc<Self> {
        Self::new(ExprKind::Automaton(Box::new(dfa.to_nfa())))
    }

    /// A copy in which `replace` may put another tree in place of each subtree, outermost first.
    /// The walk enters neither a replaced subtree nor a lookahead, and takes time in proportion to `size`.
    pub fn rewritten(
        self: &Rc<Self>,
        replace: &mut impl FnMut(&Rc<Self>) -> Option<Rc<Self>>,
    ) -> Rc<Self> {
        use ExprKind::*;
        if let Some(replacement) = replace(self) {
            return replacement;
        }
        let mut all = |parts: &[Rc<Self>]| parts.iter().map(|it| it.rewritten(replace)).collect();
        Self::new(match &self.kind {
            Concat(parts) => Concat(all(parts)),
            Alternation(branches) => Alternation(all(branches)),
            Group { name, body } => Group { name: name.clone(), body: body.rewritten(replace) },
            &Repeat { ref body, min, max, greedy } => {
                Repeat { body: body.rewritten(replace), min, max, greedy }
            }
            _ => return self.clone(),
        })
    }

    /// Whether it stands for a set of strings, whatever surrounds them.
    pub fn is_plain(&self) -> bool {
        !self.has_anchor && !self.has_lazy && !self.has_lookahead
    }
}

pub(crate) fn is_unicode_word(look: Look) -> bool {
    regex_syntax::hir::LookSet::singleton(look).contains_word_unicode()
}
