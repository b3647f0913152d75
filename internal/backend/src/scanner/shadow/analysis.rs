//! Finds which rules win some text and which rules tie, with example texts.
//!
//! Without lookahead, a rule wins if it is the first rule of some final state. With lookahead, that
//! is not enough: the text that the rule requires after its token may always complete a longer
//! match. Ruling that out takes a search.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};

use crate::rules::{RuleId, RuleSet};
use crate::scanner::combine::{self, RuleList};
use crate::scanner::subsets::Ties;
use lexgen_automata::regex::context::{Context, marker};
use lexgen_automata::{Dfa, DfaStateId, Symbol, SymbolSet};
use lexgen_base::wording::quoted;

/// After visiting this many [`Position`]s, the search for a text that a rule wins gives up and
/// assumes a win.
const MOST_POSITIONS: usize = 5000;

/// An example of a match for a diagnostic: the token, and any text that lookahead needs after it.
#[derive(Debug, Clone)]
pub struct Example {
    pub(crate) text: Vec<u8>,
    pub(crate) following: Vec<u8>,
}

impl Example {
    /// Whether the token is all ASCII.
    pub fn is_ascii(&self) -> bool {
        self.text.is_ascii()
    }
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

/// How one rule fares against the other rules.
#[derive(Debug, Clone, Default)]
pub struct RuleOutcome {
    /// Whether the rule wins some text. It is also true if the search for such a text gave up.
    pub wins: bool,
    /// Whether the rule is known to win some ASCII text.
    pub wins_on_ascii: bool,
    /// Whether the rule is known to win some text that no other rule matches.
    pub wins_alone: bool,
    /// The length, in symbols, of the longest text that the rule was found to win. It is
    /// `usize::MAX` if the rule wins in a state that loops.
    longest_win: usize,
    /// The rules that take matches from this rule, either in a tie or with a longer match.
    pub beaten_by: BTreeSet<RuleId>,
    /// Whether the rule comes first for some token, but still never wins, because the text that its
    /// lookahead requires always completes a longer match.
    pub loses_by_length: bool,
    /// A shortest match of the rule, or `None` if the rule matches nothing.
    pub example: Option<Example>,
}

/// The result of the analysis: which rules win, and which tie.
pub struct Shadowing {
    /// The outcome of each rule, by the rule's index.
    pub outcomes: Vec<RuleOutcome>,
    /// Each group of rules that match one text, with a shortest such text.
    pub ties: Vec<(Vec<RuleId>, Example)>,
    /// For each state that starts to read lookahead, the final states that some following text
    /// leads to, each with a shortest such text.
    endings: HashMap<DfaStateId, Vec<(DfaStateId, Vec<Symbol>)>>,
}

impl Shadowing {
    /// Analyzes `dfa`, which must be the DFA of `list` before it is minimized.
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
                // If the rule comes first when the input ends after the token, no longer match is
                // possible, so it wins. Any other win is checked by a search below.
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
        // A rule with the pattern `""` is never reported as unreachable. Each one matches only once
        // at an offset, so a later one gets its turn after an earlier one.
        let may_fire =
            |id| set.is_empty_rule(set.rule(id)) && set.rule(id).language.matches_empty();
        (0..set.rules.len()).map(RuleId::new).filter(move |&id| {
            !self.outcomes[id.index()].wins && !eof_rules.contains(&Some(id)) && !may_fire(id)
        })
    }

    /// Returns each pair of rules that tie with neither outranking the other, and a text on which
    /// they tie.
    pub fn unsettled_ties(&self, set: &RuleSet) -> BTreeMap<(RuleId, RuleId), &Example> {
        let mut pairs = BTreeMap::new();
        for (rules, example) in &self.ties {
            for &other in rules[1..].iter().filter(|&&it| !set.outranks(rules[0], it)) {
                pairs.entry((rules[0], other)).or_insert(example);
            }
        }
        pairs
    }

    /// Returns the final states in which a token that ends in `state` can be accepted. There are
    /// several if the following text decides which rules match.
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

    /// Records that the keyword rule `rule`, which is in the hash table and not in the automaton,
    /// wins `text` in a tie with the rules `later`.
    pub(in crate::scanner) fn add_keyword(&mut self, rule: RuleId, later: &[RuleId], text: &[u8]) {
        let outcome = &mut self.outcomes[rule.index()];
        outcome.wins = true;
        outcome.wins_on_ascii = true;
        self.ties.push((
            [&[rule], later].concat(),
            Example { text: text.to_vec(), following: Vec::new() },
        ));
    }

    /// Records that all of `rules` match `example`, and that the first of them beats the others.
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

/// How the search first reached a state inside a token: the previous state, and the entry of
/// `Explorer::probes` for the edge. A start state has `None`.
type Parent = Option<(DfaStateId, (usize, Symbol))>;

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
struct Explorer<'a> {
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

    /// Returns the states inside tokens in breadth-first order, and the [`Parent`] of each state.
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

    /// Returns, for each state, whether ASCII text leads to it from a start state. The start states
    /// must come first in `order`.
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

    /// Returns the rule that `guard`, a state that reads lookahead, selects if the input ends
    /// there.
    fn winner_at_end(&self, guard: DfaStateId) -> Option<RuleId> {
        Some(self.ties[&self.dfa.next(guard, marker::INPUT_END)?][0])
    }

    /// Returns the final states that some following text leads to from `guard`, a state that starts
    /// to read lookahead. Each comes with a shortest such text.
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

    /// Whether some following text lets `rule` win at one of `states` with no longer match. The
    /// rules that are found to beat it with a longer match are added to `beaten_by`.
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
