//! `lexgen included` tells whether the second of two regexes or files accepts every string that the
//! first does.

use clap::ArgMatches;

use crate::automaton::Sources;
use crate::comparison::{answer, cannot_compare};
use crate::outcome::Outcome;
use crate::session::Session;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexgen included -e '[0-9]+' -e '[0-9a-f]+'
  lexgen included old.lex new.lex")]
pub struct Args {
    /// Show any counterexample, which is often found much sooner than a shortest one
    #[arg(long)]
    any: bool,

    #[command(flatten)]
    sources: Sources,
}

pub fn run(args: &Args, matches: &ArgMatches, session: &Session) -> Outcome {
    let both = args.sources.load(matches, session)?;
    let compare = || match args.any {
        true => both[0].nfa.any_inclusion_counterexample(&both[1].nfa, &session.options),
        false => both[0].nfa.inclusion_counterexample(&both[1].nfa, &session.options),
    };
    let found = session.working("comparing", compare).map_err(|it| cannot_compare(&both, it))?;
    answer(found, &both, ["included", "not included"], session)
}
