//! Which rules win somewhere, which tie with which, and on what text.
//!
//! Without lookahead, a rule wins if it is the first of some final state. With it, the text that
//! the rule asks for may always complete a longer match, which takes a search to rule out.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};

use crate::rules::{RuleId, RuleSet};
use crate::scanner::combine::{self, RuleList, Ties};
use lexgen_automata::regex::context::{Context, marker};
use lexgen_automata::{Dfa, DfaStateId, Symbol, SymbolSet};
use lexgen_base::wording::quoted;

/// Where the search for a rule's win gives up, and takes it to win.
const MOST_POSITIONS: usize = 5000;

/// A match, and the text after it that its rules ask for.
#[derive(Debug, Clone)]
pub struct Example {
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
pub struct RuleOutcome {
    pub wins: bool,
    /// Whether it is known to win on some ASCII text, and on some text that no other rule matches.
    pub wins_on_ascii: bool,
    pub wins_alone: bool,
    /// The length, in symbols, of some text that it wins; as long as was found.
    longest_win: usize,
    /// The rules that take its matches: earlier ones by a tie, any by a longer match.
    pub beaten_by: BTreeSet<RuleId>,
    pub loses_by_length: bool,
    /// A shortest match; `None` if it matches nothing.
    pub example: Option<Example>,
}

pub struct Shadowing {
    pub outcomes: Vec<RuleOutcome>,
    /// Each group of rules that match one text, with a shortest such text.
    pub ties: Vec<(Vec<RuleId>, Example)>,
    /// For each guard, the final states that some following text leads to, and a shortest such text.
    endings: HashMap<DfaStateId, Vec<(DfaStateId, Vec<Symbol>)>>,
}

impl Shadowing {
    pub(in crate::scanner) fn analyze(list: &RuleList<'_>, dfa: &Dfa, ties: &Ties) -> Self {
        let set = list.set;
        let explorer = Explorer::new(dfa, ties);
        let mut shadowing = Self {
            outcomes: vec![RuleOutcome::default(); list.entries.len()],
            ties: Vec::new(),
            endings: HashMap::new(),
        };
        let (order, parents) = explorer.token_states(set);
        let by_ascii = explorer.reached_by_ascii(&order, &parents);
        let encode = |symbols: &[Symbol]| match set.reads_bytes {
            true => symbols.iter().map(|symbol| symbol.0 as u8).collect(),
            false => set.alphabet().spell(symbols).into_bytes(),
        };
        let text_of = |state: DfaStateId| {
            let steps =
                std::iter::successors(parents[state.index()], |step| parents[step.0.index()]);
            let mut text: Vec<Symbol> = steps.map(|step| step.1.1).collect();
            text.reverse();
            encode(&text)
        };

        let mut endings = HashMap::new();
        let mut groups = HashSet::new();
        let mut conditional_wins: BTreeMap<RuleId, Vec<DfaStateId>> = BTreeMap::new();
        let mut depths = vec![0; dfa.state_count()];
        for &state in &order {
            depths[state.index()] =
                parents[state.index()].map_or(0, |parent| depths[parent.0.index()] + 1);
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
                    let loops = || dfa.row(state).iter().any(|edge| edge.target == state);
                    if outcome.longest_win < usize::MAX {
                        let length = if loops() { usize::MAX } else { depths[state.index()] };
                        outcome.longest_win = outcome.longest_win.max(length);
                    }
                } else {
                    conditional_wins.entry(rules[0]).or_default().push(state);
                }
                if groups.insert(rules) {
                    shadowing.record(
                        rules,
                        Example { text: text_of(state), following: encode(following) },
                    );
                }
            }
        }
        for (rule, states) in conditional_wins {
            let outcome = &mut shadowing.outcomes[rule.index()];
            outcome.wins = outcome.wins || explorer.survives(rule, &states, &mut outcome.beaten_by);
            outcome.loses_by_length = !outcome.wins;
        }
        Self { endings, ..shadowing }
    }

    /// The rules that lose every match, in order.
    pub fn never_winning(&self, set: &RuleSet) -> impl Iterator<Item = RuleId> {
        let eof_rules = set.eof_rules();
        // An empty rule is never reported as unreachable. Each one fires only once at an offset, so
        // a later one gets its turn after an earlier one.
        let may_fire =
            |id| set.is_empty_rule(set.rule(id)) && set.rule(id).language.matches_empty();
        (0..set.rules.len()).map(RuleId::new).filter(move |&id| {
            !self.outcomes[id.index()].wins && !eof_rules.contains(&Some(id)) && !may_fire(id)
        })
    }

    /// Each pair of rules that tie with neither outranking the other, and a text on which they do.
    pub fn unsettled_ties(&self, set: &RuleSet) -> BTreeMap<(RuleId, RuleId), &Example> {
        let mut pairs = BTreeMap::new();
        for (rules, example) in &self.ties {
            for &other in rules[1..].iter().filter(|&&it| !set.outranks(rules[0], it)) {
                pairs.entry((rules[0], other)).or_insert(example);
            }
        }
        pairs
    }

    /// The final states in which a match that reaches `state` can end, one for each group of rules.
    pub(in crate::scanner) fn final_states(&self, dfa: &Dfa, state: DfaStateId) -> Vec<DfaStateId> {
        match dfa.next(state, marker::TOKEN_END) {
            Some(guard) => self.endings[&guard].iter().map(|ending| ending.0).collect(),
            None => dfa.tag(state).map(|_| state).into_iter().collect(),
        }
    }

    /// Whether `rule` is known to win some text of more than `length` symbols.
    pub(in crate::scanner) fn wins_beyond(&self, rule: RuleId, length: usize) -> bool {
        self.outcomes[rule.index()].longest_win > length
    }

    /// Records that `rule`, which is not in the automaton, wins `text` from `later`.
    pub(in crate::scanner) fn add_keyword(&mut self, rule: RuleId, later: &[RuleId], text: &[u8]) {
        let outcome = &mut self.outcomes[rule.index()];
        outcome.wins = true;
        outcome.wins_on_ascii = true;
        self.ties.push((
            [&[rule], later].concat(),
            Example { text: text.to_vec(), following: Vec::new() },
        ));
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

/// How a token's state was first reached: from where, and by which probe.
type Parent = Option<(DfaStateId, (usize, Symbol))>;

/// Some way into the text after a match.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Position {
    guard: DfaStateId,
    /// The scan that goes on, and the guards of the longer matches that it has passed.
    longer: Option<DfaStateId>,
    competitors: BTreeSet<DfaStateId>,
}

struct Explorer<'a> {
    dfa: &'a Dfa,
    ties: &'a Ties,
    guarded: bool,
    /// For each class of text, its most readable symbol and how readable that is; lower is better.
    probes: Vec<(usize, Symbol)>,
    /// Those symbols, the most readable first.
    symbols: Vec<Symbol>,
}

impl<'a> Explorer<'a> {
    fn new(dfa: &'a Dfa, ties: &'a Ties) -> Self {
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

    /// The states inside tokens, nearest first.
    fn token_states(&self, set: &RuleSet) -> (Vec<DfaStateId>, Vec<Parent>) {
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

    fn winner_at_end(&self, guard: DfaStateId) -> Option<RuleId> {
        Some(self.ties[&self.dfa.next(guard, marker::INPUT_END)?][0])
    }

    /// The final states that some following text leads to, each with a shortest such text.
    fn endings(&self, guard: DfaStateId) -> Vec<(DfaStateId, Vec<Symbol>)> {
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
