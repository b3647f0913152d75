//! `lexgen equiv`

use std::io::Write;

use clap::ArgMatches;
use lexgen_core::__private::printable;

use crate::automaton::{Automaton, Sources};
use crate::outcome::{Answer, Failure, Outcome};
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
    let [first, second] = args.sources.load(matches, session)?;
    // Two equal minimal automata make a product no larger than either.
    let minimal = |it: &Automaton| {
        it.determinize(session).map(|dfa| session.working("minimizing", || dfa.minimize()))
    };
    let dfas = (minimal(&first)?, minimal(&second)?);
    let found = (session.working("comparing", || dfas.0.counterexample(&dfas.1, &session.options)))
        .map_err(|error| {
            Failure::about(&format!("comparing {} with {}", first.subject, second.subject), error)
        })?;
    let Some(found) = found else {
        writeln!(session.out(), "equal")?;
        return Ok(Answer::Yes);
    };
    let (which, subject) =
        if found.in_first { ("first", &first.subject) } else { ("second", &second.subject) };
    let word = found.alphabet.spell(&found.word);
    writeln!(
        session.out(),
        "different: {word:?} is accepted only by the {which}, {}",
        printable(subject)
    )?;
    Ok(Answer::No)
}
