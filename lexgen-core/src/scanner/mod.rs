//! Rules and automata to a checked scanner.

mod actions;
mod combine;
mod contest;
#[cfg(feature = "files")]
mod interpreter;
mod keywords;
pub(crate) mod machine;
mod pack;
mod perfect_hash;
pub(crate) mod rules;
mod shortcut;
mod unbounded;
pub(crate) mod variants;
mod verdicts;

pub(crate) use self::actions::{Action, ActionId};
use self::combine::RuleList;
#[cfg(feature = "files")]
pub(crate) use self::combine::whole_tokens;
pub(crate) use self::contest::Contest;
#[cfg(feature = "files")]
pub use self::interpreter::{Lexeme, Lexemes, ScanError};
use self::keywords::Hosts;
use self::machine::Machine;
pub(crate) use self::pack::Packed;
use self::rules::RuleSet;
use crate::automata::{Error, Options};
use crate::diagnostic::{Diagnostic, Diagnostics};

/// A scanner's automaton, as a graph for the code generator and as tables for the runtime.
#[cfg_attr(
    not(feature = "files"),
    expect(dead_code, reason = "only `lexgen check` reports on a scanner")
)]
pub(crate) struct Compiled {
    pub(crate) machine: Machine,
    pub(crate) packed: Packed,
    pub(crate) contest: Contest,
    pub(crate) nfa_states: usize,
    pub(crate) subset_states: usize,
}

/// Gives `None` after reporting a limit. Rules that can never win are reported too.
pub(crate) fn compile(
    set: &RuleSet,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<Compiled> {
    let list = RuleList::all(set);
    let nfa = diagnostics.take(combine::nfa(&list, options))?;
    let (mut dfa, ties) = diagnostics.take(nfa.determinize(&list, options))?;
    let subset_states = dfa.state_count();

    let contest = Contest::hold(&list, &dfa, &ties);
    verdicts::report(set, &contest, options, diagnostics);

    let hosts = Hosts::choose(set, &ties);
    hosts.retag(set, &ties, &mut dfa);
    let machine = Machine::extract(&dfa.minimize(), set);

    let too_large = |error: Error| {
        Diagnostic::unbuildable(set.header.name.span(), "this scanner's table", &error)
    };
    let packed = diagnostics.take(Packed::new(set, &machine, &hosts).map_err(too_large))?;
    Some(Compiled { machine, packed, contest, nfa_states: nfa.state_count(), subset_states })
}
