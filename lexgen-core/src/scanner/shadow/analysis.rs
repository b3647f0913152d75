//! Which rules win somewhere, which tie with which, and on what text.
//!
//! Without lookahead, a rule wins if it is the first of some final state. With it, the text that
//! the rule asks for may always complete a longer match, which takes a search to rule out.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};

use crate::automata::regex::context::{Context, marker};
use crate::automata::{Dfa, DfaStateId, Symbol};
use crate::diagnostic::quoted;
use crate::rules::{RuleId, RuleSet};
use crate::scanner::combine::{self, RuleList, Ties};
use crate::scanner::shortcut::Utf8;

/// Where the search for a rule's win gives up, and takes it to win.
const MOST_POSITIONS: usize = 5000;

/// A match, and the text after it that its rules ask for.
#[derive(Debug, Clone)]
pub(crate) struct Example {
    pub(crate) text: Vec<u8>,
    pub(crate) following: Vec<u8>,
}

impl std::fmt::Display for Example {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&quoted(&self.text))?;
        if self.following.is_empty() {
            Ok(())
        } else {
            write!(f, " before {}", quoted(&self.following))
        }
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct RuleOutcome {
    pub(super) wins: bool,
    /// Whether it is known to win on some ASCII text, and on some text that no other rule matches.
    pub(super) wins_on_ascii: bool,
    pub(super) wins_alone: bool,
    /// The rules that take its matches: earlier ones by a tie, any by a longer match.
    pub(super) beaten_by: BTreeSet<RuleId>,
    pub(super) loses_by_length: bool,
    /// A shortest match; `None` if it matches nothing.
    pub(super) example: Option<Example>,
}

pub(crate) struct Shadowing {
    pub(super) outcomes: Vec<RuleOutcome>,
    /// Each group of rules that match one text, with a shortest such text.
    pub(crate) ties: Vec<(Vec<RuleId>, Example)>,
}

impl Shadowing {
    pub(in crate::scanner) fn analyze(list: &RuleList<'_>, dfa: &Dfa, ties: &Ties) -> Self {
        let set = list.set;
        let explorer = Explorer::new(set, dfa, ties);
        let mut shadowing =
            Self { outcomes: vec![RuleOutcome::default(); list.entries.len()], ties: Vec::new() };
        let (order, parents) = explorer.token_states(set);
        let by_ascii = explorer.reached_by_ascii(&order, &parents);
        let text_of = |state: DfaStateId| {
            let steps =
                std::iter::successors(parents[state.index()], |step| parents[step.0.index()]);
            let mut text: Vec<u8> = steps.map(|step| step.1).collect();
            text.reverse();
            text
        };

        let mut endings = HashMap::new();
        let mut groups = HashSet::new();
        let mut conditional_wins: BTreeMap<RuleId, Vec<DfaStateId>> = BTreeMap::new();
        for &state in &order {
            let unconditional = [(state, Vec::new())];
            let endings = match explorer.guard(state) {
                Some(guard) => &endings.entry(guard).or_insert_with(|| explorer.endings(guard))[..],
                None => &unconditional[..usize::from(dfa.tag(state).is_some())],
            };
            for (end, following) in endings {
                let rules = &ties[end];
                // Only at the end of the input is a longer match ruled out at a glance.
                if following.is_empty() {
                    let outcome = &mut shadowing.outcomes[rules[0].index()];
                    outcome.wins = true;
                    outcome.wins_on_ascii |= by_ascii[state.index()];
                    outcome.wins_alone |= rules.len() == 1;
                } else {
                    conditional_wins.entry(rules[0]).or_default().push(state);
                }
                if groups.insert(rules) {
                    shadowing.record(
                        rules,
                        Example { text: text_of(state), following: following.clone() },
                    );
                }
            }
        }
        for (rule, states) in conditional_wins {
            let outcome = &mut shadowing.outcomes[rule.index()];
            outcome.wins = outcome.wins || explorer.survives(rule, &states, &mut outcome.beaten_by);
            outcome.loses_by_length = !outcome.wins;
        }
        shadowing
    }

    fn record(&mut self, rules: &[RuleId], example: Example) {
        for rule in rules {
            let outcome = &mut self.outcomes[rule.index()];
            outcome.example.get_or_insert_with(|| example.clone());
            outcome.beaten_by.extend(Some(rules[0]).filter(|winner| winner != rule));
        }
        if rules.len() > 1 {
            self.ties.push((rules.to_vec(), example));
        }
    }
}

/// How a token's state was first reached.
type Parent = Option<(DfaStateId, u8)>;

/// Some way into the text after a match.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Position {
    guard: DfaStateId,
    utf8: Utf8,
    /// The scan that goes on, and the guards of the longer matches that it has passed.
    longer: Option<DfaStateId>,
    rivals: BTreeSet<DfaStateId>,
}

struct Explorer<'a> {
    dfa: &'a Dfa,
    ties: &'a Ties,
    is_text: bool,
    guarded: bool,
    /// A byte for each class and role in UTF-8, the most readable first.
    probes: Vec<u8>,
}

impl<'a> Explorer<'a> {
    fn new(set: &RuleSet, dfa: &'a Dfa, ties: &'a Ties) -> Self {
        let readable =
            (b'a'..=b'z').chain(b'0'..=b'9').chain(b'A'..=b'Z').chain(b'!'..=b'~').chain(*b" \n");
        let mut seen = HashSet::new();
        let is_new = |&byte: &u8| seen.insert((dfa.classes.of(byte.into()), Utf8::role(byte)));
        let probes = readable.chain(0..=0xFF).filter(is_new).collect();
        let guarded = dfa.classes.of(marker::TOKEN_END).is_some();
        Self { dfa, ties, is_text: !set.header.settings.bytes, guarded, probes }
    }

    /// The states inside tokens, nearest first.
    fn token_states(&self, set: &RuleSet) -> (Vec<DfaStateId>, Vec<Parent>) {
        let mut byte_of = vec![None; self.dfa.classes.len()];
        for &byte in self.probes.iter().rev() {
            self.dfa
                .classes
                .of(Symbol::from(byte))
                .into_iter()
                .for_each(|class| byte_of[class.index()] = Some(byte));
        }
        let is_readable = |byte: u8| byte.is_ascii_graphic();
        let mut seen = vec![false; self.dfa.state_count()];
        let mut parents: Vec<Parent> = vec![None; self.dfa.state_count()];
        let starts = (0..set.modes.len())
            .flat_map(|mode| Context::ALL.map(|c| combine::start(self.dfa, mode, c)));
        let mut order: Vec<_> =
            starts.flatten().filter(|s| !std::mem::replace(&mut seen[s.index()], true)).collect();
        let mut next = 0;
        while let Some(&state) = order.get(next) {
            for transition in self.dfa.row(state) {
                let Some(byte) = byte_of[transition.class.index()] else { continue };
                let parent = &mut parents[transition.target.index()];
                if !std::mem::replace(&mut seen[transition.target.index()], true) {
                    *parent = Some((state, byte));
                    order.push(transition.target);
                } else if let Some((from, old)) = parent
                    && from.0 == state.0
                    && !is_readable(*old)
                    && is_readable(byte)
                {
                    *old = byte;
                }
            }
            next += 1;
        }
        (order, parents)
    }

    /// For each state, whether ASCII text leads to it from a start. The starts come first in `order`.
    fn reached_by_ascii(&self, order: &[DfaStateId], parents: &[Parent]) -> Vec<bool> {
        let mut reached = vec![false; self.dfa.state_count()];
        let mut pending: Vec<_> =
            order.iter().copied().take_while(|state| parents[state.index()].is_none()).collect();
        while let Some(state) = pending.pop() {
            for edge in self.dfa.row(state) {
                if self.dfa.classes.smallest(edge.class).0 < 0x80
                    && !std::mem::replace(&mut reached[edge.target.index()], true)
                {
                    pending.push(edge.target);
                }
            }
        }
        reached
    }

    fn guard(&self, state: DfaStateId) -> Option<DfaStateId> {
        if self.guarded { self.dfa.next(state, marker::TOKEN_END) } else { None }
    }

    fn step_utf8(&self, utf8: Utf8, byte: u8) -> Option<Utf8> {
        if self.is_text { utf8.step(byte) } else { Some(utf8) }
    }

    fn winner_at_end(&self, guard: DfaStateId) -> Option<RuleId> {
        Some(self.ties[&self.dfa.next(guard, marker::INPUT_END)?][0])
    }

    /// The final states that some following text leads to, each with a shortest such text.
    fn endings(&self, guard: DfaStateId) -> Vec<(DfaStateId, Vec<u8>)> {
        let mut outcomes: Vec<(DfaStateId, Vec<u8>)> = Vec::new();
        let mut seen = HashSet::from([(guard, Utf8::BOUNDARY)]);
        let mut queue = VecDeque::from([(guard, Utf8::BOUNDARY, Vec::new())]);
        while let Some((state, utf8, text)) = queue.pop_front() {
            let end = self.dfa.next(state, marker::INPUT_END);
            if let Some(end) =
                end.filter(|end| utf8 == Utf8::BOUNDARY && outcomes.iter().all(|o| o.0 != *end))
            {
                outcomes.push((end, text.clone()));
            }
            let settled =
                self.dfa.row(state).iter().all(|t| t.target == state || Some(t.target) == end);
            for &byte in self.probes.iter().filter(|_| !settled || utf8 != Utf8::BOUNDARY) {
                if let Some(next) = self.dfa.next(state, byte).zip(self.step_utf8(utf8, byte))
                    && seen.insert(next)
                {
                    queue.push_back((next.0, next.1, [&text[..], &[byte]].concat()));
                }
            }
        }
        outcomes
    }

    /// Whether some following text lets `rule` win at one of `states` with no longer match.
    fn survives(
        &self,
        rule: RuleId,
        states: &[DfaStateId],
        beaten_by: &mut BTreeSet<RuleId>,
    ) -> bool {
        let start = |&state| {
            Some(Position {
                guard: self.guard(state)?,
                utf8: Utf8::BOUNDARY,
                longer: Some(state),
                rivals: BTreeSet::new(),
            })
        };
        let mut queue: VecDeque<Position> = states.iter().filter_map(start).collect();
        let mut seen: HashSet<Position> = queue.iter().cloned().collect();
        while let Some(here) = queue.pop_front() {
            if here.utf8 == Utf8::BOUNDARY && self.winner_at_end(here.guard) == Some(rule) {
                let mut rivals =
                    here.rivals.iter().filter_map(|&rival| self.winner_at_end(rival)).peekable();
                if rivals.peek().is_none() {
                    return true;
                }
                beaten_by.extend(rivals.filter(|&rival| rival != rule));
            }
            for &byte in &self.probes {
                let Some((guard, utf8)) =
                    self.dfa.next(here.guard, byte).zip(self.step_utf8(here.utf8, byte))
                else {
                    continue;
                };
                let longer = here.longer.and_then(|state| self.dfa.next(state, byte));
                let rivals = here.rivals.iter().filter_map(|&rival| self.dfa.next(rival, byte));
                let rivals = rivals.chain(longer.and_then(|state| self.guard(state))).collect();
                let next = Position { guard, utf8, longer, rivals };
                if seen.insert(next.clone()) {
                    queue.push_back(next);
                }
            }
            if seen.len() > MOST_POSITIONS {
                return true;
            }
        }
        false
    }
}
