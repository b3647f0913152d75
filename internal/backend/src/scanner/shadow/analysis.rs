//! Finds which rules win some text and which rules tie, with example texts.
//!
//! Without lookahead, a rule wins if it is the first rule of some final state. With lookahead, that
//! is not enough: the text that the rule requires after its token may always complete a longer
//! match. Ruling that out takes a search.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::explorer::Explorer;
use crate::rules::{RuleId, RuleSet};
use crate::scanner::combine::RuleList;
use crate::scanner::subsets::Ties;
use lexgen_automata::regex::context::marker;
use lexgen_automata::{Dfa, DfaStateId, Symbol};
use lexgen_base::wording::quoted;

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
