//! `lexgen words`

use std::io::Write;

use clap::ArgMatches;

use crate::automaton::Sources;
use crate::formats::show_word;
use crate::outcome::{Answer, Outcome};
use crate::session::Session;

const DEFAULT_COUNT: usize = 100;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen words -e '(a|b)*abb' -n 10")]
pub struct Args {
    /// Stop after N strings [default: 100]
    #[arg(short = 'n', long, value_name = "N")]
    count: Option<usize>,

    #[command(flatten)]
    sources: Sources,
}

pub fn run(args: &Args, matches: &ArgMatches, session: &Session) -> Outcome {
    let [automaton] = args.sources.load(matches, session)?;
    let dfa = automaton.determinize(session)?;
    let dfa = session.working("minimizing", || dfa.minimize());
    let mut words = dfa.words();
    for word in words.by_ref().take(args.count.unwrap_or(DEFAULT_COUNT)) {
        writeln!(session.out(), "{}", show_word(&word, dfa.alphabet()))?;
    }
    if args.count.is_none() && words.next().is_some() {
        session.out().flush()?;
        session.remark("note", &format!("these are the first {DEFAULT_COUNT}; `-n N` lists more"));
    }
    Ok(Answer::Yes)
}
