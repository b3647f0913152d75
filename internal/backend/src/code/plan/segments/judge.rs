//! Asks the automaton what each segment is, in one mode.
//!
//! There is no end to the segments that start with one byte. But after a few bytes, nearly all of
//! them reach states from which any longer segment is the same token, such as a name. So they share
//! a *default*, and only a few texts, such as keywords, are *exceptions*.

use std::collections::{HashMap, VecDeque};

use lexgen_automata::DfaStateId;
use lexgen_runtime::layout::segments::SEGMENT_KEY_BYTES;

use super::cuts::Cutting;
use crate::code::byte_set::ByteSet;
use crate::code::plan::graph::Graph;
use crate::rules::ActionId;
use crate::scanner::{Keyword, KeywordTable};

/// The most exceptions that are sought for one first byte. If there are more, it has no default.
const MOST_EXCEPTIONS: usize = 500;
/// The most exceptions that are kept for a first byte that has no default.
const MOST_WITHOUT_DEFAULT: usize = 24;
/// Exceptions of up to this many bytes are sought even in a loop, such as that of blank lines.
const LONGEST_IN_A_LOOP: usize = 2;
/// The most states that are examined to see whether all longer segments are the same token.
const MOST_STATES_ALIKE: usize = 32;

/// What a segment is: a match with this action, unless one of the bytes `may_go_on` follows it.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Finding {
    pub(super) action: ActionId,
    pub(super) may_go_on: ByteSet,
}

/// Returns what holds for all of `findings`, if they agree on their action.
fn common(mut findings: impl Iterator<Item = Option<Finding>>) -> Option<Finding> {
    let first = findings.next()??;
    findings.try_fold(first, |all, one| {
        let one = one.filter(|one| one.action == all.action)?;
        Some(Finding { may_go_on: all.may_go_on.union(one.may_go_on), ..all })
    })
}

/// The states that a text leads to, from every start state and in every case that its key stands for.
/// `None` is for a spelling that no token starts with.
type States = Vec<Option<DfaStateId>>;

/// Judges the segments of one mode.
pub(super) struct Judge<'a> {
    graph: &'a Graph<'a>,
    cutting: &'a Cutting,
    keywords: &'a KeywordTable,
    mode: u16,
    /// Whether a text that starts with a letter stands for its spellings in all cases.
    ignores_case: bool,
    /// The hashed keywords by their set and their text, which is in lower case if `ignores_case`.
    words: HashMap<(u32, Vec<u8>), &'a Keyword>,
    alike: HashMap<(DfaStateId, ByteSet), Option<Finding>>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(
        (graph, keywords): (&'a Graph<'a>, &'a KeywordTable),
        (cutting, ignores_case): (&'a Cutting, bool),
        mode: u16,
    ) -> Self {
        let key = |it: &'a Keyword| match keywords.ignores_case {
            true => ((it.set, it.word.text.to_ascii_lowercase()), it),
            false => ((it.set, it.word.text.clone()), it),
        };
        let words = keywords.words.iter().map(key).collect();
        Self { graph, cutting, keywords, mode, ignores_case, words, alike: HashMap::new() }
    }

    /// Returns the default for the segments that start with `first`, and adds the texts that may be
    /// exceptions to it, hashed keywords apart. A text that is longer than a key stands for all that
    /// begin as it does.
    pub(super) fn default(&mut self, first: u8, exceptions: &mut Vec<Vec<u8>>) -> Option<Finding> {
        if self.cutting.sets.quote.contains(first) {
            return self.string(first);
        }
        let (group, folds) = (self.cutting.bytes_after(first), self.folds(first));
        let (mut findings, known) = (Vec::new(), exceptions.len());
        let (mut has_loop, is_operator) = (false, self.cutting.sets.left.contains(first));
        let mut queue = VecDeque::from([(vec![first], self.run(&[first]))]);
        while let Some((text, states)) = queue.pop_front() {
            let alike = common(states.iter().map(|&state| self.alike(state?, group)));
            if alike.is_some() || states == [None] || exceptions.len() == known + MOST_EXCEPTIONS {
                findings.push(alike);
                continue;
            }
            let loops = |&state: &DfaStateId| {
                !self.graph.bytes_to(state, state).intersection(group).is_empty()
            };
            let is_in_loop = states.iter().flatten().any(loops);
            has_loop |= is_in_loop;
            if is_in_loop && text.len() >= LONGEST_IN_A_LOOP {
                findings.push(None);
            } else if text.len() == SEGMENT_KEY_BYTES {
                exceptions.push([&text[..], b"+"].concat());
            } else {
                let bytes = group.bytes().filter(|byte| !(folds && byte.is_ascii_uppercase()));
                queue.extend(
                    bytes.map(|it| ([&text[..], &[it]].concat(), self.step(&states, it, folds))),
                );
            }
            exceptions.push(text);
        }
        let Some(found) = common(findings.into_iter()) else {
            // Without a default, no exception is needed. Many words near a loop are no keywords but
            // the beginnings of numbers and the like, and would only crowd the keywords out.
            if has_loop && exceptions.len() - known > MOST_WITHOUT_DEFAULT && !is_operator {
                exceptions.truncate(known + 1);
            }
            return None;
        };
        let lookup = self.keywords.lookup_of(found.action);
        let action = lookup.map_or(found.action, |it| self.keywords.defaults[it as usize]);
        // The last byte of an operator is not known here, and 0x80 stands for one that no other joins.
        let last = if self.cutting.sets.left.contains(first) { 0x80 } else { first };
        Some(self.narrowed(Finding { action, ..found }, first, last))
    }

    /// Returns what the segment `text` is.
    pub(super) fn exception(&self, text: &[u8]) -> Option<Finding> {
        let found = common(self.run(text).into_iter().map(|state| self.finding(state?)))?;
        let found = self.narrowed(found, text[0], text[text.len() - 1]);
        let Some(lookup) = self.keywords.lookup_of(found.action) else { return Some(found) };
        let set = self.keywords.set(lookup, self.mode);
        let key =
            if self.keywords.ignores_case { text.to_ascii_lowercase() } else { text.to_vec() };
        let action = match self.words.get(&(set, key)) {
            None => self.keywords.defaults[lookup as usize],
            Some(keyword) if keyword.ignores_case() => keyword.action,
            Some(keyword) if keyword.word.text == text && !self.folds(text[0]) => keyword.action,
            // The text stands for several spellings, of which only one is the keyword.
            Some(_) => return None,
        };
        Some(Finding { action, ..found })
    }

    /// Returns what every segment is that is a string between two bytes `quote`.
    fn string(&self, quote: u8) -> Option<Finding> {
        let sets = &self.cutting.sets;
        let plain = ByteSet::ALL.without(sets.special).without(sets.quote);
        let opened = self.run(&[quote]).into_iter().collect::<Option<_>>()?;
        let closed = |(count, state)| {
            let is_inside = count < MOST_STATES_ALIKE && self.graph.bytes_from(state).covers(plain);
            self.finding(self.graph.machine.dfa.next(state, quote).filter(|_| is_inside)?)
        };
        let found = common(self.graph.reachable(opened, plain).enumerate().map(closed))?;
        self.keywords.lookup_of(found.action).is_none().then_some(found)
    }

    /// Returns what holds in `state` and after any further bytes of `group`, if that is one action.
    fn alike(&mut self, state: DfaStateId, group: ByteSet) -> Option<Finding> {
        if let Some(&known) = self.alike.get(&(state, group)) {
            return known;
        }
        let finding = |(count, state)| {
            let takes_all = count < MOST_STATES_ALIKE && self.graph.bytes_from(state).covers(group);
            self.finding(state).filter(|_| takes_all)
        };
        let found = common(self.graph.reachable(vec![state], group).enumerate().map(finding));
        self.alike.insert((state, group), found);
        found
    }

    /// Returns what a segment is that leads to `state`. If that has a guard, this is the action that
    /// most next bytes select.
    fn finding(&self, state: DfaStateId) -> Option<Finding> {
        let verdicts = self.graph.verdicts(state).into_iter().filter_map(|it| Some((it.0, it.1?)));
        let certain = self.graph.machine.action(state).map(|action| (ByteSet::ASCII, action));
        let (holds_before, action) = certain.or(verdicts.max_by_key(|it| it.0.len()))?;
        // A byte beyond ASCII is never trusted. It may start a character that only the table can
        // read, or the `ſ` of a hashed keyword.
        let may_go_on = ByteSet::ASCII.without(holds_before).union(self.graph.bytes_from(state));
        Some(Finding { action, may_go_on: may_go_on.union(ByteSet::HIGH) })
    }

    /// Leaves the bytes out of `found` that cannot follow a segment from `first` to `last`, so that
    /// more findings share a follow class.
    fn narrowed(&self, found: Finding, first: u8, last: u8) -> Finding {
        Finding {
            may_go_on: found.may_go_on.without(self.cutting.never_after(first, last)),
            ..found
        }
    }

    fn folds(&self, first: u8) -> bool {
        self.ignores_case && first.is_ascii_alphabetic()
    }

    fn run(&self, text: &[u8]) -> States {
        let starts = self.graph.machine.starts[usize::from(self.mode)].map(Some).into();
        text.iter().fold(starts, |states, &byte| self.step(&states, byte, self.folds(text[0])))
    }

    fn step(&self, states: &States, byte: u8, folds: bool) -> States {
        let spellings =
            if folds { [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()] } else { [byte; 2] };
        let next = |state: Option<DfaStateId>| {
            spellings.map(|byte| self.graph.machine.dfa.next(state?, byte))
        };
        let mut next: States = states.iter().copied().flat_map(next).collect();
        next.sort_unstable();
        next.dedup();
        next
    }
}
