//! Finds the matches of a pattern for the oracle, with regex-automata.

use std::collections::BTreeSet;
use std::fmt;

use regex_automata::nfa::thompson::State;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

/// A pattern that can be both written into a rule for lexgen and matched by the oracle.
pub enum Pattern {
    /// A single literal or regex: its text in a rule, its compiled form, and its lookaheads. In the
    /// compiled form, lookahead `n` is an empty group named `ahead{n}`. Its flag is true for
    /// `(?=...)` and false for `(?!...)`.
    Leaf(String, Box<PikeVM>, Vec<(bool, Pattern)>),
    /// Two patterns joined by the operator `|`, `&` or `-`.
    Pair(Box<Pattern>, char, Box<Pattern>),
}

impl Pattern {
    /// Builds a leaf that appears as `written` in a rule and matches as `regex` does. Each `^` and
    /// `$` in `regex` becomes a line anchor, as in lexgen. That is done by replacing text, so
    /// `regex` may use these characters only as anchors or in `[^`.
    pub fn leaf(written: String, regex: &str, bytes: bool) -> Self {
        let regex = regex
            .replace("[^", "\0")
            .replace('^', "(?mR:^)")
            .replace('$', "(?mR:$)")
            .replace('\0', "[^");
        Self::verbatim(written, &regex, bytes)
    }

    /// Builds `first(r"regex")`. `regex` is as for [`leaf`](Self::leaf), and may use `|` only for
    /// alternatives.
    pub fn first(regex: &str, bytes: bool) -> Self {
        // An empty group keeps alternatives that begin alike from being merged, and a lazy repeat
        // that can never match makes the regex offer only its first match.
        let ordered = format!("(?:{})(?:\\z.)??", regex.replace('|', "|()"));
        Self::leaf(format!("first(r\"{regex}\")"), &ordered, bytes)
    }

    /// Builds a leaf that appears as `written` in a rule, and matches as `regex` does in the syntax
    /// of the `regex` crate, with no rewriting of anchors. It may also have lookaheads.
    pub fn verbatim(written: String, regex: &str, bytes: bool) -> Self {
        let (regex, lookaheads) = cut_out_lookaheads(regex, bytes);
        let syntax = syntax::Config::new().unicode(!bytes).utf8(!bytes);
        let kind = if is_lazy(&syntax::parse_with(&regex, &syntax).unwrap()) {
            MatchKind::LeftmostFirst
        } else {
            MatchKind::All
        };
        let thompson = regex_automata::nfa::thompson::Config::new().utf8(false);
        let machine = PikeVM::builder()
            .syntax(syntax)
            .thompson(thompson)
            .configure(PikeVM::config().match_kind(kind))
            .build(&regex);
        Self::Leaf(written, Box::new(machine.unwrap()), lookaheads)
    }

    /// Returns whether any match begins at `start`.
    fn matches_at(&self, text: &[u8], start: usize) -> bool {
        match self {
            Self::Leaf(_, machine, lookaheads) => {
                !ends_by_preference(machine, lookaheads, text, start).is_empty()
            }
            Self::Pair(..) => !self.ends(text, start).is_empty(),
        }
    }

    /// Returns the end offsets of the pattern's matches that begin at `start`. A regex with a lazy
    /// quantifier offers only the match that a backtracking search finds first.
    pub fn ends(&self, text: &[u8], start: usize) -> BTreeSet<usize> {
        match self {
            Self::Leaf(_, machine, lookaheads) if !lookaheads.is_empty() => {
                let wants_all = machine.get_config().get_match_kind() == MatchKind::All;
                let ends = ends_by_preference(machine, lookaheads, text, start).into_iter();
                ends.take(if wants_all { usize::MAX } else { 1 }).collect()
            }
            Self::Pair(a, '|', b) => &a.ends(text, start) | &b.ends(text, start),
            Self::Pair(a, '&', b) => &a.ends(text, start) & &b.ends(text, start),
            Self::Pair(a, '-', b) => &a.ends(text, start) - &b.ends(text, start),
            Self::Pair(_, operator, _) => panic!("the oracle does not know `{operator}`"),
            Self::Leaf(_, machine, _) => {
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
}

/// Returns `regex` with an empty group in place of each outermost lookahead, and those lookaheads.
/// This works on the text, so `regex` may use parentheses only for groups, and of its flags only a
/// leading `(?i)` reaches into a lookahead.
fn cut_out_lookaheads(regex: &str, bytes: bool) -> (String, Vec<(bool, Pattern)>) {
    let (mut regex, mut lookaheads) = (regex.to_owned(), Vec::new());
    let flags = if regex.starts_with("(?i)") { "(?i)" } else { "" };
    while let Some(start) = ["(?=", "(?!"].iter().filter_map(|opener| regex.find(opener)).min() {
        let mut depth = 0;
        let closes = |character| {
            depth += i32::from(character == '(') - i32::from(character == ')');
            depth == 0
        };
        let end = start + regex[start..].find(closes).unwrap();
        let body =
            Pattern::verbatim(String::new(), &format!("{flags}{}", &regex[start + 3..end]), bytes);
        let must_match = regex[start..].starts_with("(?=");
        regex.replace_range(start..=end, &format!("(?<ahead{}>)", lookaheads.len()));
        lookaheads.push((must_match, body));
    }
    (regex, lookaheads)
}

/// Returns the end offsets of all matches that begin at `start`, in the order in which a
/// backtracking search finds them.
fn ends_by_preference(
    machine: &PikeVM,
    lookaheads: &[(bool, Pattern)],
    text: &[u8],
    start: usize,
) -> Vec<usize> {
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
            State::Capture { next, pattern_id, group_index, .. } => {
                let name = nfa.group_info().to_name(*pattern_id, group_index.as_usize());
                let number =
                    name.and_then(|name| name.strip_prefix("ahead")?.parse::<usize>().ok());
                (
                    Vec::from_iter(
                        holds(number.map(|it| &lookaheads[it]), text, at).then_some(*next),
                    ),
                    at,
                )
            }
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
    lookahead.is_none_or(|(wanted, ahead)| ahead.matches_at(text, at) == *wanted)
}

fn is_lazy(hir: &regex_syntax::hir::Hir) -> bool {
    matches!(hir.kind(), regex_syntax::hir::HirKind::Repetition(it) if !it.greedy)
        || hir.kind().subs().iter().any(is_lazy)
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Leaf(written, ..) => f.write_str(written),
            Self::Pair(a, operator, b) => write!(f, "({a} {operator} {b})"),
        }
    }
}
