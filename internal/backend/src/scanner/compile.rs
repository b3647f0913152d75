//! The steps from a set of rules to a scanner's automaton and tables.

use lexgen_automata::Options;

use super::combine::RuleList;
use super::counted_lookahead::{self, EmptyRules};
use super::keywords::{Candidates, KeywordSets};
use super::machine::Machine;
use super::pack::Packed;
use super::shadow::Shadowing;
use super::subsets::{Subsets, determinize};
use super::unbuildable::{Culprit, Unbuildable};
use crate::rules::RuleSet;

/// The most DFA states of a scanner, unless the user sets another limit.
pub const DEFAULT_MAX_STATES: usize = 1_000_000;

/// A scanner's automaton, as a graph for the code generator and as tables for the runtime.
pub struct Compiled {
    /// The minimal automaton.
    pub machine: Machine,
    /// The tables that the runtime reads.
    pub packed: Packed,
    /// Which rules win and which tie, for the front end to report.
    pub shadowing: Shadowing,
    /// How many states the NFA had.
    pub nfa_states: usize,
    /// How many states the DFA had before it was minimized.
    pub subset_states: usize,
}

/// Builds the scanner for `set`.
///
/// # Errors
///
/// Fails if an automaton or the table exceeds a limit.
pub fn compile(set: &RuleSet, options: &Options) -> Result<Compiled, Unbuildable> {
    let empty_rules = EmptyRules::of(set, options)?;
    let (subsets, shadowing, keywords) = determinize_without_keywords(set, &empty_rules, options)?;
    let Subsets { mut dfa, ties, nfa_states } = subsets;

    keywords.retag(set, &ties, &mut dfa);
    if set.has_counted_rules() {
        dfa = counted_lookahead::with_counted_contexts(set, &dfa, &ties, options)?;
    }
    let machine = Machine::extract(&dfa.minimize(), set);
    let packed = Packed::new(set, &machine, keywords.into_table(set), empty_rules.choices)
        .map_err(|error| Culprit::Table.with(error))?;
    Ok(Compiled { machine, packed, shadowing, nfa_states, subset_states: dfa.state_count() })
}

/// Builds the DFA of all rules but the keywords that can be looked up in a hash table instead.
///
/// A keyword can be hashed only if a later rule in the DFA matches it too, and that is known only
/// once the DFA is built. So each candidate that fails this test is put back among the other rules,
/// and the DFA is built again. The loop ends because every round has fewer candidates than the
/// last, and a round without candidates rejects none.
fn determinize_without_keywords(
    set: &RuleSet,
    empty_rules: &EmptyRules,
    options: &Options,
) -> Result<(Subsets, Shadowing, KeywordSets), Unbuildable> {
    let mut candidates = Candidates::of(set);
    loop {
        let list = RuleList { empty_rules: empty_rules.dfa.as_ref(), ..candidates.others(set) };
        let subsets = determinize(&list, options)?;
        let Subsets { dfa, ties, .. } = &subsets;
        let mut shadowing = Shadowing::analyze(&list, dfa, ties);
        match KeywordSets::new(set, &candidates, (dfa, ties), &mut shadowing) {
            Err(without_a_stand_in) => candidates.remove(&without_a_stand_in),
            Ok(_) if may_have_false_ties(set, &candidates, &shadowing) => candidates.clear(),
            Ok(keywords) => return Ok((subsets, shadowing, keywords)),
        }
    }
}

/// Whether the DFA without the keywords shows a tie that the full DFA might not have.
///
/// Two rules of equal priority may tie only on keywords that outrank them both. Such a tie must not
/// be reported, but only a DFA that includes the keywords can tell it from a real one.
fn may_have_false_ties(set: &RuleSet, candidates: &Candidates, shadowing: &Shadowing) -> bool {
    !candidates.is_empty() && !shadowing.unsettled_ties(set).is_empty()
}
