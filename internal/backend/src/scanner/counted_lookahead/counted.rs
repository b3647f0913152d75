//! Gives each match a *guard*, an automaton that reads the following text, to account for the
//! *counted rules*. Such a rule, `a / counted(b)`, has the token `a` but competes with the length
//! of `ab`.
//!
//! A match holds unless a counted rule wins a longer text, lookahead included. If one does, a token
//! ends here only if that rule's lookahead starts here, and the token belongs to that rule. The
//! guard need not look for longer matches of other rules, since the scanner prefers them anyway.

use std::collections::{BTreeMap, HashMap};

use super::unfold::{Composite, keep_longest, nearest_goals, unfold};
use crate::rules::{RuleId, RuleSet};
use crate::scanner::subsets::Ties;
use crate::scanner::unbuildable::{Culprit, Unbuildable};
use lexgen_automata::classes::ClassId;
use lexgen_automata::regex::context::{accepts_anything, marker};
use lexgen_automata::{Dfa, DfaStateId, Options, Symbol, Tag};

/// A state of the automaton that [`with_counted_contexts`] builds.
#[derive(Clone, PartialEq, Eq, Hash)]
enum State {
    /// A state of the original automaton, in which a rule `a / counted(b)` matches all of `ab`.
    Same(DfaStateId),
    /// A state of a new guard, which reads the text after a token.
    After(Competitors),
}

impl Composite for State {
    fn parts(&self) -> Vec<DfaStateId> {
        match self {
            Self::Same(state) => vec![*state],
            Self::After(Competitors { scan, split, own, longer }) => {
                let guards =
                    own.iter().chain(longer).flat_map(|it| [Some(it.guard), it.split_guard]);
                [*scan, *split].into_iter().chain(guards).flatten().collect()
            }
        }
    }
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
    let (dfa, endings) = &minimized(set, dfa, ties);
    if dfa.start().is_none() {
        return Ok(dfa.clone());
    }
    let ending = |state: DfaStateId| dfa.tag(state).map(|tag| &endings[tag.index()]);
    let wins = dfa.states().filter_map(|state| Some((state, *ending(state)?.counted.first()?)));
    let stepper = Stepper {
        dfa,
        endings,
        may_count: nearest_goals(dfa, wins),
        must_count: must_count(dfa, endings),
    };
    // A guard reads on for as long as a counted rule may win, so each of its states is owed to that rule.
    let mut states_owed = BTreeMap::<RuleId, usize>::new();
    let tag = |state: &State| match state {
        State::Same(state) => ending(*state).map(|it| it.tag),
        State::After(Competitors { scan, longer, .. }) => {
            let undecided = scan.or(longer.last().map(|it| it.guard));
            let rule = undecided.and_then(|it| stepper.may_count[it.index()]);
            rule.into_iter().for_each(|rule| *states_owed.entry(rule).or_default() += 1);
            None
        }
    };
    let built = unfold(
        dfa,
        State::Same(DfaStateId(0)),
        |state, class| stepper.step(state, class),
        tag,
        options,
    );
    let culprit = states_owed.into_iter().max_by_key(|it| it.1).map(|it| Culprit::Rule(it.0));
    built.map_err(|error| culprit.unwrap_or(Culprit::RuleSet).with(error))
}

/// All that the new guards need to know of a final state.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Ending {
    tag: Tag,
    /// If a rule with `counted` lookahead wins, all such rules that match, and otherwise none.
    counted: Vec<RuleId>,
}

/// Returns the smallest DFA that tells apart what the new guards need, since each of their states holds
/// several of its states. Its tags are indices into the list that comes with it.
fn minimized(set: &RuleSet, dfa: &Dfa, ties: &Ties) -> (Dfa, Vec<Ending>) {
    let is_counted = |rule: &&RuleId| set.rule(**rule).language.as_counted().is_some();
    let (mut endings, mut numbers, mut dfa) = (Vec::new(), HashMap::new(), dfa.clone());
    for (state, tag) in (0..).map(DfaStateId).zip(&mut dfa.tags) {
        let Some(tag) = tag else { continue };
        let rules = ties.get(&state).filter(|rules| is_counted(&&rules[0])).into_iter().flatten();
        let ending = Ending { tag: *tag, counted: rules.filter(is_counted).copied().collect() };
        *tag = *numbers.entry(ending).or_insert_with_key(|ending| {
            endings.push(ending.clone());
            Tag::new(endings.len() - 1)
        });
    }
    (dfa.merge_states(), endings)
}

/// Returns for each state whether it reads any text, and then has a rule with `counted` lookahead win.
fn must_count(dfa: &Dfa, endings: &[Ending]) -> Vec<bool> {
    let is_counted =
        |end: DfaStateId| dfa.tag(end).is_some_and(|it| !endings[it.index()].counted.is_empty());
    let holds = |state| {
        dfa.next(state, marker::INPUT_END).is_some_and(is_counted) && accepts_anything(dfa, state)
    };
    dfa.states().map(holds).collect()
}

/// Computes the edges of the new automaton from those of the original one, `dfa`.
struct Stepper<'a> {
    dfa: &'a Dfa,
    endings: &'a [Ending],
    /// For each state, a rule with `counted` lookahead that can still win from there, if any can.
    may_count: Vec<Option<RuleId>>,
    /// For each state of a guard, whether such a rule wins whatever follows.
    must_count: Vec<bool>,
}

impl Stepper<'_> {
    fn step(&self, state: &State, class: ClassId) -> Option<State> {
        match (state, self.dfa.classes.smallest(class)) {
            (_, marker::SPLIT) => None,
            (&State::Same(state), marker::TOKEN_END) if self.may_count[state.index()].is_some() => {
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
        let scan = next(competitors.scan).filter(|state| self.may_count[state.index()].is_some());
        let split = scan.and(next(competitors.split));
        let newest = scan.and_then(|scan| self.match_at(scan, split));
        let mut longer: Vec<_> = competitors.longer.iter().filter_map(step).chain(newest).collect();
        longer.retain(|it| self.may_count[it.guard.index()].is_some());
        keep_longest(&mut longer, |it| it.guard);
        // Once a counted rule is sure to win some text, no shorter match can matter.
        let last_sure = longer.iter().rposition(|it| self.must_count[it.guard.index()]);
        longer.drain(..last_sure.unwrap_or(0));
        let own = competitors.own.as_ref().filter(|_| last_sure.is_none()).and_then(step);
        Competitors { scan, split, own, longer }
    }

    /// Returns the final state of the match that decides the token if the input ends here, or
    /// `None` if there is then no token.
    fn outcome(&self, competitors: &Competitors) -> Option<DfaStateId> {
        let counted = |end: DfaStateId| {
            self.dfa.tag(end).map_or(&[][..], |it| &self.endings[it.index()].counted)
        };
        let ends = |it: &Match| {
            Some((
                self.dfa.next(it.guard, marker::INPUT_END)?,
                self.next(it.split_guard, marker::INPUT_END),
            ))
        };
        let longest =
            competitors.longer.iter().rev().filter_map(ends).find(|it| !counted(it.0).is_empty());
        let (end, split_end) = longest.or_else(|| ends(competitors.own.as_ref()?))?;
        let splits_here = |rule| split_end.is_some_and(|it| counted(it).contains(rule));
        counted(end).first().is_none_or(splits_here).then_some(end)
    }

    fn next(&self, state: Option<DfaStateId>, marker: Symbol) -> Option<DfaStateId> {
        self.dfa.next(state?, marker)
    }
}
