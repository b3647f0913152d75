//! `lexgen equiv` tells whether two regexes or files accept the same strings.

use std::io::Write;

use clap::ArgMatches;
use lexgen_core::automata::{Counterexample, Error, Minimizer};

use crate::automaton::{Automaton, Sources};
use crate::comparison::{cannot_compare, describe};
use crate::outcome::{Answer, Outcome};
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
    match &found {
        None => writeln!(session.out(), "equal")?,
        Some(found) => writeln!(session.out(), "different: {}", describe(found, &both))?,
    }
    Ok(Answer::from(found.is_none()))
}

/// Looks for a counterexample by comparing the minimal DFAs. Minimizing first keeps the product
/// automaton small: for equal languages, the product is no larger than either DFA.
fn by_dfas(both: &[Automaton; 2], session: &Session) -> Result<Option<Counterexample>, Error> {
    let options = &session.options;
    let minimal = |it: &Automaton| {
        let dfa = session.working("determinizing", || it.nfa.determinize_reducing(options))?;
        session.working("minimizing", || dfa.minimize_with(Minimizer::Hopcroft, options))
    };
    let (first, second) = (minimal(&both[0])?, minimal(&both[1])?);
    session.working("comparing", || first.counterexample(&second, options))
}
