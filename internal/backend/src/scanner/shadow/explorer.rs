//! Searches the DFA of a scanner for the texts that lead to its states, and for a text on which a rule
//! with lookahead wins.

use std::collections::{BTreeSet, HashSet, VecDeque};

use crate::rules::{RuleId, RuleSet};
use crate::scanner::combine;
use crate::scanner::subsets::Ties;
use lexgen_automata::regex::context::{Context, marker};
use lexgen_automata::{Dfa, DfaStateId, Symbol, SymbolSet};

/// After visiting this many [`Position`]s, the search for a text that a rule wins gives up and
/// assumes a win.
const MOST_POSITIONS: usize = 5000;

/// How the search first reached a state inside a token: the previous state, and the entry of
/// `Explorer::probes` for the edge. A start state has `None`.
pub(super) type Parent = Option<(DfaStateId, (usize, Symbol))>;

/// A state of the search in [`Explorer::survives`], after it has read some text past a match.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Position {
    /// The current state of the match's guard, the automaton that reads its lookahead.
    guard: DfaStateId,
    /// The state of the scan that goes on in search of a longer match, while that scan is alive.
    longer: Option<DfaStateId>,
    /// The current states of the guards of the longer matches that the scan has passed.
    competitors: BTreeSet<DfaStateId>,
}

/// Searches the DFA for example texts, and prefers readable characters in them.
pub(super) struct Explorer<'a> {
    dfa: &'a Dfa,
    ties: &'a Ties,
    /// Whether the DFA reads lookahead, which is so if it has edges on `TOKEN_END`, the extra
    /// symbol between a token and the text after it.
    guarded: bool,
    /// For each class of text, a rank and the most readable symbol of the class. A lower rank means
    /// a more readable symbol.
    probes: Vec<(usize, Symbol)>,
    /// The symbols of `probes`, the most readable first.
    symbols: Vec<Symbol>,
}

impl<'a> Explorer<'a> {
    pub(super) fn new(dfa: &'a Dfa, ties: &'a Ties) -> Self {
        let readable: Vec<Symbol> = ('a'..='z')
            .chain('0'..='9')
            .chain('A'..='Z')
            .chain('!'..='~')
            .chain([' ', '\n'])
            .map(Symbol::from)
            .collect();
        let probe = |set: &SymbolSet| match readable.iter().position(|&symbol| set.contains(symbol))
        {
            Some(rank) => (rank, readable[rank]),
            None => (readable.len(), Symbol(set.ranges[0].0)),
        };
        let probes: Vec<_> = dfa
            .symbol_classes()
            .iter()
            .map(probe)
            .take_while(|it| it.1 < marker::TOKEN_END)
            .collect();
        let mut sorted = probes.clone();
        sorted.sort_unstable();
        let (symbols, guarded) = (
            sorted.into_iter().map(|it| it.1).collect(),
            dfa.classes.of(marker::TOKEN_END).is_some(),
        );
        Self { dfa, ties, guarded, probes, symbols }
    }

    /// Returns the states inside tokens in breadth-first order, and the [`Parent`] of each state.
    pub(super) fn token_states(&self, set: &RuleSet) -> (Vec<DfaStateId>, Vec<Parent>) {
        let mut seen = vec![false; self.dfa.state_count()];
        let mut parents: Vec<Parent> = vec![None; self.dfa.state_count()];
        let starts = (0..set.mode_count)
            .flat_map(|mode| Context::ALL.map(|c| combine::start(self.dfa, mode, c)));
        let mut order: Vec<_> =
            starts.flatten().filter(|s| !std::mem::replace(&mut seen[s.index()], true)).collect();
        let mut next = 0;
        while let Some(&state) = order.get(next) {
            for transition in self.dfa.row(state) {
                let Some(&probe) = self.probes.get(transition.class.index()) else { break };
                let parent = &mut parents[transition.target.index()];
                if !std::mem::replace(&mut seen[transition.target.index()], true) {
                    *parent = Some((state, probe));
                    order.push(transition.target);
                } else if parent.is_some_and(|(from, old)| from.0 == state.0 && probe.0 < old.0) {
                    *parent = Some((state, probe));
                }
            }
            next += 1;
        }
        (order, parents)
    }

    /// Returns, for each state, whether ASCII text leads to it from a start state. The start states
    /// must come first in `order`.
    pub(super) fn reached_by_ascii(&self, order: &[DfaStateId], parents: &[Parent]) -> Vec<bool> {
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

    pub(super) fn guard(&self, state: DfaStateId) -> Option<DfaStateId> {
        if self.guarded { self.dfa.next(state, marker::TOKEN_END) } else { None }
    }

    /// Returns the rule that `guard`, a state that reads lookahead, selects if the input ends
    /// there.
    fn winner_at_end(&self, guard: DfaStateId) -> Option<RuleId> {
        Some(self.ties[&self.dfa.next(guard, marker::INPUT_END)?][0])
    }

    /// Returns the final states that some following text leads to from `guard`, a state that starts
    /// to read lookahead. Each comes with a shortest such text.
    pub(super) fn endings(&self, guard: DfaStateId) -> Vec<(DfaStateId, Vec<Symbol>)> {
        let mut endings: Vec<(DfaStateId, Vec<Symbol>)> = Vec::new();
        let mut seen = HashSet::from([guard]);
        let mut queue = VecDeque::from([(guard, Vec::new())]);
        while let Some((state, text)) = queue.pop_front() {
            let end = self.dfa.next(state, marker::INPUT_END);
            let fresh = end.filter(|end| endings.iter().all(|it| it.0 != *end));
            endings.extend(fresh.map(|end| (end, text.clone())));
            if self.dfa.row(state).iter().all(|it| it.target == state || Some(it.target) == end) {
                continue;
            }
            for &symbol in &self.symbols {
                if let Some(next) = self.dfa.next(state, symbol).filter(|&next| seen.insert(next)) {
                    queue.push_back((next, [&text[..], &[symbol]].concat()));
                }
            }
        }
        endings
    }

    /// Whether some following text lets `rule` win at one of `states` with no longer match. The
    /// rules that are found to beat it with a longer match are added to `beaten_by`.
    pub(super) fn survives(
        &self,
        rule: RuleId,
        states: &[DfaStateId],
        beaten_by: &mut BTreeSet<RuleId>,
    ) -> bool {
        let start = |&state| {
            Some(Position {
                guard: self.guard(state)?,
                longer: Some(state),
                competitors: BTreeSet::new(),
            })
        };
        let mut queue: VecDeque<Position> = states.iter().filter_map(start).collect();
        let mut seen: HashSet<Position> = queue.iter().cloned().collect();
        while let Some(here) = queue.pop_front() {
            if self.winner_at_end(here.guard) == Some(rule) {
                let mut competitors = here
                    .competitors
                    .iter()
                    .filter_map(|&competitor| self.winner_at_end(competitor))
                    .peekable();
                if competitors.peek().is_none() {
                    return true;
                }
                beaten_by.extend(competitors.filter(|&competitor| competitor != rule));
            }
            for &symbol in &self.symbols {
                let Some(guard) = self.dfa.next(here.guard, symbol) else { continue };
                let longer = here.longer.and_then(|state| self.dfa.next(state, symbol));
                let competitors = here
                    .competitors
                    .iter()
                    .filter_map(|&competitor| self.dfa.next(competitor, symbol));
                let competitors =
                    competitors.chain(longer.and_then(|state| self.guard(state))).collect();
                let next = Position { guard, longer, competitors };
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
