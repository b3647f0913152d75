//! Builds the *guard*, a lookahead automaton which tells, before any token is scanned, which empty
//! (`""`) rules beat every rule that takes text.
//!
//! The guard lists all of these rules, best first. Each fires only once at an offset, and only the
//! scanner knows which of them have already fired there.

use std::collections::HashMap;

use super::unfold::{Composite, keep_longest, nearest_goals, unfold};
use crate::rules::{Rule, RuleId, RuleSet};
use crate::scanner::combine::{self, RuleList};
use crate::scanner::subsets::{Subsets, Ties, determinize};
use crate::scanner::unbuildable::{Culprit, Unbuildable};
use lexgen_automata::classes::ClassId;
use lexgen_automata::regex::context::{accepts_anything, marker};
use lexgen_automata::{Dfa, DfaStateId, Options, Tag};
use lexgen_runtime::layout::empty_rules::END_OF_CHOICES;

/// The guard of the empty (`""`) rules, an automaton that reads ahead to tell which of them win,
/// and the lists of rules that it selects from.
#[derive(Default)]
pub(in crate::scanner) struct EmptyRules {
    /// The guard, or `None` if there is no empty rule. It reads a symbol for the mode, one for the
    /// kind of the preceding character, `TOKEN_END` to end the empty token, and the rest of the
    /// input. Each tag is the index in `choices` at which a list starts.
    pub(in crate::scanner) dfa: Option<Dfa>,
    /// The lists of winning rules, each ended by [`END_OF_CHOICES`]. A rule is given by its index
    /// among the empty rules.
    pub(in crate::scanner) choices: Vec<u8>,
}

/// A state of the automaton that reads ahead to tell which empty (`""`) rules win.
#[derive(Clone, PartialEq, Eq, Hash)]
enum State {
    /// Nothing has been read.
    Root,
    /// The mode has been read, and perhaps the kind of the preceding character. The fields are the
    /// state of the rules' automaton and the mode's `eof` rule.
    Start(DfaStateId, Option<RuleId>),
    /// `TOKEN_END`, the symbol that ends the empty token, has been read, and perhaps some text
    /// after it.
    After(Competitors),
    /// The input has ended, and these empty rules win.
    Final(Vec<u8>),
}

impl Composite for State {
    fn parts(&self) -> Vec<DfaStateId> {
        let Self::After(Competitors { scan, guards, .. }) = self else { return Vec::new() };
        scan.iter().chain(guards).copied().collect()
    }
}

/// The matches that compete at one offset, after some of the text from there has been read.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Competitors {
    /// The state of the scan for longer matches, while that scan is alive.
    scan: Option<DfaStateId>,
    /// For each match so far, the current state of the automaton that reads its lookahead, in
    /// ascending order of match length.
    guards: Vec<DfaStateId>,
    /// The mode's `eof` rule. It competes only until some text is read, and is `None` after that.
    eof: Option<RuleId>,
}

impl EmptyRules {
    pub(in crate::scanner) fn of(set: &RuleSet, options: &Options) -> Result<Self, Unbuildable> {
        let Some((first, _)) = set.numbered().find(|it| set.is_empty_rule(it.1)) else {
            return Ok(Self::default());
        };
        let mut has_empty_rule = vec![false; set.mode_count];
        for &mode in set.empty_rules().flat_map(|rule| &rule.modes) {
            has_empty_rule[usize::from(mode)] = true;
        }
        let competes = |rule: &Rule| rule.modes.iter().any(|&it| has_empty_rule[usize::from(it)]);
        let entries = set.numbered().map(|(id, it)| (id, competes(it).then_some(&it.language)));
        let list = RuleList { is_guarded: true, ..RuleList::new(set, entries.collect()) };
        let Subsets { dfa, ties, .. } = determinize(&list, options)?;

        let stepper = Stepper::new(set, &dfa, &ties);
        let (mut choices, mut tags) = (Vec::new(), HashMap::new());
        let tag = |state: &State| {
            let State::Final(rules) = state else { return None };
            Some(*tags.entry(rules.clone()).or_insert_with(|| {
                let tag = Tag::new(choices.len());
                choices.extend(rules.iter().chain([&END_OF_CHOICES]));
                tag
            }))
        };
        let dfa =
            unfold(&dfa, State::Root, |state, class| stepper.step(state, class), tag, options)
                .map_err(|error| Culprit::Rule(first).with(error))?;
        Ok(Self { dfa: Some(dfa.minimize()), choices })
    }
}

/// Computes the edges of the automaton that selects the winning `""` rules, from those of `dfa`,
/// the automaton of the competing rules.
struct Stepper<'a> {
    dfa: &'a Dfa,
    ties: &'a Ties,
    /// The `eof` rule of each mode.
    eof_rules: Vec<Option<RuleId>>,
    /// For each rule, its index among the empty rules, or `None` if it is not an empty rule.
    indices: Vec<Option<u8>>,
    /// Whether an empty (`""`) rule can still be the best match from each state.
    may_fire: Vec<bool>,
    /// For each state that reads lookahead, whether a rule that takes text matches whatever
    /// follows.
    is_certain: Vec<bool>,
}

impl<'a> Stepper<'a> {
    fn new(set: &RuleSet, dfa: &'a Dfa, ties: &'a Ties) -> Self {
        let mut numbers = 0..;
        let index = |rule| set.is_empty_rule(rule).then(|| numbers.next()).flatten();
        let indices: Vec<_> = set.rules.iter().map(index).collect();
        let wins = ties.iter().filter(|(_, rules)| indices[rules[0].index()].is_some());
        let may_fire = nearest_goals(dfa, wins.map(|it| (*it.0, ())));
        let may_fire = may_fire.iter().map(Option::is_some).collect();
        let takes_text = |rule: &RuleId| indices[rule.index()].is_none();
        let is_certain = |guard| {
            rules_at_end(dfa, ties, guard).iter().any(takes_text) && accepts_anything(dfa, guard)
        };
        let is_certain = dfa.states().map(is_certain).collect();
        Self { dfa, ties, eof_rules: set.eof_rules(), indices, may_fire, is_certain }
    }

    fn step(&self, state: &State, class: ClassId) -> Option<State> {
        let symbol = self.dfa.classes.smallest(class);
        match state {
            State::Root => {
                let mode = symbol.index().checked_sub(combine::mode_marker(0).index())?;
                Some(State::Start(self.dfa.next(self.dfa.start()?, symbol)?, self.eof_rules[mode]))
            }
            &State::Start(start, eof) if symbol == marker::TOKEN_END => {
                let guards = self.dfa.next(start, symbol).into_iter().collect();
                self.after(Competitors { scan: Some(start), guards, eof })
            }
            &State::Start(start, eof) if marker::any_context().contains(symbol) => {
                Some(State::Start(self.dfa.next(start, symbol)?, eof))
            }
            State::After(competitors) if symbol == marker::INPUT_END => {
                Some(self.winners(competitors)).filter(|rules| !rules.is_empty()).map(State::Final)
            }
            State::After(competitors) if symbol < marker::TOKEN_END => {
                let next = |&state: &DfaStateId| self.dfa.next_by_class(state, class);
                let scan = competitors.scan.as_ref().and_then(next);
                let newest = scan.and_then(|scan| self.dfa.next(scan, marker::TOKEN_END));
                let mut guards = competitors.guards.iter().filter_map(next).chain(newest).collect();
                keep_longest(&mut guards, |&guard| guard);
                self.after(Competitors { scan, guards, eof: None })
            }
            _ => None,
        }
    }

    /// Returns the state for `competitors`, without the matches that can no longer matter. Returns
    /// `None` if no empty rule can win any more.
    fn after(&self, mut competitors: Competitors) -> Option<State> {
        let guards = &mut competitors.guards;
        let is_certain = |guard: &DfaStateId| self.is_certain[guard.index()];
        guards.drain(..guards.iter().rposition(is_certain).unwrap_or(0));
        let may_fire = |state: &DfaStateId| self.may_fire[state.index()];
        guards.drain(..guards.iter().position(may_fire).unwrap_or(guards.len()));
        (!guards.is_empty() || competitors.scan.as_ref().is_some_and(may_fire))
            .then_some(State::After(competitors))
    }

    /// Returns the empty rules that rank above every other match if the input ends here, best
    /// first.
    fn winners(&self, competitors: &Competitors) -> Vec<u8> {
        let rules_of = |&guard: &DfaStateId| rules_at_end(self.dfa, self.ties, guard);
        let by_rank = competitors.guards.iter().rev().flat_map(rules_of);
        let before_eof = by_rank.take_while(|&&rule| competitors.eof.is_none_or(|eof| rule < eof));
        let mut winners = Vec::new();
        for index in before_eof.map_while(|rule| self.indices[rule.index()]) {
            winners.extend(Some(index).filter(|index| !winners.contains(index)));
        }
        winners
    }
}

/// Returns the rules that `guard`, a state that reads lookahead, accepts if the input ends there,
/// earliest first.
fn rules_at_end<'a>(dfa: &Dfa, ties: &'a Ties, guard: DfaStateId) -> &'a [RuleId] {
    dfa.next(guard, marker::INPUT_END).map_or(&[], |end| &ties[&end])
}
