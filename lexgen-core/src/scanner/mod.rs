//! Rules and automata to a checked scanner.

mod combine;
#[cfg(feature = "files")]
mod interpreter;
mod keywords;
pub(crate) mod machine;
mod pack;
mod perfect_hash;
mod shadow;
mod stack_room;
pub(crate) mod table;
mod unbounded;

use self::combine::RuleList;
#[cfg(feature = "files")]
pub(crate) use self::combine::whole_tokens;
#[cfg(feature = "files")]
pub use self::interpreter::{Lexeme, Lexemes, ScanError};
use self::keywords::Hosts;
use self::machine::Machine;
pub(crate) use self::pack::Packed;
pub(crate) use self::perfect_hash::KeywordTable;
pub(crate) use self::shadow::Shadowing;
use crate::automata::{Error, Options};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::rules::RuleSet;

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
    let list = RuleList::all(set);
    let nfa = diagnostics.take(combine::nfa(&list, options))?;
    let (mut dfa, ties) = diagnostics.take(nfa.determinize(&list, options))?;
    let subset_states = dfa.state_count();

    let shadowing = Shadowing::analyze(&list, &dfa, &ties);
    shadow::report(set, &shadowing, options, diagnostics);

    let hosts = Hosts::choose(set, &ties);
    hosts.retag(set, &ties, &mut dfa);
    let machine = Machine::extract(&dfa.minimize(), set);

    let too_large = |error: Error| {
        Diagnostic::unbuildable(set.header.name.span(), "this scanner's table", &error)
    };
    let packed = diagnostics.take(Packed::new(set, &machine, &hosts).map_err(too_large))?;
    Some(Compiled { machine, packed, shadowing, nfa_states: nfa.state_count(), subset_states })
}
