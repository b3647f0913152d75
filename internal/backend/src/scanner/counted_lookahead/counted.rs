//! Gives each match a *guard*, an automaton that reads the following text, to account for the
//! *counted rules*. Such a rule, `a / counted(b)`, has the token `a` but competes with the length
//! of `ab`.
//!
//! A match holds unless a counted rule wins a longer text, lookahead included. If one does, a token
//! ends here only if that rule's lookahead starts here, and the token belongs to that rule. The
//! guard need not look for longer matches of other rules, since the scanner prefers them anyway.

use super::unfold::{keep_longest, leads_to, unfold};
use crate::rules::{RuleId, RuleSet};
use crate::scanner::combine::Ties;
use crate::scanner::unbuildable::{Culprit, Unbuildable};
use lexgen_automata::classes::ClassId;
use lexgen_automata::regex::context::marker;
use lexgen_automata::{Dfa, DfaStateId, Options, Symbol};

/// A state of the automaton that [`with_counted_contexts`] builds.
#[derive(Clone, PartialEq, Eq, Hash)]
enum State {
    /// A state of the original automaton, in which a rule `a / counted(b)` matches all of `ab`.
    Same(DfaStateId),
    /// A state of a new guard, which reads the text after a token.
    After(Competitors),
}

/// The matches that compete to decide a token, after some of the text past its end has been read.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Competitors {
    /// The state of the scan that goes on past the token, while a rule `a / counted(b)` can still
    /// win it with a longer `ab`.
    scan: Option<DfaStateId>,
    /// The state of a second scan, which follows only the rules `a / counted(b)` whose `b` starts
    /// at the token's end. It has read `SPLIT` there, the extra symbol between `a` and `b`.
    split: Option<DfaStateId>,
    /// The match that ends where the token does.
    own: Option<Match>,
    /// The longer matches that a rule with `counted` lookahead may win, in ascending order of
    /// length.
    longer: Vec<Match>,
}

/// A match of the original automaton, held as the current states of its guards, the automata that
/// read the text after it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Match {
    guard: DfaStateId,
    /// The guard that tells which rules `a / counted(b)` have this match with `b` starting at the
    /// token's end.
    split_guard: Option<DfaStateId>,
}

/// Returns a DFA in which the token of a rule `a / counted(b)` ends after `a`. Guards, the automata
/// that read the text after a match, decide which match wins.
///
/// `dfa` must have a guard for every match, and read the extra symbol `SPLIT` wherever a `b` can
/// start.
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

/// Computes the edges of the new automaton from those of the original one, `dfa`.
struct Stepper<'a> {
    set: &'a RuleSet,
    dfa: &'a Dfa,
    ties: &'a Ties,
    /// Whether a rule with `counted` lookahead can still win from each state.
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

    /// Returns the lookahead state for `competitors`, or `None` if no following text can make a
    /// token end where the lookahead began.
    fn after(&self, competitors: Competitors) -> Option<State> {
        let may_split = |it: &Match| it.split_guard.is_some();
        let is_live = competitors.own.is_some()
            || competitors.split.is_some()
            || competitors.longer.iter().any(may_split);
        is_live.then_some(State::After(competitors))
    }

    /// Returns the match that ends here. `scan` and `split` are the current states of the two scans
    /// that [`Competitors`] describes.
    fn match_at(&self, scan: DfaStateId, split: Option<DfaStateId>) -> Option<Match> {
        let guard = self.dfa.next(scan, marker::TOKEN_END)?;
        Some(Match { guard, split_guard: self.next(split, marker::TOKEN_END) })
    }

    /// Advances every state that `competitors` holds by one symbol of `class`.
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

    /// Returns the final state of the match that decides the token if the input ends here, or
    /// `None` if there is then no token.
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
