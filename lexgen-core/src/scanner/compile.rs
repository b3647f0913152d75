//! The steps from rules to tables.

use super::combine::{self, RuleList};
use super::keywords::{Candidates, KeywordSets};
use super::machine::Machine;
use super::pack::Packed;
use super::rivals::{self, EmptyRules};
use super::shadow::{self, Shadowing, priorities};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::rules::RuleSet;
use lexgen_automata::{Error, Options};

/// A scanner's automaton, as a graph for the code generator and as tables for the runtime.
#[cfg_attr(
    not(feature = "files"),
    expect(dead_code, reason = "only `lexgen check` reports on a scanner")
)]
pub(crate) struct Compiled {
    pub(crate) machine: Machine,
    pub(crate) packed: Packed,
    pub(crate) shadowing: Shadowing,
    pub(crate) nfa_states: usize,
    pub(crate) subset_states: usize,
}

/// Gives `None` after reporting a limit. Rules that can never win are reported too.
pub(crate) fn compile(
    set: &RuleSet,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<Compiled> {
    let empty_rules = diagnostics.take(EmptyRules::of(set, options))?;
    let mut candidates = Candidates::of(set);
    let (nfa, mut dfa, ties, shadowing, keywords) = loop {
        let list = RuleList { empty_rules: empty_rules.dfa.as_ref(), ..candidates.others(set) };
        let nfa = diagnostics.take(combine::nfa(&list, options))?;
        let (dfa, ties) = diagnostics.take(nfa.determinize(&list, options))?;
        let mut shadowing = Shadowing::analyze(&list, &dfa, &ties);
        match KeywordSets::new(set, &candidates, (&dfa, &ties), &mut shadowing) {
            // The tie may be only on keywords that outrank both rules.
            Ok(_)
                if !candidates.is_empty() && !priorities::unsettled(set, &shadowing).is_empty() =>
            {
                candidates.clear()
            }
            Ok(keywords) => break (nfa, dfa, ties, shadowing, keywords),
            Err(rejected) => candidates.remove(&rejected),
        }
    };
    shadow::report(set, &shadowing, options, diagnostics);

    keywords.retag(set, &ties, &mut dfa);
    if set.has_counted_rules() {
        dfa = diagnostics.take(rivals::with_counted_contexts(set, &dfa, &ties, options))?;
    }
    let machine = Machine::extract(&dfa.minimize(), set);
    let too_large = |error: Error| {
        Diagnostic::unbuildable(set.header.name.span(), "this scanner's table", &error)
    };
    let packed = diagnostics.take(
        Packed::new(set, &machine, keywords.into_table(set), empty_rules.choices)
            .map_err(too_large),
    )?;
    let (nfa_states, subset_states) = (nfa.state_count(), dfa.state_count());
    Some(Compiled { machine, packed, shadowing, nfa_states, subset_states })
}
