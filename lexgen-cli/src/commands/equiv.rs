//! `lexgen equiv` tells whether two regexes or files accept the same strings.

use clap::ArgMatches;
use lexgen_core::automata::{Counterexample, Error};

use crate::automaton::{Automaton, Sources};
use crate::comparison::{answer, cannot_compare};
use crate::outcome::Outcome;
use crate::session::Session;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  lexgen equiv -e '(ab)*a' -e 'a(ba)*'\n  lexgen equiv homework.mata -e '(a|b)*abb'"
)]
pub struct Args {
    #[command(flatten)]
    sources: Sources,
}

pub fn run(args: &Args, matches: &ArgMatches, session: &Session) -> Outcome {
    let both = args.sources.load(matches, session)?;
    let by_nfas = || both[0].nfa.counterexample(&both[1].nfa, &session.options);
    let found = match by_dfas(&both, session) {
        Err(Error::Limit { .. }) => session.working("comparing", by_nfas),
        other => other,
    };
    let found = found.map_err(|error| cannot_compare(&both, error))?;
    answer(found, &both, ["equal", "different"], session)
}

/// Looks for a counterexample by comparing the minimal DFAs. Minimizing first keeps the product
/// automaton small: for equal languages, the product is no larger than either DFA.
fn by_dfas(both: &[Automaton; 2], session: &Session) -> Result<Option<Counterexample>, Error> {
    let (first, second) = (both[0].minimal_dfa(session)?, both[1].minimal_dfa(session)?);
    session.working("comparing", || first.counterexample(&second, &session.options))
}
