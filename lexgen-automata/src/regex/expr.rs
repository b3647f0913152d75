//! Regexes as trees whose subtrees can be shared.

use std::rc::Rc;

use regex_syntax::hir::Look;

use crate::{Dfa, Nfa, SymbolSet};

/// A node of a regex tree, with facts about its subtree. The facts are stored because subtrees are
/// shared, so that a walk to compute them could take exponential time.
#[derive(Debug)]
pub struct Expr {
    /// The operator at this node, and its operands.
    pub kind: ExprKind,
    /// A rough lower bound on the states and edges of the regex's NFA. It saturates at
    /// `usize::MAX`.
    pub size: usize,
    /// The height of the tree, which is 1 for a leaf.
    pub depth: usize,
    /// Whether the regex can match the empty string, supposing that its anchors and lookaheads
    /// hold.
    pub matches_empty: bool,
    /// Whether the regex contains an anchor, such as `^` or `\b`.
    pub has_anchor: bool,
    /// Whether the regex contains a word anchor that knows Unicode's word characters.
    pub has_unicode_word_anchor: bool,
    /// Whether the regex contains a lazy quantifier outside any lookahead. Laziness inside a
    /// lookahead has no effect, since a lookahead asks only whether there is a match.
    pub has_lazy: bool,
    /// Whether the regex contains a [`First`](ExprKind::First).
    pub has_first: bool,
    /// Whether the regex contains a lookahead.
    pub has_lookahead: bool,
    /// Whether the regex can match bytes that are not UTF-8.
    pub has_raw_bytes: bool,
}

/// The operators of a regex tree.
#[derive(Debug)]
pub enum ExprKind {
    /// A fixed string of bytes, which may be empty.
    Literal(Box<[u8]>),
    /// One character from the set.
    Chars(SymbolSet),
    /// One byte from the set.
    Bytes(SymbolSet),
    /// An anchor such as `^` or `\b`, which reads nothing and tests the characters beside it.
    Anchor(Look),
    /// A lookahead, `(?=body)` or `(?!body)`. It reads nothing, and tests the text that follows.
    Lookahead {
        /// Whether the following text must not match `body`.
        negated: bool,
        /// The regex that is tried on the following text.
        body: Rc<Expr>,
    },
    /// The regex inside, which offers only the match that a backtracking engine finds. As with a
    /// lazy quantifier, that applies to the whole regex in which this stands.
    First(Rc<Expr>),
    /// A named group. Groups without names are not kept in the tree.
    Group {
        /// The group's name, which may be a number.
        name: Box<str>,
        /// The regex inside the group.
        body: Rc<Expr>,
    },
    /// The parts, one after another.
    Concat(Vec<Rc<Expr>>),
    /// Any one of the branches, which are in order of preference.
    Alternation(Vec<Rc<Expr>>),
    /// A regex with a quantifier, such as `*` or `{2,5}`.
    Repeat {
        /// The regex that is repeated.
        body: Rc<Expr>,
        /// The least number of repetitions.
        min: u32,
        /// The greatest number of repetitions, or `None` if there is no bound.
        max: Option<u32>,
        /// Whether more repetitions are preferred to fewer. A lazy quantifier prefers fewer.
        greedy: bool,
    },
    /// The automaton that an intersection or a difference resulted in. It is deterministic, and
    /// state 0 is its initial state.
    Automaton(Box<Nfa>),
}

impl Expr {
    /// Makes a node of `kind`, and computes its size, depth and flags from those of its children.
    pub fn new(kind: ExprKind) -> Rc<Self> {
        use ExprKind::*;
        let children = match &kind {
            Concat(children) | Alternation(children) => &children[..],
            Repeat { body, .. } | Lookahead { body, .. } | Group { body, .. } | First(body) => {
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
                Alternation(_) | Group { .. } | First(_) => any(|child| child.matches_empty),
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
            has_first: matches!(kind, First(_)) || any(|child| child.has_first),
            has_lookahead: matches!(kind, Lookahead { .. }) || any(|child| child.has_lookahead),
            has_raw_bytes: match &kind {
                Literal(bytes) => std::str::from_utf8(bytes).is_err(),
                Bytes(set) => set.ranges.last().is_some_and(|range| range.1 > 0x7F),
                _ => any(|child| child.has_raw_bytes),
            },
            kind,
        })
    }

    /// Makes a regex that matches exactly `bytes`.
    pub fn literal(bytes: &[u8]) -> Rc<Self> {
        Self::new(ExprKind::Literal(bytes.into()))
    }

    /// Makes a regex that matches the language of `dfa`.
    pub fn automaton(dfa: &Dfa) -> Rc<Self> {
        Self::new(ExprKind::Automaton(Box::new(dfa.to_nfa())))
    }

    /// Returns a copy of the tree in which each subtree, outermost first, is swapped for the tree
    /// that `replace` returns for it, if any. The walk enters neither a replaced subtree nor a
    /// lookahead, and takes time in proportion to `size`.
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
            First(body) => First(body.rewritten(replace)),
            &Repeat { ref body, min, max, greedy } => {
                Repeat { body: body.rewritten(replace), min, max, greedy }
            }
            _ => return self.clone(),
        })
    }

    /// Returns the regex with every repeat greedy and without its groups, as an engine reads it that
    /// takes the longest of all matches and captures nothing.
    pub fn unordered(self: &Rc<Self>) -> Rc<Self> {
        self.rewritten(&mut |expr| match &expr.kind {
            ExprKind::Group { body, .. } | ExprKind::First(body) => Some(body.unordered()),
            &ExprKind::Repeat { ref body, min, max, greedy: false } => {
                Some(Self::new(ExprKind::Repeat { body: body.unordered(), min, max, greedy: true }))
            }
            _ => None,
        })
    }

    /// Returns a regex for the same strings but the empty one, or `None` if there is no other. The
    /// regex must be [plain](Self::is_plain), and hold no automaton.
    pub fn without_empty(self: &Rc<Self>) -> Option<Rc<Self>> {
        use ExprKind::*;
        if !self.matches_empty {
            return Some(self.clone());
        }
        let any_of =
            |branches: Vec<_>| (!branches.is_empty()).then(|| Self::new(Alternation(branches)));
        let then = |first, rest| Self::new(Concat(vec![first, rest]));
        match &self.kind {
            Alternation(branches) => {
                any_of(branches.iter().filter_map(Self::without_empty).collect())
            }
            // Every part can match nothing, so any of them can be the first to match something. The
            // parts are halved, and not taken one by one, so that the result grows as n log n.
            Concat(parts) if parts.len() > 1 => {
                let (front, back) = parts.split_at(parts.len() / 2);
                let [front, back] = [front, back].map(|half| Self::new(Concat(half.into())));
                let from_front = front.without_empty().map(|front| then(front, back.clone()));
                any_of(from_front.into_iter().chain(back.without_empty()).collect())
            }
            Concat(parts) => parts.first()?.without_empty(),
            &Repeat { ref body, max, greedy, .. } if max != Some(0) => {
                let others =
                    Repeat { body: body.clone(), min: 0, max: max.map(|max| max - 1), greedy };
                Some(then(body.without_empty()?, Self::new(others)))
            }
            Group { body, .. } => body.without_empty(),
            _ => None,
        }
    }

    /// Returns whether the regex offers only its first match, by the order of its alternatives and
    /// the preferences of its repeats. Any other regex offers all its matches.
    pub fn is_ordered(&self) -> bool {
        self.has_lazy || self.has_first
    }

    /// Returns whether the regex stands for a set of strings, whatever text surrounds them. That is
    /// so if it is not ordered, and has no anchor or lookahead.
    pub fn is_plain(&self) -> bool {
        !self.has_anchor && !self.is_ordered() && !self.has_lookahead
    }
}

/// Returns whether `look` is a word anchor that knows Unicode's word characters.
pub(crate) fn is_unicode_word(look: Look) -> bool {
    regex_syntax::hir::LookSet::singleton(look).contains_word_unicode()
}
