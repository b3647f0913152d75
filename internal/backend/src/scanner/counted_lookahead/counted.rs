//! Gives each match the guard that `counted` calls for.
//!
//! A match holds unless a counted rule wins a longer text; then it holds if that text splits here.
//! Longer matches of other rules need no looking for, since the scanner prefers them anyway.

use super::unfold::{keep_longest, leads_to, unfold};
use crate::rules::{RuleId, RuleSet};
use crate::scanner::combine::Ties;
use crate::scanner::unbuildable::{Culprit, Unbuildable};
use lexgen_automata::classes::ClassId;
use lexgen_automata::regex::context::marker;
use lexgen_automata::{Dfa, DfaStateId, Options, Symbol};

#[derive(Clone, PartialEq, Eq, Hash)]
enum State {
    /// As in the automaton where counted rules match with their context.
    Same(DfaStateId),
    After(Competitors),
}

/// Some way into the text after a token.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Competitors {
    /// The scan that goes on, and that of the contexts which start at the token's end.
    scan: Option<DfaStateId>,
    split: Option<DfaStateId>,
    own: Option<Match>,
    /// Those that a counted rule may win, ascending by length.
    longer: Vec<Match>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Match {
    guard: DfaStateId,
    /// Tells which rules can split this match at the token's end.
    split_guard: Option<DfaStateId>,
}

/// `dfa` has a guard for every match, and reads `SPLIT` wherever a counted context can start.
pub(in crate::scanner) fn with_counted_contexts(
    set: &RuleSet,
    dfa: &Dfa,
    ties: &Ties,
    options: &Options,
) -> Result<Dfa, Unbuildable> {
    let wins = ties.iter().filter(|(_, rules)| is_counted(set, rules[0]));
    let stepper = Stepper { set, dfa, ties, may_count: leads_to(dfa, wins.map(|it| *it.0)) };
    let tag = |state: &State| if let State::Same(state) = state { dfa.tag(*state) } else { None };
    let root = State::Same(DfaStateId(0));
    unfold(dfa, root, |state, class| stepper.step(state, class), tag, options).map_err(|error| {
        let counted = set.numbered().find(|(_, rule)| rule.language.as_counted().is_some());
        counted.map_or(Culprit::RuleSet, |(rule, _)| Culprit::Rule(rule)).with(error)
    })
}

fn is_counted(set: &RuleSet, rule: RuleId) -> bool {
    set.rule(rule).language.as_counted().is_some()
}

struct Stepper<'a> {
    set: &'a RuleSet,
    dfa: &'a Dfa,
    ties: &'a Ties,
    /// Whether a counted rule can still win from each state.
    may_count: Vec<bool>,
}

impl Stepper<'_> {
    fn step(&self, state: &State, class: ClassId) -> Option<State> {
        match (state, self.dfa.classes.smallest(class)) {
            (_, marker::SPLIT) => None,
            (&State::Same(state), marker::TOKEN_END) if self.may_count[state.index()] => {
                let (scan, split) = (Some(state), self.dfa.next(state, marker::SPLIT));
                let own = self.match_at(state, split);
                self.after(Competitors { scan, split, own, longer: Vec::new() })
            }
            (&State::Same(state), _) => self.dfa.next_by_class(state, class).map(State::Same),
            (State::After(competitors), marker::INPUT_END) => {
                self.outcome(competitors).map(State::Same)
            }
            (State::After(competitors), symbol) if symbol < marker::TOKEN_END => {
                self.after(self.read(competitors, class))
            }
            (State::After(_), _) => None,
        }
    }

    /// `None` if no token can end here any more.
    fn after(&self, competitors: Competitors) -> Option<State> {
        let may_split = |it: &Match| it.split_guard.is_some();
        let is_live = competitors.own.is_some()
            || competitors.split.is_some()
            || competitors.longer.iter().any(may_split);
        is_live.then_some(State::After(competitors))
    }

    fn match_at(&self, scan: DfaStateId, split: Option<DfaStateId>) -> Option<Match> {
        let guard = self.dfa.next(scan, marker::TOKEN_END)?;
        Some(Match { guard, split_guard: self.next(split, marker::TOKEN_END) })
    }

    fn read(&self, competitors: &Competitors, class: ClassId) -> Competitors {
        let next = |state: Option<DfaStateId>| self.dfa.next_by_class(state?, class);
        let step = |it: &Match| {
            Some(Match { guard: next(Some(it.guard))?, split_guard: next(it.split_guard) })
        };
        let scan = next(competitors.scan).filter(|state| self.may_count[state.index()]);
        let split = scan.and(next(competitors.split));
        let newest = scan.and_then(|scan| self.match_at(scan, split));
        let mut longer: Vec<_> = competitors.longer.iter().filter_map(step).chain(newest).collect();
        longer.retain(|it| self.may_count[it.guard.index()]);
        keep_longest(&mut longer, |it| it.guard);
        Competitors { scan, split, own: competitors.own.as_ref().and_then(step), longer }
    }

    /// The final state of the match that makes this token, if the input ends here.
    fn outcome(&self, competitors: &Competitors) -> Option<DfaStateId> {
        let winner = |it: &Match| {
            let end = self.dfa.next(it.guard, marker::INPUT_END)?;
            Some((end, self.ties[&end][0], self.next(it.split_guard, marker::INPUT_END)))
        };
        let counted = competitors
            .longer
            .iter()
            .rev()
            .filter_map(winner)
            .find(|it| is_counted(self.set, it.1));
        let (end, rule, split_end) = counted.or_else(|| winner(competitors.own.as_ref()?))?;
        let splits_here = || split_end.is_some_and(|it| self.ties[&it].contains(&rule));
        (!is_counted(self.set, rule) || splits_here()).then_some(end)
    }

    fn next(&self, state: Option<DfaStateId>, marker: Symbol) -> Option<DfaStateId> {
        self.dfa.next(state?, marker)
    }
}
