//! The subset construction for the rules of a scanner, which records every rule that matches in a state.
//!
//! The reports on hidden rules need all those rules, and not only the winner. So no state of one rule may
//! stand in for a state of another, and the subsets can be pruned only within each rule. That is done by
//! minimizing the rules one by one, and only if their subsets together prove to be unusually many.

use std::collections::{BTreeMap, HashSet};

use lexgen_automata::classes::Classes;
use lexgen_automata::regex::expr::ExprKind;
use lexgen_automata::{Dfa, DfaStateId, Error, Limit, NfaStateId, Options};

use super::combine::{self, Combined, RuleList};
use super::unbuildable::{Culprit, Unbuildable};
use crate::rules::{Language, RuleId};

/// For each final state, all the rules that match there, earliest first. Each is an index into the
/// entries of a [`RuleList`].
pub(super) type Ties = BTreeMap<DfaStateId, Vec<RuleId>>;

/// The DFA of some rules, whose final states still know every rule that matches there.
pub(super) struct Subsets {
    pub(super) dfa: Dfa,
    pub(super) ties: Ties,
    /// How many states the NFA had.
    pub(super) nfa_states: usize,
}

/// Builds the DFA of the rules in `list`.
pub(super) fn determinize(list: &RuleList<'_>, options: &Options) -> Result<Subsets, Unbuildable> {
    /// Rules that overlap multiply each other's states, so a scanner gets more room than one automaton.
    const ROOM: usize = 4;
    let combined = combine::nfa(list, options)?;
    let spent = options.spend(|| Classes::steps_to_refine(&combined.nfa.labels));
    spent.map_err(|error| Culprit::RuleSet.with(error))?;
    // A state can have an edge for each class, and the limits assume at most 256 classes. So
    // the limits are scaled up where there are more.
    let classes = Classes::refine(&combined.nfa.labels).0.len();
    let options = &options.clone().for_wide_rows(classes.div_ceil(256).min(16));
    match combined.determinize(list, &options.within_states(ROOM * combined.nfa.usual_subsets())) {
        Err(Unbuildable { error: Error::Limit { kind: Limit::DfaStates, .. }, .. }) => {}
        other => return other,
    }

    let minimal = minimal_languages(list, options)?;
    let entries = list
        .entries
        .iter()
        .zip(&minimal)
        .map(|(&(rule, language), it)| (rule, it.as_ref().or(language)));
    let list = RuleList { entries: entries.collect(), ..*list };
    let subsets = combine::nfa(&list, options)?.determinize(&list, options)?;
    Ok(Subsets { nfa_states: combined.nfa.state_count(), ..subsets })
}

/// Returns the language of each entry as its minimal DFA, or `None` where it is a DFA or a literal already.
/// A rule that is too large by itself is the one to blame.
fn minimal_languages(
    list: &RuleList<'_>,
    options: &Options,
) -> Result<Vec<Option<Language>>, Unbuildable> {
    let (alphabet, mut states) = (list.set.alphabet(), 0);
    let minimize = |&(rule, language): &(RuleId, Option<&Language>)| {
        let Some(Language::Plain(expr)) = language else { return Ok(None) };
        if matches!(expr.kind, ExprKind::Literal(_) | ExprKind::Automaton(_)) {
            return Ok(None);
        }
        let minimal =
            expr.minimized(&alphabet, options).map_err(|error| Culprit::Rule(rule).with(error))?;
        // Many large rules are refused as soon as the NFA that they would make together is.
        states += minimal.size;
        options.check(Limit::NfaStates, states).map_err(|error| Culprit::Rule(rule).with(error))?;
        Ok(Some(Language::Plain(minimal)))
    };
    list.entries.iter().map(minimize).collect()
}

impl Combined {
    /// Runs the subset construction, and records all the rules that match in each final state. If a
    /// limit is exceeded, the error names the rule that is most to blame.
    fn determinize(&self, list: &RuleList<'_>, options: &Options) -> Result<Subsets, Unbuildable> {
        const SAMPLE: usize = 1 << 16;
        let mut ties = Ties::new();
        let mut sample = Vec::new();
        let tags = &self.nfa.tags[..];
        let mut visit = |state: DfaStateId, member: NfaStateId| {
            if let Some(tag) = tags[member.index()].filter(|_| member.index() >= self.bounds[0]) {
                let rules = ties.entry(state).or_default();
                rules.extend(Some(RuleId(tag.0)).filter(|rule| rules.last() != Some(rule)));
            }
            if sample.len() < SAMPLE {
                sample.push((state, member));
            }
        };
        match self.nfa.determinize_visiting(options, Some(&mut visit)) {
            Ok(dfa) => Ok(Subsets { dfa, ties, nfa_states: self.nfa.state_count() }),
            Err(error) => Err(match self.blame(&sample).map(|rule| list.entries[rule.index()].0) {
                Some(rule) => Culprit::Rule(rule).with(error),
                None => Culprit::RuleSet.with(error),
            }),
        }
    }

    /// Returns the rule that most likely made the DFA too large: the one whose NFA states occur in
    /// the most combinations among the sampled subsets. `sample` pairs each DFA state with each NFA
    /// state in its subset.
    fn blame(&self, sample: &[(DfaStateId, NfaStateId)]) -> Option<RuleId> {
        let owner = |member: NfaStateId| {
            self.bounds.partition_point(|&bound| bound <= member.index()).checked_sub(1)
        };
        let mut shares = vec![HashSet::new(); self.bounds.len() - 1];
        for share in sample.chunk_by(|a, b| a.0 == b.0 && owner(a.1) == owner(b.1)) {
            if let Some(rule) = owner(share[0].1) {
                shares[rule].insert(share.iter().map(|entry| entry.1).collect::<Vec<_>>());
            }
        }
        let weight =
            |&rule: &usize| (shares[rule].len(), self.bounds[rule + 1] - self.bounds[rule]);
        (0..shares.len()).max_by_key(weight).map(RuleId::new)
    }
}
