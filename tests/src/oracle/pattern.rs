//! What a pattern matches.

use std::collections::BTreeSet;
use std::fmt;

use regex_automata::nfa::thompson::State;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

/// A pattern that can be written as a rule, and matched here.
pub enum Pattern {
    /// As it is written in a rule, and compiled.
    Leaf(String, Box<PikeVM>),
    /// One regex as it is written, and its alternatives: each a leaf, whether its lookahead must
    /// match, and that lookahead.
    Guarded(String, Vec<(Pattern, Option<(bool, Pattern)>)>),
    /// Joined by `|`, `&` or `-`.
    Pair(Box<Pattern>, char, Box<Pattern>),
}

impl Pattern {
    /// `regex` means what `written` does, and uses `^` and `$` only as anchors or after `[`.
    pub fn leaf(written: String, regex: &str, bytes: bool) -> Self {
        let regex = regex
            .replace("[^", "\0")
            .replace('^', "(?mR:^)")
            .replace('$', "(?mR:$)")
            .replace('\0', "[^");
        Self::verbatim(written, &regex, bytes)
    }

    /// `regex` means to the `regex` crate what `written` does.
    pub fn verbatim(written: String, regex: &str, bytes: bool) -> Self {
        let syntax = syntax::Config::new().unicode(!bytes).utf8(!bytes);
        let kind = if is_lazy(&syntax::parse_with(regex, &syntax).unwrap()) {
            MatchKind::LeftmostFirst
        } else {
            MatchKind::All
        };
        let thompson = regex_automata::nfa::thompson::Config::new().utf8(false);
        let machine = PikeVM::builder()
            .syntax(syntax)
            .thompson(thompson)
            .configure(PikeVM::config().match_kind(kind))
            .build(regex);
        Self::Leaf(written, Box::new(machine.unwrap()))
    }

    /// The ends of all its matches from `start`.
    pub fn ends(&self, text: &[u8], start: usize) -> BTreeSet<usize> {
        match self {
            Self::Guarded(_, alternatives) => {
                let ends = alternatives.iter().flat_map(|(leaf, ahead)| {
                    let ends = ends_by_preference(leaf.machine(), text, start).into_iter();
                    ends.filter(move |&end| holds(ahead.as_ref(), text, end))
                });
                let kind = |leaf: &Self| leaf.machine().get_config().get_match_kind();
                let wants_all = alternatives.iter().all(|it| kind(&it.0) == MatchKind::All);
                ends.take(if wants_all { usize::MAX } else { 1 }).collect()
            }
            Self::Pair(a, '|', b) => &a.ends(text, start) | &b.ends(text, start),
            Self::Pair(a, '&', b) => &a.ends(text, start) & &b.ends(text, start),
            Self::Pair(a, '-', b) => &a.ends(text, start) - &b.ends(text, start),
            Self::Pair(_, operator, _) => panic!("the oracle does not know `{operator}`"),
            Self::Leaf(_, machine) => {
                let mut cache = machine.create_cache();
                let mut find = |limit| {
                    Some(
                        machine
                            .find(
                                &mut cache,
                                Input::new(text).span(start..limit).anchored(Anchored::Yes),
                            )?
                            .end(),
                    )
                };
                let first = find(text.len());
                let wants_all = machine.get_config().get_match_kind() == MatchKind::All;
                std::iter::successors(first, |&end| {
                    if wants_all && end > start { find(end - 1) } else { None }
                })
                .collect()
            }
        }
    }

    fn machine(&self) -> &PikeVM {
        let Self::Leaf(_, machine) = self else { panic!("an alternative is a leaf") };
        machine
    }
}

/// The ends of all matches, in the order in which a backtracking search finds them.
fn ends_by_preference(machine: &PikeVM, text: &[u8], start: usize) -> Vec<usize> {
    let nfa = machine.get_nfa();
    let (mut ends, mut seen) = (Vec::new(), BTreeSet::new());
    let mut pending = vec![(nfa.start_anchored(), start)];
    while let Some((state, at)) = pending.pop() {
        if !seen.insert((state, at)) {
            continue;
        }
        let (targets, after) = match nfa.state(state) {
            State::ByteRange { trans } => {
                (Vec::from_iter(trans.matches(text, at).then_some(trans.next)), at + 1)
            }
            State::Sparse(edges) => (Vec::from_iter(edges.matches(text, at)), at + 1),
            State::Dense(edges) => (Vec::from_iter(edges.matches(text, at)), at + 1),
            State::Look { look, next } => {
                (Vec::from_iter(nfa.look_matcher().matches(*look, text, at).then_some(*next)), at)
            }
            State::Union { alternates } => (alternates.to_vec(), at),
            State::BinaryUnion { alt1, alt2 } => (vec![*alt1, *alt2], at),
            State::Capture { next, .. } => (vec![*next], at),
            State::Fail => continue,
            State::Match { .. } => {
                ends.push(at);
                continue;
            }
        };
        pending.extend(targets.into_iter().rev().map(|target| (target, after)));
    }
    ends
}

pub(super) fn holds(lookahead: Option<&(bool, Pattern)>, text: &[u8], at: usize) -> bool {
    lookahead.is_none_or(|(wanted, ahead)| ahead.ends(text, at).is_empty() != *wanted)
}

fn is_lazy(hir: &regex_syntax::hir::Hir) -> bool {
    matches!(hir.kind(), regex_syntax::hir::HirKind::Repetition(it) if !it.greedy)
        || hir.kind().subs().iter().any(is_lazy)
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Leaf(written, _) | Self::Guarded(written, _) => f.write_str(written),
            Self::Pair(a, operator, b) => write!(f, "({a} {operator} {b})"),
        }
    }
}
