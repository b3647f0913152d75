//! `lexgen words` lists the strings that a regex or file accepts, shortest first or at random.

use std::io::Write;

use clap::ArgMatches;
use lexgen_core::automata::Symbol;
use lexgen_files::printable;

use crate::automaton::Sources;
use crate::formats::{raw_word, show_word};
use crate::outcome::{Answer, Outcome};
use crate::session::Session;

const DEFAULT_COUNT: usize = 100;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexgen words -e '(a|b)*abb' -n 10
  lexgen words rules.lex --random --seed 7 --raw > input.txt")]
pub struct Args {
    /// Stop after N strings [default: 100]
    #[arg(short = 'n', long, value_name = "N")]
    count: Option<usize>,

    /// Pick varied strings, in place of the shortest
    #[arg(long)]
    random: bool,

    /// The same seed gives the same strings [default: 0]
    #[arg(long, value_name = "S", requires = "random")]
    seed: Option<u64>,

    /// Write control characters, backslashes and bytes as they are
    #[arg(long)]
    raw: bool,

    #[command(flatten)]
    sources: Sources,
}

pub fn run(args: &Args, matches: &ArgMatches, session: &Session) -> Outcome {
    let [automaton] = args.sources.load(matches, session)?;
    let alphabet = automaton.nfa.alphabet();
    let text = |word: Vec<Symbol>| match args.raw {
        false => show_word(&word, alphabet).into_bytes(),
        true => raw_word(&word, alphabet),
    };
    let spelled = |word: String| if args.raw { word } else { printable(&word) }.into_bytes();

    let dfa;
    let mut lines: Box<dyn Iterator<Item = Vec<u8>>> = if args.random {
        let words = automaton.nfa.random_words(args.seed.unwrap_or(0));
        match alphabet.is_text() {
            true => Box::new(words.map(text)),
            false => Box::new(words.spelled().map(spelled)),
        }
    } else {
        dfa = automaton.minimal_dfa(session).map_err(|error| automaton.fail(error))?;
        match alphabet.is_text() {
            true => Box::new(dfa.words().map(text)),
            false => Box::new(dfa.spelled_words().map(spelled)),
        }
    };
    for mut line in lines.by_ref().take(args.count.unwrap_or(DEFAULT_COUNT)) {
        line.push(b'\n');
        session.out().write_all(&line)?;
    }
    if args.count.is_none() && !args.random && lines.next().is_some() {
        session.out().flush()?;
        session.remark("note", &format!("these are the first {DEFAULT_COUNT}; `-n N` lists more"));
    }
    Ok(Answer::Yes)
}
